"""Does with Spark and pyarrow what the JSON on standard input asks, and prints the answers as JSON."""

import json
import sys

import pyarrow as pa
import pyarrow.dataset as ds
from pyspark.sql.functions import to_json

from local_session import local_session

spark = local_session({
    "spark.sql.session.timeZone": "Europe/Berlin",
    "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
})
EXACT = {
    "timestampFormat": "yyyy-MM-dd HH:mm:ss.SSSSSSXXXXX",
    "timestampNTZFormat": "yyyy-MM-dd HH:mm:ss.SSSSSS",
}


def spark_table(frame):
    rows = frame.selectExpr("struct(*) AS row").select(to_json("row", EXACT)).collect()
    return {"types": frame.schema.simpleString(), "rows": sorted(row[0] for row in rows)}


def type_text(type):
    """Writers differ in what they call the parts of lists and maps."""
    if pa.types.is_map(type):
        return f"map<{type_text(type.key_type)},{type_text(type.item_type)}>"
    if pa.types.is_list(type):
        return f"list<{type_text(type.value_type)}>"
    if pa.types.is_struct(type):
        return "struct<" + ",".join(f"{part.name}:{type_text(part.type)}" for part in type) + ">"
    return str(type)


def arrow_table(path, format):
    table = ds.dataset(path, format=format, partitioning="hive").to_table()
    table.validate(full=True)
    rows = (json.dumps(row, default=str) for row in table.to_pylist())
    return {"types": type_text(pa.struct(table.schema)), "rows": sorted(rows)}


def answer(ask, sql=None, path=None, format=None, options={}, partitionBy=(), typed=False):
    if ask == "query":
        return spark_table(spark.sql(sql))
    if ask == "write":
        writer = spark.sql(sql).coalesce(1).write.partitionBy(*partitionBy)
        return writer.format(format).options(**options).save(path)
    if ask == "pyarrow":
        return arrow_table(path, format)
    reader = spark.read.schema(spark.sql(sql).schema) if typed else spark.read
    return spark_table(reader.format(format).options(**options).load(path))


def attempt(request):
    try:
        return answer(**request)
    except Exception as error:
        return {"failed": f"{request}: {error}"[:2000]}


json.dump([attempt(request) for request in json.load(sys.stdin)], sys.stdout)
