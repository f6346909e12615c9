"""Past each limit of docs/formats.md comes a refusal that states it, within a bounded memory."""

import resource
import zipfile

import pytest

HEADER = "id,x,y,mean,sd,capacity\n"


@pytest.fixture
def refusal(milkrun):
    def bounded():
        resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))

    return lambda file: milkrun("check", file, code=2, preexec_fn=bounded).stderr


@pytest.mark.parametrize("fields, limit", [
    (lambda toy: {"periods": 10 ** 9}, "limit of 62"),
    (lambda toy: {"stock_step": 1e-9}, "limit of 1000000 cells"),
    (lambda toy: {"stock_step": 0.0015, "periods": 20}, "limit of 500000 cells"),
    (lambda toy: {"customers": toy["customers"] * 1667}, "limit is 5000"),
    (lambda toy: {"vehicles": toy["vehicles"] * 33}, "limit is 32"),
    (lambda toy: {"producer": {**toy["producer"], "supply": {"values": [1] * 100_001}}}, "limit is 100000"),
    (lambda toy: {"producer": {**toy["producer"], "supply": {"history": "i.json", "regimes": 21}}}, "limit of 20"),
])
def test_an_instance_past_a_limit(refusal, save, toy, fields, limit):
    assert limit in refusal(save("i.json", {**toy, **fields(toy)}))


@pytest.mark.parametrize("name, content, limit", [
    ("deep.json", "[" * 100_000, "64"),
    ("large.vrp", "NAME : a\nDIMENSION : 2000000000\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 1\n", "limit of 5001"),
], ids=["nesting", "nodes"])
def test_a_small_file_that_promises_too_much(refusal, save, name, content, limit):
    assert limit in refusal(save(name, content))


def test_a_file_past_the_size_limit(refusal, save):
    with save("large.json", "").open("r+b") as file:
        file.truncate((256 << 20) + 1)
    assert "limit of 256 MB" in refusal("large.json")


def test_a_table_at_the_limit_of_customers_is_read_and_one_past_it_is_not(milkrun, refusal, save, toy):
    rows = [f"c{index},{index % 70},{index // 70},0.2,0.1,9\n" for index in range(5001)]
    instance = save("i.json", {**toy, "customers": "sites.csv"})
    save("sites.csv", HEADER + "".join(rows[:-1]))
    assert milkrun.json("check", instance)["customers"] == 5000
    save("sites.csv", HEADER + "".join(rows))
    assert "limit of 5000" in refusal(instance)
    save("sites.csv", HEADER + "," * 1_000_000)
    assert "limit of 20000 columns" in refusal(instance)


def test_a_workbook_that_unpacks_to_too_much(refusal, save, toy, tmp_path):
    with zipfile.ZipFile(tmp_path / "sites.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", b" " * (129 << 20))
    assert "limit of 128 MB" in refusal(save("i.json", {**toy, "customers": "sites.xlsx"}))


def test_a_flood_of_errors_is_cut_short(refusal, save, toy):
    save("sites.csv", HEADER + "".join(f"c{index},a,b,c,d,e\n" for index in range(5000)))
    assert "stopped after 500 problems" in refusal(save("i.json", {**toy, "customers": "sites.csv"}))


def test_dates_that_lie_centuries_apart_fill_no_memory(milkrun, save):
    save("h.csv", "date,site,kg\n" + "".join(f"{year}-01-01,s{site},{year}\n" for site in range(2000)
                                             for year in (1901, 2149)))
    assert {found["days"] for found in milkrun.json("fit", "h.csv", "--gaps-are-zero")["fits"]} == {2}
