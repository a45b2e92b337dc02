"""Publishers' own files, which are kept outside the repository, and what each must give."""

from pathlib import Path

import pytest

FOLDER = Path(__file__).resolve().parents[2] / "shared" / "real-files"
needed = pytest.mark.skipif(not FOLDER.is_dir(), reason="../shared/real-files is absent")

# File, region, column, number of values, and known values: by date, or "sum", "most" and "last".
CASES = [
    ("ecdc_2020-04-05.xlsx", "Spain", "cases", 97, {"sum": 124736, "2019-12-31": 0, "2020-04-05": 7026}),
    ("ecdc_2020-05-04.csv", "Spain", "cases", 125, {"sum": 217466, "2020-04-19": -1430}),
    ("datadista_ccaa_covid19_casos.csv", "Galicia", None, 91, {"last": 11103, "2020-05-21": 11103}),
    ("isciii_agregados.csv", "GA", "PCR+", 91, {"last": 9077, "2020-05-20": 9077}),
    (
        "sergas_ActivosCuradosFallecidos.csv",
        "GALICIA",
        "Pacientes_Sin_Alta",
        1056,
        {"most": 80760, "2022-01-20": 80760, "last": 1144},
    ),
    ("jhu_time_series_covid19_confirmed_global.csv", "Spain", None, 438, {"last": 3300965, "2021-04-03": 3300965}),
    (
        "madrid_covid19_tia_muni_y_distritos_s.csv",
        "Madrid-Retiro",
        "casos_confirmados_totales",
        29,
        {"last": 5998, "2020-12-09": 5998},
    ),
]


def check(dates, values, count, known):
    found = {"sum": sum(values), "most": max(values), "last": values[-1], **dict(zip(dates, values, strict=True))}
    assert len(values) == count
    assert list(dates) == sorted(dates)
    assert {name: found[name] for name in known} == known
