// Reads the MySQL table student (id, name, gender, age).
import { SparkSession } from 'millrace';

const {
  JDBC_URL: url = 'jdbc:mysql://localhost:3306/spark',
  JDBC_USER: user,
  JDBC_PASSWORD: password,
} = process.env;
const spark = SparkSession.builder().master('local[2]').getOrCreate();

await spark.read
  .format('jdbc')
  .option('driver', 'com.mysql.jdbc.Driver')
  .option('url', url)
  .option('dbtable', 'student')
  .option('user', user)
  .option('password', password)
  .load()
  .show();

await spark.stop();
