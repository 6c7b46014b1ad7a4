"""Prints what Spark makes of some CSV and JSON files, which the argument lists as JSON."""
import json
import sys

from local_session import local_session

spark = local_session()
found = []
for read in json.loads(sys.argv[1]):
    frame = spark.read.options(**read["options"]).load(read["path"], read["format"], read["schema"])
    texts = frame.select(*(frame[name].cast("string") for name in frame.columns))
    found.append({"columns": frame.dtypes, "rows": texts.collect()})
print(json.dumps(found))
spark.stop()
