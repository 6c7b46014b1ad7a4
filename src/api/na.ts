import {
  dropMissing,
  fieldsFor,
  fieldsNamed,
  fillMissing,
  replaceValues,
} from '../plan/missing-values.js';
import type { Plan } from '../plan/plan.js';
import { isRecord } from '../schema/convert.js';
import { invalidArgument } from '../schema/errors.js';
import type { StructType } from '../schema/types.js';
import type { Decimal } from '../schema/values/decimal.js';
import { requireEntries, requireNames } from './arguments.js';
import type { DataFrame } from './dataset.js';
import type { SparkSession } from './session.js';

function namesIn(columns: string | readonly string[] | undefined): string[] | undefined {
  return columns === undefined ? undefined : requireNames([columns]);
}

/** Handles missing values, which are NULL and NaN: `df.na`. */
export class DataFrameNaFunctions {
  readonly #session: SparkSession;
  readonly #plan: Plan;

  /** @internal */
  constructor(session: SparkSession, plan: Plan) {
    this.#session = session;
    this.#plan = plan;
  }

  /** Drops the rows that lack a value in any of these columns, or in any column at all. */
  drop(columns?: readonly string[]): DataFrame;
  /**
   * Drops the rows that lack `any` value, that lack `all`, or that have fewer than a number of
   * them.
   */
  drop(how: 'any' | 'all' | number, columns?: readonly string[]): DataFrame;
  drop(first?: readonly string[] | 'any' | 'all' | number, second?: readonly string[]): DataFrame {
    const [how, columns] =
      typeof first === 'object' || first === undefined
        ? (['any', first] as const)
        : [first, second];
    if (how !== 'any' && how !== 'all' && !Number.isInteger(how)) {
      throw invalidArgument(
        `na.drop takes any, all or a whole number, not ${how}`,
        'Name the columns in an array.',
      );
    }
    const names = namesIn(columns);
    return this.#withSchema((schema) => dropMissing(this.#plan, fieldsNamed(schema, names), how));
  }

  /**
   * Fills the columns of the value's kind: numbers, strings or booleans. The others stay as they
   * are.
   */
  fill(value: number | bigint | Decimal | string | boolean, columns?: readonly string[]): DataFrame;
  /** Fills each column that the object names with its value. */
  fill(values: Readonly<Record<string, number | bigint | Decimal | string | boolean>>): DataFrame;
  fill(
    given:
      | number
      | bigint
      | Decimal
      | string
      | boolean
      | Readonly<Record<string, number | bigint | Decimal | string | boolean>>,
    columns?: readonly string[],
  ): DataFrame {
    const names = namesIn(columns);
    return this.#withSchema((schema) => {
      const fills = isRecord(given)
        ? Object.entries(given).map(
            ([name, value]) => [fieldsNamed(schema, [name])[0], value] as const,
          )
        : fieldsFor(given, fieldsNamed(schema, names)).map((field) => [field, given] as const);
      return fillMissing(this.#plan, fills);
    });
  }

  /**
   * Replaces whole values by others of their kind, or by NULL.
   * @param columns - A name, several, or `*` for all. Those of another kind than the values stay as they are.
   * @param replacements - A Map or an array of pairs, or for strings, an object.
   */
  replace(
    columns: string | readonly string[],
    replacements:
      | Iterable<
          readonly [
            number | bigint | Decimal | string | boolean,
            number | bigint | Decimal | string | boolean | null,
          ]
        >
      | Readonly<Record<string, string | null>>,
  ): DataFrame {
    const names = columns === '*' ? undefined : requireNames([columns]);
    const pairs =
      typeof replacements === 'object' && replacements !== null && Symbol.iterator in replacements
        ? [...replacements]
        : requireEntries('the replacement of each value', replacements);
    if (!pairs.every((pair) => Array.isArray(pair) && pair.length === 2)) {
      throw invalidArgument(
        'na.replace takes pairs of a value and its replacement',
        'Write [[0, null]].',
      );
    }
    return this.#withSchema((schema) =>
      replaceValues(this.#plan, fieldsNamed(schema, names), pairs),
    );
  }

  #withSchema(build: (schema: StructType) => Plan): DataFrame {
    return this.#session.frame(this.#session.runtime.bySchema(this.#plan, build));
  }
}
