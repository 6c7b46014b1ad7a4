/** The plain way: each line is split, and added to its item's entry in a Map. */
const totals = new Map();

export function add(line) {
  const [, item, rating] = line.split('\t');
  const total = totals.get(item);
  if (total) {
    total.count++;
    total.sum += Number(rating);
  } else {
    totals.set(item, { count: 1, sum: Number(rating) });
  }
}

export function print() {
  console.log(
    [...totals]
      .map(([item, { count, sum }]) => `${item} ${count} ${sum}`)
      .sort()
      .join('\n'),
  );
}
