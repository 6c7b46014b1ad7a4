/** Greenwald and Khanna's summary, with Spark's batches and thresholds, which decide its answers. */

const BATCH_SIZE = 50_000;

interface Sample {
  readonly value: number;
  /** How far its lowest possible rank is above that of the sample before. */
  readonly gap: number;
  /** How far its highest possible rank is above its lowest. */
  readonly spread: number;
}

export class QuantileSummary {
  private samples: Sample[] = [];
  private count = 0;

  constructor(
    values: readonly number[],
    private readonly relativeError: number,
  ) {
    for (let start = 0; start < values.length; start += BATCH_SIZE) {
      this.insert(Float64Array.from(values.slice(start, start + BATCH_SIZE)).sort());
      this.compress();
    }
  }

  /** There must be a value. Each search goes on from where that for the next smaller fraction ended. */
  quantiles(fractions: readonly number[]): number[] {
    const { samples, relativeError } = this;
    const last = samples.length - 1;
    const widest = samples.reduce((most, { gap, spread }) => Math.max(most, gap + spread), 0);
    const tolerance = Math.floor(widest / 2);
    let [index, lowestRank] = [0, samples[0].gap];
    const find = (fraction: number): Sample => {
      if (fraction <= relativeError) {
        return samples[0];
      }
      if (fraction >= 1 - relativeError) {
        return samples[last];
      }
      const rank = Math.ceil(fraction * this.count);
      while (
        index < last &&
        (lowestRank + samples[index].spread - tolerance > rank || rank > lowestRank + tolerance)
      ) {
        lowestRank += samples[++index].gap;
      }
      return samples[index];
    };
    const ascending = fractions.toSorted((left, right) => left - right);
    const found = new Map(ascending.map((fraction) => [fraction, find(fraction).value]));
    return fractions.map((fraction) => found.get(fraction) as number);
  }

  private insert(sorted: Float64Array): void {
    const { samples } = this;
    const merged: Sample[] = [];
    let next = 0;
    sorted.forEach((value, position) => {
      while (next < samples.length && samples[next].value <= value) {
        merged.push(samples[next++]);
      }
      this.count++;
      const isExtreme =
        merged.length === 0 || (next === samples.length && position === sorted.length - 1);
      merged.push({
        value,
        gap: 1,
        spread: isExtreme ? 0 : Math.floor(2 * this.relativeError * this.count),
      });
    });
    this.samples = merged.concat(samples.slice(next));
  }

  private compress(): void {
    const { samples } = this;
    const threshold = 2 * this.relativeError * this.count;
    const kept: Sample[] = [];
    let head = samples[samples.length - 1];
    for (let index = samples.length - 2; index >= 1; index--) {
      const gap = samples[index].gap + head.gap;
      if (gap + head.spread < threshold) {
        head = { ...head, gap };
      } else {
        kept.push(head);
        head = samples[index];
      }
    }
    kept.push(head);
    if (samples.length > 1 && samples[0].value <= head.value) {
      kept.push(samples[0]);
    }
    this.samples = kept.reverse();
  }
}
