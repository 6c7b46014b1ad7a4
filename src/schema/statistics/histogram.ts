/** Ben-Haim and Tom-Tov's streaming histogram, which Spark has from Hive. */

export interface Bin {
  centre: number;
  height: number;
}

/** Spark chooses among equally close bins by `java.util.Random`, always with this seed. */
const SEED = 31183n;
const MULTIPLIER = 0x5deece66dn;

function javaDoubles(): () => number {
  let state = SEED ^ MULTIPLIER;
  const nextBits = (count: bigint): number => {
    state = BigInt.asUintN(48, state * MULTIPLIER + 11n);
    return Number(state >> (48n - count));
  };
  return () => (nextBits(26n) * 2 ** 27 + nextBits(27n)) / 2 ** 53;
}

function mergeClosest(bins: Bin[], random: () => number): void {
  let [closest, smallest, ties] = [0, bins[1].centre - bins[0].centre, 1];
  for (let index = 1; index < bins.length - 1; index++) {
    const distance = bins[index + 1].centre - bins[index].centre;
    if (distance < smallest) {
      [closest, smallest, ties] = [index, distance, 1];
    } else if (distance === smallest && random() <= 1 / ++ties) {
      closest = index;
    }
  }
  const [left, right] = [bins[closest], bins[closest + 1]];
  const height = left.height + right.height;
  const centre = left.centre * (left.height / height) + (right.centre / height) * right.height;
  bins.splice(closest, 2, { centre, height });
}

/** The bin whose centre is the value, or else the place for a new one. */
function placeOf(bins: readonly Bin[], value: number): number {
  let [low, high] = [0, bins.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (bins[middle].centre > value) {
      high = middle;
    } else if (bins[middle].centre < value) {
      low = middle + 1;
    } else {
      return middle;
    }
  }
  return low;
}

export function histogramOf(values: readonly number[], mostBins: number): Bin[] {
  const bins: Bin[] = [];
  const random = javaDoubles();
  for (const value of values) {
    const place = placeOf(bins, value);
    if (bins.at(place)?.centre === value) {
      bins[place].height++;
    } else {
      bins.splice(place, 0, { centre: value, height: 1 });
    }
    if (bins.length > mostBins) {
      mergeClosest(bins, random);
    }
  }
  return bins;
}
