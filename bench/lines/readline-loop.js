import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { add, print } from './totals.js';

for await (const line of createInterface({
  input: createReadStream(process.argv[2]),
  crlfDelay: Infinity,
})) {
  add(line);
}
print();
