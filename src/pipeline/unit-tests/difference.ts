/** How a node's rows differ from those that a test expects, in lines for people. */
import type { Row } from '../../schema/row.js';
import type { DataType, StructType } from '../../schema/types.js';
import { equalityKey } from '../../schema/values/comparison.js';
import { asBuffer, formatValue } from '../../schema/values/text.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import type { FixtureRow } from './fixture.js';
import { counted, countText } from '../wording.js';

const MOST_SHOWN = 10;

function keyText(name: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(name) ? name : JSON.stringify(name);
}

function mapText(pairs: readonly string[]): string {
  return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
}

/** As a test would write it, so that it can be pasted there. */
function valueText(value: Value, type: DataType, zone: TimeZone): string {
  if (value === null) {
    return 'null';
  }
  switch (type.kind) {
    case 'string':
      return JSON.stringify(value);
    case 'binary':
      return JSON.stringify(asBuffer(value as Uint8Array).toString('base64'));
    case 'array':
      return `[${(value as Value[]).map((item) => valueText(item, type.elementType, zone)).join(', ')}]`;
    case 'map':
      return mapText(
        [...(value as Map<Value, Value>)].map(
          ([key, item]) =>
            `${valueText(key, type.keyType, zone)}: ${valueText(item, type.valueType, zone)}`,
        ),
      );
    case 'struct':
      return recordText((value as Row).values, type, zone);
    default:
      return formatValue(value, type, zone);
  }
}

function recordText(values: readonly Value[], { fields }: StructType, zone: TimeZone): string {
  return mapText(
    fields.map(
      ({ name, dataType }, at) => `${keyText(name)}: ${valueText(values[at], dataType, zone)}`,
    ),
  );
}

/** The rows that are left once each of the others has taken away one that equals it. */
function without(rows: readonly FixtureRow[], others: readonly FixtureRow[]): FixtureRow[] {
  const counts = new Map<unknown, number>();
  for (const key of others.map(({ values }) => equalityKey(values))) {
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return rows.filter(({ values }) => {
    const key = equalityKey(values);
    const count = counts.get(key) ?? 0;
    counts.set(key, count - 1);
    return count <= 0;
  });
}

function changedColumns(one: FixtureRow, other: FixtureRow): number[] {
  return [...one.values.keys()].filter(
    (at) => equalityKey([one.values[at]]) !== equalityKey([other.values[at]]),
  );
}

/** Takes out the candidate that is most like the row, if at least half of their cells are equal. */
function takeNearest(row: FixtureRow, candidates: FixtureRow[]): FixtureRow | undefined {
  const gaps = candidates.map((candidate) => changedColumns(row, candidate).length);
  const least = gaps.reduce((one, other) => Math.min(one, other), Infinity);
  return least * 2 <= row.values.length ? candidates.splice(gaps.indexOf(least), 1)[0] : undefined;
}

export class Difference {
  /** @param schema The columns that are compared, which are those that the rows hold. */
  constructor(
    private readonly schema: StructType,
    private readonly zone: TimeZone,
  ) {}

  /** Gives no line if the rows are the same. */
  lines(
    expected: readonly FixtureRow[],
    actual: readonly FixtureRow[],
    isOrdered: boolean,
  ): string[] {
    const [missing, unexpected] = [without(expected, actual), without(actual, expected)];
    if (missing.length + unexpected.length === 0) {
      return isOrdered ? this.orderLines(expected, actual) : [];
    }
    const lines = missing
      .slice(0, MOST_SHOWN)
      .flatMap((row) => this.missingLines(row, takeNearest(row, unexpected)));
    const more = [missing, unexpected].reduce(
      (sum, { length }) => sum + Math.max(0, length - MOST_SHOWN),
      0,
    );
    return [
      `expected ${counted(expected.length, 'row')}, got ${countText(actual.length)}`,
      ...lines,
      ...unexpected.slice(0, MOST_SHOWN).map((row) => `  unexpected  ${this.rowText(row)}`),
      ...(more > 0 ? [`  and ${more} more`] : []),
    ];
  }

  private orderLines(expected: readonly FixtureRow[], actual: readonly FixtureRow[]): string[] {
    const at = expected.findIndex((row, index) => changedColumns(row, actual[index]).length > 0);
    return at < 0
      ? []
      : [
          `the rows are right, but their order differs from row ${at + 1} on`,
          `  expected    ${this.rowText(expected[at])}`,
          `  got         ${this.rowText(actual[at])}`,
        ];
  }

  private missingLines(row: FixtureRow, nearest: FixtureRow | undefined): string[] {
    if (!nearest) {
      return [`  missing     ${this.rowText(row)}`];
    }
    const cells = changedColumns(row, nearest).map((at) => {
      const { name, dataType } = this.schema.fields[at];
      const [wanted, got] = [row, nearest].map(({ values }) =>
        valueText(values[at], dataType, this.zone),
      );
      return `                ${keyText(name)}: expected ${wanted}, got ${got}`;
    });
    return [`  changed     ${this.rowText(row)}`, ...cells];
  }

  private rowText({ values, position }: FixtureRow): string {
    return (
      recordText(values, this.schema, this.zone) + (position ? `  # line ${position.line}` : '')
    );
  }
}
