// Nested classes become struct columns, and arrays become array columns.
import { SparkSession } from 'millrace';

class Address {
  constructor(
    public city: string,
    public zip: string,
  ) {}
}

class Customer {
  constructor(
    public name: string,
    public address: Address,
    public scores: number[],
  ) {}
}

const spark = SparkSession.builder().master('local[2]').getOrCreate();
const customers = spark.createDataset([
  new Customer('Michael', new Address('Holtsville', '00501'), [7, 9]),
  new Customer('Andy', new Address('Adjuntas', '00601'), []),
]);

await customers.printSchema();
await customers.show(false);
await customers.select('name', 'address.city').show();
console.log(await customers.first());

await spark.stop();
