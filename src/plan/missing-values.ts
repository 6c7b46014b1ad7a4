/** The plans of `na.drop`, `na.fill` and `na.replace`. */
import { AnalysisError, invalidArgument } from '../schema/errors.js';
import { quoteValue } from '../schema/misfit.js';
import { suggest } from '../schema/suggest.js';
import { isFloating, isNumeric } from '../schema/type-traits.js';
import { DoubleType, IntegerType } from '../schema/types.js';
import type { DataType, StructField, StructType } from '../schema/types.js';
import { balanced, call, cast, column, literal } from './expression.js';
import type { Expression, Literal } from './expression.js';
import { literalOf } from './literals.js';
import type { Plan } from './plan.js';

/** The fields with these names, or all. A name may be in backticks. */
export function fieldsNamed(
  schema: StructType,
  names: readonly string[] | undefined,
): readonly StructField[] {
  return (
    names?.map((name) => {
      const plain = name.replace(/^`(.*)`$/s, '$1').toLowerCase();
      const field = schema.fields.find((candidate) => candidate.name.toLowerCase() === plain);
      if (!field) {
        throw new AnalysisError('UNRESOLVED_COLUMN', `There is no column "${name}"`, {
          hint: suggest(name, schema.fieldNames(), 'columns'),
        });
      }
      return field;
    }) ?? schema.fields
  );
}

/** NaN counts as missing too. */
function nanAsNull({ name, dataType }: StructField): Expression {
  return isFloating(dataType) ? call('nanvl', column(name), literal(null, dataType)) : column(name);
}

function familyOf(type: DataType): string {
  return isNumeric(type) ? 'number' : type.kind;
}

function replacementOf(value: unknown): Literal {
  const given = typeof value === 'number' ? literal(value, DoubleType) : literalOf(value);
  if (!['number', 'string', 'boolean'].includes(familyOf(given.type))) {
    throw invalidArgument(`Expected a number, a string or a boolean, not ${quoteValue(value)}`);
  }
  return given;
}

/** @param how `any` drops a row that lacks any value, `all` one that lacks all, and a number one that has fewer. */
export function dropMissing(
  child: Plan,
  fields: readonly StructField[],
  how: 'any' | 'all' | number,
): Plan {
  const least = how === 'any' ? fields.length : how === 'all' ? 1 : how;
  const tests = fields.map((field) => call('isnotnull', nanAsNull(field)));
  if (tests.length > 0 && (least === 1 || least === tests.length)) {
    return { kind: 'filter', child, condition: balanced(least === 1 ? 'or' : 'and', tests) };
  }
  const present = balanced('+', [
    literal(0, IntegerType),
    ...tests.map((test) => cast(test, IntegerType)),
  ]);
  return { kind: 'filter', child, condition: call('>=', present, literal(least, IntegerType)) };
}

/** Each value is cast to its column's type. */
export function fillMissing(
  child: Plan,
  fills: readonly (readonly [StructField, unknown])[],
): Plan {
  const filled = ([field, value]: readonly [StructField, unknown]): [string, Expression] => [
    field.name,
    call('coalesce', nanAsNull(field), cast(replacementOf(value), field.dataType)),
  ];
  return { kind: 'withColumns', child, columns: fills.map(filled) };
}

/** The fields that hold values like this one: numbers, strings or booleans. */
export function fieldsFor(value: unknown, fields: readonly StructField[]): StructField[] {
  const family = familyOf(replacementOf(value).type);
  return fields.filter(({ dataType }) => familyOf(dataType) === family);
}

export function replaceValues(
  child: Plan,
  fields: readonly StructField[],
  pairs: readonly (readonly [unknown, unknown])[],
): Plan {
  const families = new Set(
    pairs
      .flatMap(([from, to]) => (to === null ? [from] : [from, to]))
      .map((value) => familyOf(replacementOf(value).type)),
  );
  if (families.size > 1) {
    throw invalidArgument(
      'The values and their replacements must be all numbers, all strings or all booleans',
      "An object's keys are strings: use a Map for numbers.",
    );
  }
  const replaced = ({ name, dataType }: StructField): [string, Expression] => {
    const branches = pairs.flatMap(([from, to]) => [
      call('=', column(name), literalOf(from)),
      cast(to === null ? literalOf(to) : replacementOf(to), dataType),
    ]);
    return [name, { ...call('when'), args: [...branches, column(name)] }];
  };
  return pairs.length === 0
    ? child
    : { kind: 'withColumns', child, columns: fieldsFor(pairs[0][0], fields).map(replaced) };
}
