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
import type { DataFrame } from './dataset.js';
import type { SparkSession } from './session.js';

type Plain = number | bigint | Decimal | string | boolean;
type Names = readonly string[];

/** Handles missing values, which are NULL and NaN: `df.na`. */
export class DataFrameNaFunctions {
  readonly #session: SparkSession;
  readonly #plan: Plan;

  /** @internal */
  constructor(session: SparkSession, plan: Plan) {
    this.#session = session;
    this.#plan = plan;
  }

  /** Drops the rows that lack `any` value (the default), that lack `all`, or that have fewer than a number of them. */
  drop(columns?: Names): DataFrame;
  drop(how: 'any' | 'all' | number, columns?: Names): DataFrame;
  drop(first?: Names | 'any' | 'all' | number, second?: Names): DataFrame {
    const [how, names] =
      typeof first === 'object' || first === undefined
        ? (['any', first] as const)
        : [first, second];
    if (how !== 'any' && how !== 'all' && !Number.isInteger(how)) {
      throw invalidArgument(`na.drop takes any, all or a whole number, not ${how}`);
    }
    return this.#withSchema((schema) => dropMissing(this.#plan, fieldsNamed(schema, names), how));
  }

  /** One value fills the columns of its kind: numbers, strings or booleans. An object gives a value for each column. */
  fill(value: Plain, columns?: Names): DataFrame;
  fill(values: Readonly<Record<string, Plain>>): DataFrame;
  fill(given: Plain | Readonly<Record<string, Plain>>, names?: Names): DataFrame {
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
   * @param columns A name, several, or `*` for all. Those of another kind than the values stay as they are.
   * @param replacements A Map or an array of pairs, or for strings, an object.
   */
  replace(
    columns: string | Names,
    replacements:
      Iterable<readonly [Plain, Plain | null]> | Readonly<Record<string, string | null>>,
  ): DataFrame {
    const pairs =
      Symbol.iterator in replacements ? [...replacements] : Object.entries(replacements);
    return this.#withSchema((schema) =>
      replaceValues(
        this.#plan,
        fieldsNamed(schema, columns === '*' ? undefined : [columns].flat()),
        pairs,
      ),
    );
  }

  #withSchema(build: (schema: StructType) => Plan): DataFrame {
    return this.#session.frame(this.#session.runtime.bySchema(this.#plan, build));
  }
}
