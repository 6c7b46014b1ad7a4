import { createReadStream } from 'node:fs';
import { add, print } from './totals.js';

let rest = '';
for await (const block of createReadStream(process.argv[2], 'utf8')) {
  const lines = (rest + block).split('\n');
  rest = lines.pop();
  for (const line of lines) {
    add(line);
  }
}
print();
