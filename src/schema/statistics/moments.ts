/** Running moments. Each step is Spark's, in its order, so that the last bits are too. */

/** The count, and the sums of the deviations' second, third and fourth powers. */
export function centralMoments(values: readonly number[]): number[] {
  let [count, mean, second, third, fourth] = [0, 0, 0, 0, 0];
  for (const value of values) {
    const delta = value - mean;
    const step = delta / ++count;
    const [deltaSquared, stepSquared] = [delta * delta, step * step];
    mean += step;
    second += delta * (delta - step);
    third = third - 3 * step * second + delta * (deltaSquared - stepSquared);
    fourth =
      fourth -
      4 * step * third -
      6 * stepSquared * second +
      delta * (delta * deltaSquared - step * stepSquared);
  }
  return [count, second, third, fourth];
}

export function runningMean(values: readonly number[]): number {
  return values.reduce((mean, value, index) => mean + (value - mean) / (index + 1), 0);
}

/** The sum of the products of the two sides' deviations. */
export function coMoment(lefts: readonly number[], rights: readonly number[]): number {
  let [leftMean, rightMean, sum] = [0, 0, 0];
  lefts.forEach((left, index) => {
    const delta = left - leftMean;
    leftMean += delta / (index + 1);
    rightMean += (rights[index] - rightMean) / (index + 1);
    sum += delta * (rights[index] - rightMean);
  });
  return sum;
}
