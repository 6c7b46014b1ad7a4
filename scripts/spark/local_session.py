"""The Spark that a script starts for itself. `sparkEnvironment` in install.js lets Python find this."""

from pyspark.sql import SparkSession

SETTINGS = {
    "spark.driver.host": "127.0.0.1",
    "spark.driver.bindAddress": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
}


def local_session(settings=None):
    """It has one core, listens only on the loopback interface, and logs nothing."""
    spark = SparkSession.builder.master("local[1]").config(map=SETTINGS | (settings or {})).getOrCreate()
    spark.sparkContext.setLogLevel("OFF")
    return spark
