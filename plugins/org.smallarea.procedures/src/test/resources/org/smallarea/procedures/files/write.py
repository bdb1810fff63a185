# Writes what haven cannot, with pandas and pyshp: big-endian Stata files of every type, and a Shapefile.
import datetime
import pandas
import shapefile

table = pandas.DataFrame({
    "tiny": pandas.array([-127, 100, None], "Int8"), "small": pandas.array([-300, 32740, None], "Int16"),
    "large": pandas.array([70000, 2147483620, None], "Int32"), "single": pandas.array([0.1, 2.5, None], "float32"),
    "month": pandas.to_datetime(["1959-12-01", "2025-03-01", None]), "town": ["Genève", "Bern", ""]})
for release in (114, 117, 118, 119):
    table.to_stata(f"big-endian-{release}.dta", version=release, byteorder=">", write_index=False,
                   convert_dates={"month": "tm"}, time_stamp=datetime.datetime(2025, 1, 1))


def box(west, south, east, north):
    return [(west, south), (west, north), (east, north), (east, south), (west, south)]


with shapefile.Writer("districts", shapefile.POLYGONZ, encoding="cp1250") as out:
    out.field("CODE", "N", 18)
    out.field("NAME", "C", 12)
    out.field("SHARE", "N", 8, 3)
    out.record(1, "Łódź", 0.25)
    out.polyz([box(5, 0, 6, 1), box(0, 0, 4, 4), box(1, 1, 2, 2)[::-1]])
    out.record(12345678901234567, "Lake", None)
    out.polyz([box(1, 1, 2, 2)])
    out.record(3, "Nowhere", 1)
    out.null()
with open("districts.cpg", "w") as out:
    out.write("1250")
