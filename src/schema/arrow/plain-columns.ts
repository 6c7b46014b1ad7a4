/** Tight loops for the most common columns. Each gives up at a NULL or at any other form of value. */
import type { DataType } from '../types.js';

interface Plain {
  readonly values: ArrayBufferView;
  readonly valueOffsets?: Int32Array;
}

/** Up to this length, copying ASCII by hand is faster than a call into the encoder. */
const SHORT_TEXT = 32;

/** Writes well-formed text as UTF-8, and gives its size. */
export function writeText(text: string, bytes: Buffer, at: number): number {
  const { length } = text;
  let bits = length <= SHORT_TEXT ? 0 : 128;
  for (let index = 0; index < length && bits < 128; index++) {
    bits |= bytes[at + index] = text.charCodeAt(index);
  }
  return bits < 128 ? length : bytes.write(text, at);
}

function plainTexts(values: readonly unknown[]): Plain | undefined {
  const valueOffsets = new Int32Array(values.length + 1);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== 'string') {
      return undefined;
    }
    valueOffsets[index + 1] = valueOffsets[index] + value.length;
  }
  // Only for ASCII are there as many bytes as characters.
  const bytes = Buffer.from(values.join(''));
  return bytes.length === valueOffsets[values.length]
    ? { values: new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length), valueOffsets }
    : undefined;
}

function plainInts(values: readonly unknown[]): Plain | undefined {
  const ints = new Int32Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== 'number' || (value | 0) !== value) {
      return undefined;
    }
    ints[index] = value;
  }
  return { values: ints };
}

function plainLongs(values: readonly unknown[]): Plain | undefined {
  const halves = new Int32Array(values.length * 2);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== 'number' || !Number.isSafeInteger(value)) {
      return undefined;
    }
    halves[index * 2] = value;
    halves[index * 2 + 1] = Math.floor(value / 2 ** 32);
  }
  return { values: new BigInt64Array(halves.buffer) };
}

function plainDoubles(values: readonly unknown[]): Plain | undefined {
  const doubles = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value !== 'number') {
      return undefined;
    }
    doubles[index] = value;
  }
  return { values: doubles };
}

const LOOPS: Partial<Record<DataType['kind'], (values: readonly unknown[]) => Plain | undefined>> =
  {
    string: plainTexts,
    integer: plainInts,
    long: plainLongs,
    double: plainDoubles,
  };

export function encodePlain(values: readonly unknown[], type: DataType): Plain | undefined {
  return LOOPS[type.kind]?.(values);
}
