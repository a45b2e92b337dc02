import pytest

import real_files
import sir

pytestmark = real_files.needed


@pytest.mark.parametrize(("name", "region", "column", "count", "known"), real_files.CASES)
def test_a_publishers_file_gives_its_known_answer(name, region, column, count, known):
    cases = sir.read_cases(real_files.FOLDER / name, region=region, column=column)
    real_files.check(cases.dates.astype(str).tolist(), cases.values.tolist(), count, known)


def test_the_bundled_spanish_series_is_the_one_published_at_the_time():
    published = sir.read_cases(real_files.FOLDER / "ecdc_2020-05-04.csv", region="spain", column="cases")
    bundled = sir.dataset("spain").differences()
    assert published.between(bundled.dates[0], bundled.dates[-1]).values.tolist() == bundled.values.tolist()


def test_a_total_among_the_areas_is_not_counted_twice():
    file = real_files.FOLDER / "sergas_ActivosCuradosFallecidos.csv"
    assert sir.read_cases(file, region="*", column="pacientes sin alta").values.max() == 80760
