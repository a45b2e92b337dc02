"""One invented series, written in every way that people write it."""

import datetime

import numpy as np
import pytest

import sir

DAYS = [datetime.date(2021, 3, 11) + datetime.timedelta(n) for n in range(4)]
VALUES = [7, 980, 1250, 31400]


def table(date=str, number=str, separator=";", heading=("Día de notificación", "Casos")):
    rows = [heading, *((date(day), number(value)) for day, value in zip(DAYS, VALUES, strict=True))]
    return "".join(separator.join(row) + "\n" for row in rows)


def assert_clean(cases):
    assert cases.dates.tolist() == DAYS
    assert cases.values.tolist() == VALUES


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850", "mac-roman"]
)
@pytest.mark.parametrize(("separator", "end"), [(",", "\n"), (";", "\r\n"), ("\t", "\r"), ("|", "\n")])
def test_encodings_separators_and_line_ends(read, encoding, separator, end):
    text = table(separator=separator, heading=("Fecha", "Nuevos en A Coruña y Verín")).replace("\n", end)
    cases = read(text.encode(encoding))
    assert_clean(cases)
    assert cases.name == "Nuevos en A Coruña y Verín"
    assert not cases.notes


@pytest.mark.parametrize(
    "form",
    [
        *("%Y/%m/%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m/%d/%y", "%y-%m-%d", "%d-%m-%Y"),
        *("%Y-%m-%dT23:10:00Z", "%Y-%m-%d 07:22:00.000+01:00", "%d/%m/%Y 9:30", "%m/%d/%Y 12:00:00 AM"),
        *("%d de marzo de %Y", "xoves, %d de Marzo do %Y", "%d-mar-%y", "mar., %d MAR. %Y", "March %d, %Y"),
        *("%dMAR%Y:00:00:00", "jue %d/%m/%Y", " %Y-%m-%d\xa0", "%d/%m/%Y*"),
    ],
)
def test_dates(read, form):
    assert_clean(read(table(date=lambda day: day.strftime(form))))


@pytest.mark.parametrize(
    "number",
    [
        lambda day: (day - datetime.date(1899, 12, 30)).days,
        lambda day: f"{(day - datetime.date(1899, 12, 30)).days},75",
        lambda day: (day - datetime.date(1970, 1, 1)).days * 86_400_000,
    ],
)
def test_dates_as_serial_numbers(read, number):
    assert_clean(read(table(date=lambda day: str(number(day)))))


def test_galician_and_spanish_months(read):
    cases = read("data;casos\n31 de xaneiro de 2021;1\n1 xuño 2021;2\n2-xul-21;3\n3 set. 2021;4\n4 dic 2021;5")
    assert cases.dates.astype(str).tolist() == ["2021-01-31", "2021-06-01", "2021-07-02", "2021-09-03", "2021-12-04"]


@pytest.mark.parametrize(
    "text",
    [
        "semana,casos\n2020-W53,4\n2021-W01,6",
        "year_week,casos\n2020-53,4\n2021-01,6",
        "semana,casos\n202053,4\n202101,6",
        "Año,Semana epidemiológica,casos\n2020,53,4\n2021,1,6",
        "dia,mes,año,casos\n28,12,2020,4\n4,1,2021,6",
        "ano,mes,día,casos\n2020,decembro,28,4\n2021,xaneiro,4,6",
    ],
)
def test_weeks_and_dates_in_several_columns(read, text):
    cases = read(text)
    assert cases.dates.astype(str).tolist() == ["2020-12-28", "2021-01-04"]
    assert cases.values.tolist() == [4, 6]


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("día\tenfermos\n1\t3\n2\t8\n5\t26", [1, 2, 5]),
        ("casos,t\n3,0\n8,1\n26,2", [0, 1, 2]),
        ("1,3\n2,8\n3,26", [1, 2, 3]),
        ("1 3\n2  8\n3 26", [1, 2, 3]),
        (";casos\nDía 1;3\nDía 2;8\nDía 3;26", [1, 2, 3]),
        ("Día\t1\t2\t3\nCasos\t3\t8\t26", [1, 2, 3]),
        ("semana;casos\n1;3\n2;8\n3;26", [7, 14, 21]),
        ("semana;casos\n51;3\n52;8\n1;26", [357, 364, 371]),
        ("mes;casos\n1;3\n2;8\n3;26", [30, 60, 90]),
        ("casos\n3\n8\n26", [0, 1, 2]),
        ("3\n8\n26", [0, 1, 2]),
        ("3\t8\t26", [0, 1, 2]),
    ],
)
def test_day_numbers(read, text, days):
    cases = read(text)
    assert (cases.dates.tolist(), cases.values.tolist()) == (days, [3, 8, 26])


@pytest.mark.parametrize("group", [".", ",", " ", "\xa0", "\u202f", "'"])
def test_thousands(read, group):
    assert_clean(read(table(number=lambda value: f"{value:,}".replace(",", group))))


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1.234", "2,5"], [1234, 2.5]),
        (["1.234", "2.5"], [1.234, 2.5]),
        (["1.234", "0.125"], [1.234, 0.125]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["1.234,50", "−3"], [1234.5, -3]),
        (["1,2E+03", "7*"], [1200, 7]),
    ],
)
def test_the_decimal_mark_is_decided_over_the_column(read, cells, values):
    assert read(f"fecha;casos\n2021-03-01;{cells[0]}\n2021-03-02;{cells[1]}").values.tolist() == values


@pytest.mark.parametrize("last", ["2.345", "1500"])
def test_a_number_that_nothing_settles_is_asked_about(read, last):
    text = f"fecha;casos\n2021-03-01;1.234\n2021-03-02;{last}"
    with pytest.raises(ValueError, match=r"«1.234».*decimal=','.*decimal='\.'"):
        read(text)
    assert read(text, decimal=",").values[0] == 1234
    assert read(text, decimal=".").values[0] == 1.234


def test_a_date_that_nothing_settles_is_asked_about(read):
    text = "fecha,casos\n01/02/2021,5\n02/02/2021,6\n03/02/2021,9"
    with pytest.raises(ValueError, match=r"«01/02/2021».*order='dmy'.*order='mdy'"):
        read(text)
    assert read(text, order="dmy").t.tolist() == [0, 1, 2]
    assert read(text, order="mdy").t.tolist() == [0, 31, 59]


def test_a_file_that_mixes_both_orders_is_asked_about(read):
    with pytest.raises(ValueError, match="order="):
        read("fecha,casos\n13/02/2021,5\n02/14/2021,6\n15/02/2021,9")


def test_dates_without_a_year_are_asked_about(read):
    text = "fecha;casos\n1-ene;9\n31-dic;6\n30-dic;5"
    with pytest.raises(ValueError, match="year="):
        read(text)
    assert read(text, year=2020).dates.astype(str).tolist() == ["2020-12-30", "2020-12-31", "2021-01-01"]


@pytest.mark.parametrize(
    "change",
    [
        lambda text: "sep=;\n" + text,
        lambda text: "Informe diario, provisional\nPoblación;270000\nActualizado;15/03/2021\n\n" + text,
        lambda text: "Del;11/03/2021;al;14/03/2021\n" + text,
        lambda text: text.replace("\n", "\n;\n\n"),
        lambda text: text.replace("\n", ";;;\n"),
        lambda text: "".join(f";{line}\n" for line in text.splitlines()),
        lambda text: "".join('"' + line.replace(";", '"; "') + '"\n' for line in text.splitlines()),
        lambda text: text.replace("Casos", '"Casos;\nnuevos"'),
        lambda text: text.split("\n", 1)[1],
        lambda text: "\n".join([text.splitlines()[0], *text.splitlines()[:0:-1]]),
        lambda text: "".join(
            ";".join(row) + "\n" for row in zip(*(r.split(";") for r in text.splitlines()), strict=True)
        ),
    ],
)
def test_layouts(read, change):
    assert_clean(read(change(table())))


def test_rows_without_a_date_are_reported(read):
    heading, rows = table().split("\n", 1)
    cases = read(f"{heading}\nTotal;33637\n{rows}31/02/2021;5\nFuente: inventada;\n")
    assert_clean(cases)
    assert cases.name == "Casos"
    assert "3 (fila 2, 7, 8). La primera dice «Total 33637»" in cases.notes[0]


def test_withheld_values_gaps_and_corrections_are_reported_and_left_alone(read, capsys):
    values = ["9", "<5", "n.d.", "", "−4", "12", "3"]
    cases = read("fecha;casos\n" + "".join(f"2021-03-0{day};{v}\n" for day, v in enumerate(values, start=1)))
    assert cases.values.tolist() == [9, -4, 12, 3]
    assert cases.t.tolist() == [0, 4, 5, 6]
    said = capsys.readouterr().err
    assert "3 (en blanco, «<5», «n.d.»)" in said
    assert "Faltan fechas: 3 en total" in said
    assert "−4 (05/03/2021)" in said


@pytest.mark.parametrize(("way", "values"), [(None, [1, 2, 5]), ("sum", [1, 7]), ("first", [1, 2]), ("last", [1, 5])])
def test_repeated_dates(read, way, values):
    cases = read("fecha,casos\n2021-03-01,1\n2021-03-02,2\n2021-03-02,5", repeated=way)
    assert cases.values.tolist() == values
    assert "repetidas (02/03/2021)" in cases.notes[0]


def test_numbers_split_by_an_unquoted_comma_are_refused(read):
    with pytest.raises(ValueError, match="fila 3 tiene más casillas"):
        read("fecha,casos\n2021-03-01,980\n2021-03-02,1,250\n2021-03-03,1,400", column="casos")


def test_the_first_of_several_date_columns_is_used_unless_another_is_named(read):
    text = "descarga,inicio,fin,casos\n2022-01-01,2021-03-01,2021-03-07,4\n2022-01-01,2021-03-08,2021-03-14,6"
    assert read(text).dates[0] == np.datetime64("2021-03-01")
    assert read(text, date="FIN").dates[0] == np.datetime64("2021-03-07")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "vacío"),
        (b"\xef\xbb\xbf \r\n;;\n", "vacío"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"\n<!DOCTYPE html><html><body>2021-03-01,4", "página web"),
        ("<table><tr><td>4</td></tr></table>".encode("utf-16"), "página web"),
        (b'{"records": [1, 2]}', "JSON"),
        (b"\x89PNG\r\n\x1a\n", "imagen"),
        (b"\x1f\x8b\x08\x00", "comprimido"),
        (bytes(range(256)), "binarios"),
        (b"PK\x03\x04 cut short", "dañado"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "dañado"),
        (b"Querida clase:\nhoy no hay datos.\n", "No se encuentra una tabla"),
        (b"fecha,casos\n", "No se encuentra una tabla"),
        (b'fecha,casos\n2021-03-01,4\n2021-03-02,"5\n2021-03-03,6\n2021-03-04,7\n', "fila 3 hay unas comillas"),
    ],
)
def test_what_is_no_table_is_named(read, content, cause):
    with pytest.raises(ValueError, match=cause):
        read(content, name="casos.xlsx")


def test_limits(read, tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(ValueError, match="50 MB"):
        sir.read_cases(tmp_path / "huge.csv")
    with pytest.raises(ValueError, match="casillas"):
        read("," * 40_000 + "\n" + "1,2\n" * 40_000)
    with pytest.raises(ValueError, match="No se encuentra el archivo «otro"):
        sir.read_cases(tmp_path / "otro.csv")


def test_a_changed_file_is_read_again_and_in_the_readers_language(read):
    assert read("día,casos\n1,3\n2,-8").values.tolist() == [3, -8]
    sir.set_language("gl")
    cases = read("día,casos\n1,3\n2,-9")
    assert cases.values.tolist() == [3, -9]
    assert "Déixanse como están" in cases.notes[0]


def test_a_stray_byte_does_not_spoil_the_rest(read):
    content = "día,zona,casos\n1,Verín,3\n1,A Coruña,4\n2,Verín,5\n".encode() + b"Nota \xff\x00"
    content = content.replace(b"Nota", b"Nota" + b" larga" * 20)
    assert read(content, region="verin").values.tolist() == [3, 5]
    assert "no cubre todas las fechas" in read(content, region="a coruna").notes[-1]
