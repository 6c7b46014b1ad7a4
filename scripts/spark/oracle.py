"""Answers queries with real Spark, one JSON line for each JSON line, on a Unix socket.

It ends when its standard input does, so it never outlives the process that started it.
"""

import contextlib
import io
import json
import os
import re
import socketserver
import sys
import threading

from pyspark.errors import PySparkException
from pyspark.sql import DataFrame, Window, functions, types
from pyspark.sql.classic.column import Column
from pyspark.sql.classic.dataframe import DataFrame as ClassicDataFrame
from pyspark.sql.classic.dataframe import DataFrameNaFunctions

from local_session import local_session

socket_path = sys.argv[1]
spark = local_session({
    "spark.driver.memory": "2g",
    "spark.sql.shuffle.partitions": "1",
    "spark.sql.warehouse.dir": os.path.join(os.path.dirname(socket_path), "warehouse"),
    # Compiling Java for each tiny query would take most of the time.
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.adaptive.enabled": "false",
    # Skipping a cached table's batches by their statistics loses rows that hold NaN.
    "spark.sql.inMemoryColumnarStorage.partitionPruning": "false",
    "spark.python.sql.dataFrameDebugging.enabled": "false",
})

# Programs are written with the JVM API's method names, which Millrace has too.
JVM_NAMES = {
    "plus": "__add__", "minus": "__sub__", "multiply": "__mul__", "divide": "__truediv__",
    "mod": "__mod__", "equalTo": "__eq__", "notEqual": "__ne__", "gt": "__gt__", "geq": "__ge__",
    "lt": "__lt__", "leq": "__le__", "and_": "__and__", "or_": "__or__", "as_": "alias",
    "startsWith": "startswith", "endsWith": "endswith",
}  # fmt: skip
for jvm_name, python_name in JVM_NAMES.items():
    setattr(Column, jvm_name, getattr(Column, python_name))
ClassicDataFrame.col = ClassicDataFrame.__getitem__
ClassicDataFrame.as_ = ClassicDataFrame.alias
ClassicDataFrame.except_ = ClassicDataFrame.subtract
functions.not_ = Column.__invert__
functions.negate = Column.__neg__
python_replace, python_drop = ClassicDataFrame.replace, ClassicDataFrame.dropna


def na_replace(self, columns, pairs):
    return python_replace(self.df, dict(pairs), subset=None if columns == "*" else columns)


def na_drop(self, how="any", columns=None):
    if isinstance(how, list):
        return python_drop(self.df, subset=how)
    return python_drop(self.df, subset=columns, **{"how" if isinstance(how, str) else "thresh": how})


DataFrameNaFunctions.replace, DataFrameNaFunctions.drop = na_replace, na_drop


def as_texts(sql, data_type, depth=0):
    """SQL that gives a value as nested arrays of Spark's own texts, so that Python converts nothing."""
    item = f"item{depth}"
    if isinstance(data_type, types.ArrayType):
        return f"transform({sql}, {item} -> {as_texts(item, data_type.elementType, depth + 1)})"
    if isinstance(data_type, types.MapType):
        entry = types.StructType().add("key", data_type.keyType).add("value", data_type.valueType)
        return as_texts(f"map_entries({sql})", types.ArrayType(entry), depth)
    if isinstance(data_type, types.StructType):
        names = [f"f{index}" for index in range(len(data_type))]
        if not names:
            return f"if({sql} IS NULL, NULL, array())"
        renamed = ",".join(f"{name}:{ddl(field.dataType)}" for name, field in zip(names, data_type))
        struct = f"CAST({sql} AS struct<{renamed}>)"
        parts = [
            f"'{name}', {as_texts(f'{struct}.{name}', field.dataType, depth)}"
            for name, field in zip(names, data_type)
        ]
        return f"if({sql} IS NULL, NULL, named_struct({', '.join(parts)}))"
    return f"hex({sql})" if isinstance(data_type, types.BinaryType) else f"CAST({sql} AS STRING)"


def ddl(data_type):
    if isinstance(data_type, types.ArrayType):
        return f"array<{ddl(data_type.elementType)}>"
    if isinstance(data_type, types.MapType):
        return f"map<{ddl(data_type.keyType)},{ddl(data_type.valueType)}>"
    if isinstance(data_type, types.StructType):
        fields = [f"f{index}:{ddl(field.dataType)}" for index, field in enumerate(data_type)]
        return f"struct<{','.join(fields)} >"
    return data_type.simpleString()


def outcome_of(frame):
    fields = frame.schema.fields
    columns = [[field.name, field.dataType.simpleString(), field.nullable] for field in fields]
    names = [f"c{index}" for index in range(len(fields))]
    texts = [as_texts(name, field.dataType) for name, field in zip(names, fields)]
    return {"columns": columns, "rows": frame.toDF(*names).selectExpr(*texts).collect()}


def run_program(text):
    scope = {"spark": spark, "F": functions, "col": functions.col, "lit": functions.lit}
    scope.update(Window=Window, true=True, false=False, null=None)
    result = None
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        for statement in text.split(";;"):
            statement = re.sub(r"\.(and|or|as|not|except)\(", r".\1_(", statement.strip())
            statement = re.sub(r"(?:\(([\w, ]*)\)|(\w+)) =>", r"lambda \1\2:", statement)
            name, _, source = re.sub(r"^(?!\w+ = )", "_ = ", statement).partition(" = ")
            result = scope[name] = eval(f"({source})", scope)
    return outcome_of(result) if isinstance(result, DataFrame) else {"printed": printed.getvalue()}


def error_class(error):
    condition = error.getCondition() if isinstance(error, PySparkException) else None
    found = re.search(r"\[([A-Z_]{4,})[A-Z_.]*\]", str(error)[:2000])
    name = (condition or (found.group(1) if found else "")).split(".")[0]
    return name if name and not name.startswith("_LEGACY") else "UNCLASSIFIED"


def documented_functions():
    registry = spark._jsparkSession.sessionState().catalog()
    identifier = spark._jvm.org.apache.spark.sql.catalyst.FunctionIdentifier
    found = []
    for (name,) in spark.sql("SHOW SYSTEM FUNCTIONS").collect():
        lines = spark.sql(f"DESCRIBE FUNCTION EXTENDED `{name}`").collect()
        try:
            group = registry.lookupFunctionInfo(identifier(name)).getGroup()
        except Exception:
            group = "syntax"
        found.append({"name": name, "group": group, "text": "\n".join(line[0] for line in lines)})
    return found


def answer(request):
    if "functions" in request:
        return {"functions": documented_functions()}
    spark.conf.set("spark.sql.session.timeZone", request.get("zone", "UTC"))
    try:
        if "program" in request:
            return run_program(request["program"])
        for statement in request["sql"].split(";;"):
            frame = spark.sql(statement)
        return outcome_of(frame)
    except (SyntaxError, NameError, AttributeError) as error:
        return {"broken": repr(error)}
    except Exception as error:
        return {"error": error_class(error), "message": str(error)[:400]}


one_at_a_time = threading.Lock()


class Handler(socketserver.StreamRequestHandler):
    def handle(self):
        for line in self.rfile:
            with one_at_a_time:
                reply = answer(json.loads(line))
            self.wfile.write(json.dumps(reply).encode() + b"\n")


class Server(socketserver.ThreadingUnixStreamServer):
    daemon_threads = True


with Server(socket_path, Handler) as server:
    threading.Thread(target=server.serve_forever, daemon=True).start()
    print("ready", flush=True)
    sys.stdin.read()
    server.shutdown()
spark.stop()
