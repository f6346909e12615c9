"""Customer tables as people save them. Each must price a plan as the same customers typed into the instance do."""

import datetime

import openpyxl
import pytest

CLEAN = "id,x,y,mean,sd,capacity\nc1,4,0,100.5,25,1200\nCafé,4,3,250,50,1200\nc3,-3,0,500,75,1200\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",").replace("1200", "1.200")
ROWS = [line.split(",") for line in CLEAN.splitlines()]
PLAN = {"routes": [{"stops": ["c1", "Café"], "periods": [1, 4, 6]}, {"stops": ["c3"], "periods": [2, 3, 5, 7]}]}


@pytest.fixture
def typed(toy):
    toy["customers"][0]["demand"]["mean"] = 100.5
    toy["customers"][1]["id"] = "Café"
    return toy


@pytest.fixture
def priced(milkrun, save):
    return lambda instance, code=0: milkrun.json("evaluate", save("i.json", instance), save("p.json", PLAN), code=code)


@pytest.fixture
def check(milkrun, save, toy):
    """Checks the worked example with this table, and returns what is said on standard error."""

    def run(table, code=0, **fields):
        save("sites.csv", table)
        return milkrun("check", save("i.json", {**toy, "customers": "sites.csv", **fields}), code=code).stderr

    return run


FORMS = {
    "plain": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "unmarked UTF-16": CLEAN.encode("utf-16-be"),
    "Windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "decimal commas": EUROPEAN,
    "sep line": "sep=;\n" + EUROPEAN,
    "thousands in quotes": CLEAN.replace("1200", '"1,200"'),
    "spaces in thousands": EUROPEAN.replace("1.200", "1\u00a0200"),
    "title, comments and empty rows": "Stations, 2026\n\n" + CLEAN.replace("\nc3", "\n,,,,,\n# the big one\nc3"),
    "usual names": CLEAN.replace("id,", "Name,").replace("sd", "Std dev").replace("capacity", "TANK (kg)"),
    "other order and extra columns": "".join(",".join(["note", *row[::-1]]) + "\n" for row in ROWS),
    "row of totals": CLEAN + "Total,5,3,850.5,150,3600\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_way_of_saving_a_table_reads_the_same(priced, save, typed, form):
    save("sites.csv", FORMS[form])
    assert priced({**typed, "customers": "sites.csv"}) == priced(typed)


def test_a_workbook_reads_the_same_from_whichever_sheet_holds_the_table(priced, workbook, typed):
    rows = [["Stations"], [], ROWS[0], *([name, *map(float, numbers)] for name, *numbers in ROWS[1:])]
    workbook("sites.xlsx", notes=[["Ask the depot"]], sites=rows)
    assert priced({**typed, "customers": "sites.xlsx"}) == priced(typed)


def test_a_merged_cell_holds_for_each_of_its_rows(priced, workbook, typed):
    file = workbook("sites.xlsx", sites=[ROWS[0], *([name, *map(float, numbers)] for name, *numbers in ROWS[1:])])
    book = openpyxl.load_workbook(file)
    book.active.merge_cells("F2:F4")
    book.save(file)
    assert priced({**typed, "customers": "sites.xlsx", "customer_defaults": {"capacity": 1}}) == priced(typed)


def test_a_share_under_a_heading_in_percent(priced, save, typed):
    save("sites.csv", "id,x,y,mean,CV (%),tank\nc1,4,0,100.5,25,1200\nCafé,4,3,250,20,1200\nc3,-3,0,500,15,1200\n")
    typed["customers"][0]["demand"]["sd"] = 100.5 / 4
    assert priced({**typed, "customers": "sites.csv"})["cost"] == pytest.approx(priced(typed)["cost"])


def test_any_heading_can_be_mapped_and_defaults_fill_the_rest(priced, save, typed):
    save("sites.csv", CLEAN.replace("mean", "Afname").replace(",capacity", "").replace(",1200", ""))
    source = {"file": "sites.csv", "columns": {"mean": "Afname"}}
    assert priced({**typed, "customers": source, "customer_defaults": {"capacity": 1200}}) == priced(typed)


def test_a_code_page_is_guessed_aloud_and_can_be_named(milkrun, check):
    table = CLEAN.replace("Café", "Łódź").encode("cp1250")
    assert "Windows-1252" in check(table)
    assert check(table, customers={"file": "sites.csv", "encoding": "windows-1250"}) == ""
    assert "Łódź" in milkrun("solve", "i.json").stdout


def test_a_number_that_could_be_two_is_refused_until_the_mark_is_given(milkrun, check):
    table = EUROPEAN.replace("100,5", "100")
    assert all(word in check(table, code=2) for word in ("row 2, column F", "1.200", "ambiguous", '"decimal"'))
    assert check(table, customers={"file": "sites.csv", "decimal": ","}) == ""


def test_an_unquoted_decimal_comma_does_not_shift_the_row(check):
    assert "row 2: has 7 cells" in check(CLEAN.replace("100.5", "100,5"), code=2)


def test_every_bad_cell_is_listed_with_its_row_and_column(check):
    errors = check(CLEAN.replace("250", "lots").replace("75", "-75"), code=2)
    assert "sites.csv: row 3, column D" in errors and "sites.csv: row 4, column E" in errors


def test_a_missing_column_shows_what_to_write(check):
    assert '"customers": {"file": ..., "columns": {"mean":' in check(CLEAN.replace("mean", "Afname"), code=2)


def test_repeated_names_are_refused_or_numbered(milkrun, check):
    table = CLEAN.replace("c3", "c1")
    assert "duplicate of the id in row 2" in check(table, code=2)
    check(table, customers={"file": "sites.csv", "number_duplicates": True})
    assert "c1 (2)" in milkrun("solve", "i.json").stdout


def test_a_percentage_is_no_quantity_even_where_a_workbook_only_shows_it_so(milkrun, save, workbook, toy, check):
    assert '"cv"' in check(CLEAN.replace(",25,", ",25%,"), code=2)
    instance = save("i.json", {**toy, "customers": "sites.xlsx"})
    workbook("sites.xlsx", sites=[ROWS[0], ["c1", 4, 0, 100, (0.25, "0%"), 1200]])
    assert "is a percentage" in milkrun("check", instance, code=2).stderr
    workbook("sites.xlsx", sites=[[*ROWS[0][:4], "cv", "tank"], ["c1", 4, 0, 100, (0.25, "0%"), 1200]])
    delivery = milkrun.json("solve", instance)["routes"][0]["deliveries"][0]
    assert delivery["load_sd"] == pytest.approx(25 * delivery["periods_since_last"] ** 0.5)


@pytest.mark.parametrize("cell, periods", [("Sat-Mon", [1, 6, 7]), ("4-6", [4, 5, 6]), ("Thursday; 6", [4, 6]),
                                           ("Fri – Sun", [5, 6, 7])])
def test_closed_days_by_name_number_or_range(priced, save, typed, cell, periods):
    save("sites.csv", CLEAN.replace("capacity", "capacity,closed").replace("1200", "1200,no").replace(
        "25,1200,no", f"25,1200,{cell}"))
    from_table = priced({**typed, "customers": "sites.csv"}, code=3)
    typed["customers"][0]["closed"] = periods
    assert from_table == priced(typed, code=3)


@pytest.mark.parametrize("cell", [datetime.time(0, 45), (45 / 1440, "[h]:mm"), (45 / 1440, "[mm]:ss"), "0:45"])
def test_a_stop_shown_as_a_time_is_minutes(milkrun, save, workbook, toy, cell):
    workbook("sites.xlsx", sites=[[*ROWS[0], "stop time"], ["c1", 30, 0, 100, 25, 1200, cell]])
    plan = milkrun.json("solve", save("i.json", {**toy, "customers": "sites.xlsx", "speed": 60}))
    assert plan["routes"][0]["duration"] == pytest.approx(60 + 45)


@pytest.mark.parametrize("table, fields, words", [
    (CLEAN.replace("mean", "mean (t)"), {"units": {"quantity": "kg"}}, "mix the units kg and t"),
    (CLEAN.replace("mean", "mean (per week)"), {}, "a quantity for one period"),
    ("id,x,y,mean,sd,tank,closed\na,1,1,400,5,1200,1\nb,2,2,400,5,1200,\n", {}, "closed in period 1"),
    (CLEAN.replace("capacity", "storage (bar)"), {}, "was taken as a quantity"),
    (CLEAN.replace(",", "\t").replace("\t25\t", "\t1.100\t"), {}, "if the point parts thousands"),
    (CLEAN, {"customer_defaults": {"demand": {"history": "sites.csv"}}}, "is not used"),
])
def test_what_may_be_meant_otherwise_gets_a_warning(check, table, fields, words):
    assert words in check(table, **fields)
