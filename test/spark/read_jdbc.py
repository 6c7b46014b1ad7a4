"""Prints what Spark reads from databases. The argument has the drivers and the reads, as JSON."""
import json
import sys

from pyspark.errors import ArithmeticException
from pyspark.sql import functions as f

from local_session import local_session

given = json.loads(sys.argv[1])
spark = local_session({"spark.driver.extraClassPath": ":".join(given["jars"])})


def texts_of(frame):
    return frame.select(
        *(
            f.hex(name) if kind == "binary" else frame[name].cast("string")
            for name, kind in frame.dtypes
        )
    ).collect()


def column_of(frame, name):
    try:
        return [text for (text,) in texts_of(frame.select(name))]
    except ArithmeticException as error:
        return [error.getCondition(), None]


found = []
for options in given["reads"]:
    frame = spark.read.format("jdbc").options(**options).load()
    try:
        rows = texts_of(frame)
    except ArithmeticException:
        # Spark cannot read some decimals. The error stands in place of the value.
        decimals = [name for name, kind in frame.dtypes if kind.startswith("decimal")]
        others = frame.drop(*decimals)
        columns = dict(zip(others.columns, zip(*texts_of(others))))
        columns.update({name: column_of(frame, name) for name in decimals})
        rows = list(zip(*(columns[name] for name in frame.columns)))
    found.append({"columns": frame.dtypes, "rows": rows})
print(json.dumps(found))
spark.stop()
