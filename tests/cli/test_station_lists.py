"""Station lists as others publish them. Each must give the customers that the plain table does."""

import csv
import io
import json
import zipfile

import pytest

SITES = [("Alder", 52.3, 5.4, 400), ("Birch & Co", 52.0, 5.6, 350.5), ("Cedar", 51.8, 5.2, 300)]


def table(header, row="{name},{lat},{lon},{tank}"):
    return header + "\n" + "".join(row.format(name=name, lat=lat, lon=lon, tank=tank) + "\n"
                                   for name, lat, lon, tank in SITES)


def geojson(**more):
    return json.dumps({"type": "FeatureCollection", **more, "features": [
        {"type": "Feature", "id": 7, "geometry": {"type": "Point", "coordinates": [lon, lat, 3]},
         "properties": {"name": name, "capacity": tank, "latitude": 0, "tags": {"a": 1}, "remark": None}}
        for name, lat, lon, tank in SITES]})


def kml(data='<Data name="capacity"><value>{}</value></Data>', more=""):
    return ('<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>' + "".join(
        f"<Placemark><name><![CDATA[{name}]]></name><ExtendedData>{data.format(tank)}</ExtendedData>"
        f"<Point><coordinates>\n {lon},{lat},0 </coordinates></Point></Placemark>" for name, lat, lon, tank in SITES)
        + f"{more}</Folder></Document></kml>")


def zipped(name, content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr(name, content)
    return packed.getvalue()


PLAIN = table("id,lat,lon,capacity")


@pytest.fixture
def instance(save, toy):
    toy["producer"] = {**{key: value for key, value in toy["producer"].items() if key not in "xy"}, "lat": 52, "lon": 5}

    def write(content, **defaults):
        save("sites", content)
        return save("i.json", {**toy, "customers": "sites",
                               "customer_defaults": {"demand": {"mean": 50, "sd": 5}, **defaults}})

    return write


@pytest.fixture
def customers(milkrun, save, instance, tmp_path):
    def read(content, **defaults):
        plan = save("p.json", {"routes": [{"stops": [name for name, *_ in SITES], "periods": [1, 3, 5]}]})
        milkrun("export", instance(content, **defaults), plan, "-o", "customers.csv", "-o", "map.geojson")
        with open(tmp_path / "customers.csv", encoding="utf-8-sig") as rows:
            return list(csv.DictReader(rows)), (tmp_path / "map.geojson").read_text()

    return read


@pytest.mark.parametrize("content", [
    geojson(), geojson(crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:OGC:1.3:CRS84"}}),
    kml(), kml('<SchemaData><SimpleData name="Tank size">{}</SimpleData></SchemaData>'), zipped("doc.kml", kml()),
    kml(more="<Placemark><LineString/></Placemark>"),
    table("Fuel Stop Name,Fuel Stop Latitude,Fuel Stop Longitude,Fuel Stop Capacity,Operator Name",
          "{name},{lat},{lon},{tank},Oil"),
    table("stop_name,stop_lat,stop_lon,capacity"), table("name,Latitude WGS84,Longitude WGS84,tank"),
    table("Name,Lat,Lon,Tank\n,deg,deg,kg"), table("Name,Lat,Lon,Tank\n[-],[°],[°],[kg]"),
    table("Name,Lat,Lon,Capacity (kg/day),Storage (kg)", "{name},{lat},{lon},180,{tank}"),
    table("Name,Lat,Lon,Capacity,Capacity\n,,,kg/d,kg", "{name},{lat},{lon},180,{tank}"),
    table("Name,Lat,Lon,Tank,Closed", "{name},{lat},{lon},{tank},no") + "Dogwood,52.2,4.8,,Yes\n",
    PLAIN + "\nVehicle,Payload\ntrailer,900\n",
], ids=range(15))
def test_each_form_gives_the_same_customers(customers, content):
    assert customers(content) == customers(PLAIN)


def test_a_rate_is_taken_for_the_tank_only_for_want_of_another(milkrun, instance, customers):
    content = table("Name,Lat,Lon,Capacity (kg/day)")
    assert [float(site["capacity"]) for site in customers(content, capacity=500)[0]] == [500] * 3
    assert "for want of another" in milkrun("check", instance(content)).stderr


@pytest.mark.parametrize("content, words", [
    (table("Name,Lat,Lon,Capacity,H2 storage on site", "{name},{lat},{lon},{tank},9"), '"H2 storage on site" was'),
    (table("Name,Lat,Lon,Tank,Stop time\n,,,kg,h", "{name},{lat},{lon},{tank},1"), "was taken as minutes"),
    (table("Name,Lat,Lon,Tank,Closed", "{name},{lat},{lon},{tank},false") + "D,52,5,1,true", 'left out as shut: "D"'),
    (kml(more="<Placemark><LineString/></Placemark>"), "skipped: placemark 4"),
], ids=range(4))
def test_a_doubt_is_a_warning(milkrun, instance, content, words):
    assert words in milkrun("check", instance(content)).stderr


def test_the_remedy_for_a_first_period_that_looks_like_a_flag(milkrun, save, instance):
    content = table("Name,Lat,Lon,Tank,Closed", "{name},{lat},{lon},{tank},1-1")
    plan = save("p.json", {"routes": [{"stops": [name for name, *_ in SITES], "periods": [1, 3, 5]}]})
    assert "closed" in milkrun("evaluate", instance(content), plan, code=3).stdout
    assert "yes/no" not in milkrun("check", instance(content)).stderr


@pytest.mark.parametrize("content, words", [
    (table("Wer,Nord,Ost,Wieviel"), '"Wer", "Nord", "Ost" and "Wieviel"'),
    (geojson(crs={"properties": {"name": "EPSG:28992"}}), "export the layer in WGS 84"),
    (geojson().replace("350.5", '"lots"'), 'feature 2, "capacity"'),
    ('[{"name": "Alder"}]', "is JSON but not GeoJSON"),
    (kml()[:-20], "is damaged KML"),
    ('<?xml version="1.0"?><gpx></gpx>', "is a GPX file, a format that is not read"),
    ("<html><body><h1>Please log in</h1></body></html>", 'it says "Please log in"'),
    (b"%PDF-1.7\n", "is a PDF document"),
    (b"\x1f\x8b\x08\0", "is a gzip file"),
    (zipped("content.xml", "<a/>"), "OpenDocument"),
    (zipped("sites.shp", ""), "shapefile"),
    (zipped("sites.csv", PLAIN), "unpack it first"),
], ids=range(12))
def test_what_cannot_be_read_is_named(milkrun, instance, content, words):
    assert words in milkrun("check", instance(content), code=2).stderr
