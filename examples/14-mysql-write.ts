// Appends two rows to the MySQL table student (id, name, gender, age).
import { IntegerType, Row, SparkSession, StringType, StructField, StructType } from 'millrace';

const {
  JDBC_URL: url = 'jdbc:mysql://localhost:3306/spark',
  JDBC_USER: user,
  JDBC_PASSWORD: password,
} = process.env;
const spark = SparkSession.builder().master('local[2]').getOrCreate();

const schema = new StructType([
  new StructField('id', IntegerType, true),
  new StructField('name', StringType, true),
  new StructField('gender', StringType, true),
  new StructField('age', IntegerType, true),
]);
const rows = spark.sparkContext
  .parallelize(['3 Rongcheng M 26', '4 Guanhua M 27'])
  .map((line) => line.split(' '))
  .map(([id, name, gender, age]) => Row.of(Number(id), name, gender, Number(age)));

const properties = { user, password, driver: 'com.mysql.jdbc.Driver' };
await spark.createDataFrame(rows, schema).write.jdbc(url, 'student', 'append', properties);
await spark.read.jdbc(url, 'student', properties).sort('id').show();

await spark.stop();
