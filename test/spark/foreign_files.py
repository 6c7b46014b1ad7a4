"""Writes files with Spark and pyarrow into the folder that it is given, and prints what each is read as."""
import json
import sys
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path

import pyarrow as pa
import pyarrow.feather as feather
import pyarrow.parquet as pq

from local_session import local_session

root = Path(sys.argv[1])
spark = local_session({"spark.sql.session.timeZone": "UTC"})
cases = []


def case(name, format="parquet", path=None, like=None, schema=None, select="*", **options):
    """Spark has no Arrow reader, so such a file is expected to read `like` a Parquet file of the same table."""
    reader = spark.read.format("parquet" if like else format).options(**options)
    frame = (reader.schema(schema) if schema else reader).load(str(root / (like or path or name))).selectExpr(select)
    rows = sorted(row[0] for row in frame.selectExpr("string(struct(*))").collect())
    read = {"format": format, "path": str(root / (path or name)), "schema": schema, "select": select, "options": options}
    cases.append({"name": name, **read, "types": frame.schema.simpleString(), "rows": rows})


def write(name, query, **options):
    spark.sql(query).coalesce(1).write.options(**options).mode("append").parquet(str(root / name))


EVERY_TYPE = """SELECT true b, -128Y y, 32767S s, -2147483648 i, 9007199254740993L l, 1.1F f, double('NaN') d,
  -12.345 d5, 123456789012345.678 d18, 99999999999999999999999999999999999.999 d38, 'é😀' text, X'41' bytes,
  date'0001-01-01' day, timestamp'1000-01-01 10:00:00.123456' early, timestamp'9999-12-31 23:59:59.999999' late,
  timestamp_ntz'1969-12-31 23:59:59.999999' local, interval '1 02:03' day to minute span, array(interval '1-2' year to month) months,
  array(array(1, NULL), NULL) lists, map('k', struct(timestamp'2024-03-01 00:00:00' AS t)) nested, NULL nothing"""
WITH_NULLS = f"SELECT t.* FROM range(2) LEFT JOIN ({EVERY_TYPE}) t ON id = 0"

for codec in ("none", "snappy", "gzip", "zstd", "lz4_raw"):
    write(f"spark-{codec}", WITH_NULLS, compression=codec)
    case(f"spark-{codec}")
for name, key, value in [
    ("micros", "outputTimestampType", "TIMESTAMP_MICROS"),
    ("millis", "outputTimestampType", "TIMESTAMP_MILLIS"),
    ("hive-layout", "writeLegacyFormat", "true"),
]:
    spark.conf.set(f"spark.sql.parquet.{key}", value)
    write(f"spark-{name}", WITH_NULLS)
    spark.conf.unset(f"spark.sql.parquet.{key}")
    case(f"spark-{name}")
write("spark-hadoop-lz4", WITH_NULLS, compression="lz4")

for key in ("datetimeRebaseModeInWrite", "int96RebaseModeInWrite"):
    spark.conf.set(f"spark.sql.parquet.{key}", "LEGACY")
write("legacy-recent", "SELECT date'1582-10-15' d, timestamp'1900-01-01 00:00:00' t, timestamp_ntz'1000-01-01 00:00:00' n")
write("legacy-ancient", "SELECT date'1000-01-01' d, timestamp'1000-01-01 00:00:00' t")
case("legacy-recent")

write("merged/p=1", "SELECT 1.5 d, array(struct(1 x)) l, 1 gone")
write("merged/p=2", "SELECT 'n' new, array(struct(2 y, 3 x)) l, 22.5 D")
case("merged", mergeSchema="true")

partitioned = spark.sql("""SELECT * FROM VALUES
  ('a', 1, 3000000000, 1.5D, date'2024-01-02', timestamp'2024-01-02 10:00:00', 'a/b=c %é:[#]', true),
  ('b', NULL, -1, 2D, NULL, timestamp'2024-01-02 10:00:00.5', NULL, false) AS t(value, i, l, d, day, time, text, b)""")
for format in ("parquet", "csv", "json", "text"):
    partitioned.write.format(format).partitionBy(partitioned.columns[1:]).save(str(root / f"folders-{format}"))
    case(f"folders-{format}", format)
case("folders-declared", path="folders-parquet", schema="B boolean, value string, i string")
case("folders-base", path="folders-parquet/i=1", basePath=str(root / "folders-parquet"))
case("folders-recursive", path="folders-parquet", recursiveFileLookup="true")
case("file-name", path="folders-parquet", select="input_file_name()")
for field in ("file_path", "file_name", "file_size", "file_modification_time"):
    case(field, path="folders-parquet", select=f"_metadata.{field}")
for name in ("value=1/z=2", "value=2/z=3"):
    write(f"twice/{name}", "SELECT 'stored' value, 1 a")
case("twice")

moment = datetime(2023, 11, 14, 22, 13, 20, 123000)
columns = {
    **{f"u{bits}": pa.array([2**bits - 1], f"uint{bits}") for bits in (8, 16, 32, 64)},
    "decimal": pa.array([Decimal("-12.345")], pa.decimal128(18, 3)),
    "decimal32": pa.array([Decimal("-1.5")], pa.decimal32(5, 1)),
    "decimal256": pa.array([Decimal("-1.50")], pa.decimal256(30, 2)),
    "dictionary": pa.array(["a"]).dictionary_encode(),
    "large": pa.array([["é"]], pa.large_list(pa.large_string())),
    "view": pa.array(["longer than twelve bytes"], pa.string_view()),
    "bytes": pa.array([b"longer than twelve bytes"], pa.binary_view()),
    "fixed": pa.array([b"abc"], pa.binary(3)),
    "day": pa.array([date(1000, 1, 1)], pa.date64()),
    "zoned": pa.array([moment], pa.timestamp("ms", "Asia/Tokyo")),
    "local": pa.array([moment], pa.timestamp("us")),
    "map": pa.array([{"k": {"flag": True, "list": [1.5, None]}}], pa.map_(pa.string(), pa.struct([("flag", pa.bool_()), ("list", pa.list_(pa.float32()))]))),
}
table = pa.table({name: pa.concat_arrays([values, pa.nulls(1, values.type)]) for name, values in columns.items()})
table = table.append_column("pair", pa.array([[1, 2], [3, None]], pa.list_(pa.int16(), 2)))
for codec in ("snappy", "gzip", "zstd", "lz4", "brotli"):
    pq.write_table(table, root / f"pyarrow-{codec}", compression=codec, data_page_version="2.0")
    case(f"pyarrow-{codec}", like="pyarrow-snappy")
for codec in ("uncompressed", "lz4", "zstd"):
    feather.write_feather(table, root / f"feather-{codec}", compression=codec, chunksize=1)
    case(f"feather-{codec}", "arrow", like="pyarrow-snappy")
with pa.ipc.new_stream(root / "stream", table.schema, options=pa.ipc.IpcWriteOptions(compression="lz4")) as writer:
    writer.write_table(table)
case("stream", "arrow", like="pyarrow-snappy")

# One batch, longer than the reader's pieces and than a block of either codec.
numbers = pa.array(range(70_000))
long = pa.table({
    "n": numbers,
    "view": pa.array([f"the row with number {n}" if n % 3 else None for n in range(70_000)], pa.string_view()),
    "pair": pa.array([[n, -n] for n in range(70_000)], pa.list_(pa.int32(), 2)),
    "struct": pa.array([{"odd": n % 2 == 1, "list": [n] * (n % 3)} if n % 5 else None for n in range(70_000)]),
})
pq.write_table(long, root / "long")
for codec in ("lz4", "zstd"):
    feather.write_feather(long, root / f"long-{codec}", compression=codec, chunksize=70_000)
    case(f"long-{codec}", "arrow", like="long", select="sum(crc32(binary(string(struct(n, view, pair, struct))))) AS digest")

print(json.dumps(cases))
