/** Spark SQL has no way to name a value inside an expression, so each step is a column of a subquery. */
import { query } from '../../engines/spark/frames.js';
import type { Frame } from '../../plan/frame.js';

/** Gives SQL that stands for the value, and is cheap to repeat. The value must be one that cannot fail. */
export type Hold = (sql: string) => string;

/** Where no column can be added, as in a lambda. */
export const inline: Hold = (sql) => `(${sql})`;

export class Steps {
  private readonly layers: string[][] = [];
  private count = 0;

  /** For one column, each of whose steps may use those before it. */
  chain(depth = 0): Hold {
    return (sql) => {
      if (/^\w+$/.test(sql)) {
        return sql;
      }
      const name = `step${this.count++}`;
      (this.layers[depth++] ??= []).push(`${sql} AS ${name}`);
      return name;
    };
  }

  /** For steps that may use all those so far. */
  afterAll(): Hold {
    return this.chain(this.layers.length);
  }

  /** @param items They may use the input's columns and every step. */
  select(items: readonly string[], input: Frame): Frame {
    return query([input], (name) => {
      const table = this.layers.reduce(
        (inner, layer) => `(SELECT *, ${layer.join(', ')} FROM ${inner})`,
        name,
      );
      return `SELECT ${items.join(', ')} FROM ${table}`;
    });
  }
}

/** NULL unless every test holds. */
export function when(tests: readonly (string | false)[], value: string): string {
  const needed = tests.filter((test) => test !== false);
  return needed.length === 0 ? value : `IF(${needed.join(' AND ')}, ${value}, NULL)`;
}

/** NULL if an item that is not NULL converts to NULL. */
export function everyItemSql(array: string, convert: (item: string) => string, hold: Hold): string {
  const converted = hold(`transform(${array}, item -> ${convert('item')})`);
  const valuesIn = (items: string): string => `array_size(array_compact(${items}))`;
  return when([`${valuesIn(converted)} = ${valuesIn(array)}`], converted);
}
