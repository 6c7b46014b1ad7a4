import { createReadStream } from 'node:fs';

// Splitting whole blocks is the faster plain way: readline's iterator makes a promise for each line.
const totals = new Map();
let rest = '';
for await (const block of createReadStream(process.argv[2], 'utf8')) {
  const lines = (rest + block).split('\n');
  rest = lines.pop();
  for (const line of lines) {
    const [, item, rating] = line.split('\t');
    const total = totals.get(item);
    if (total) {
      total.count++;
      total.sum += Number(rating);
    } else {
      totals.set(item, { count: 1, sum: Number(rating) });
    }
  }
}
console.log(
  [...totals]
    .map(([item, { count, sum }]) => `${item} ${count} ${sum}`)
    .sort()
    .join('\n'),
);
