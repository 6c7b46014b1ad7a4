"""The programs in examples/, written for PySpark. What they print is the examples' expected output.

What only JavaScript can print, such as its own objects, is in examples.test.js.
"""

import contextlib
import io
import json
import os

from pyspark.sql.functions import col, concat, lit, split, trim

from local_session import local_session

os.chdir(os.path.join(os.path.dirname(__file__), "..", "..", "examples", "data"))
spark = local_session({"spark.sql.shuffle.partitions": "1"})


def people(age_type):
    parts = split("value", ",")
    columns = parts[0].alias("name"), trim(parts[1]).cast(age_type).alias("age")
    return spark.read.text("people.txt").select(*columns)


def described(frame):
    frame.printSchema()
    frame.show()


def twin_01():
    teenagers = people("int").where("age BETWEEN 13 AND 19")
    for _ in range(2):
        teenagers.select(concat(lit("Name: "), "name").alias("value")).show()
    people("int").printSchema()


def twin_02():
    described(people("string"))


twin_03 = twin_02


def twin_04():
    described(spark.read.csv("dept.txt", "deptno long, dname string, loc string", sep="\t"))


def twin_05():
    with open("ratings.tsv") as file:
        lines = [line.rstrip("\n").split("\t") for line in file]
    rows = [(line[0], line[1], float(line[2]), int(line[3])) for line in lines if len(line) == 4]
    schema = "userId string, itemId string, rating double not null, timestamp long not null"
    described(spark.createDataFrame(rows, schema))
    spark.createDataFrame(rows, schema).show(10, False)


def twin_06():
    rows = [(10001, "zhangsan", 23), (10002, "lisi", 22), (10003, "wangwu", 23)]
    users = spark.createDataFrame(rows, "id int, name string, age int")
    described(users)
    users.show()


def twin_07():
    pairs = spark.createDataFrame([("Java", "20000"), ("Python", "100000"), ("Scala", "3000")])
    pairs.printSchema()
    described(pairs.toDF("language", "users_count"))


def twin_09():
    spark.read.json("people.json").show()
    spark.read.json("people.json").printSchema()
    spark.read.text("people.txt").show()
    spark.read.csv("people.csv").show()
    spark.read.csv("people.csv", header=True, inferSchema=True).show()


def twin_11():
    df = spark.read.json("people.json")
    df.select(df["name"], df["age"] + 1).show()
    df.filter(col("age") > 20).show()
    df.groupBy("age").count().sort("age").show()
    df.sort(col("age").desc(), col("name").asc()).show()


STUDENTS = [
    (1, "Xueqian", "F", 23),
    (2, "Weiliang", "M", 24),
    (3, "Rongcheng", "M", 26),
    (4, "Guanhua", "M", 27),
]


def twin_13(count=2):
    spark.createDataFrame(STUDENTS[:count], ["id", "name", "gender", "age"]).show()


def twin_14():
    twin_13(4)


def twin_15():
    rows = [("Michael", ("Holtsville", "00501"), [7, 9]), ("Andy", ("Adjuntas", "00601"), [])]
    schema = "name string, address struct<city: string, zip: string>, scores array<int>"
    customers = spark.createDataFrame(rows, schema)
    customers.printSchema()
    customers.show(truncate=False)
    customers.select("name", "address.city").show()


outputs = {}
for name in sorted(name for name in dir() if name.startswith("twin_")):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        globals()[name]()
    outputs[name.removeprefix("twin_")] = printed.getvalue()
spark.stop()
print(json.dumps(outputs, indent=2))
