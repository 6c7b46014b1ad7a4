/**
 * DuckDB skips a row group only where a stored column itself is compared with a constant. Behind
 * Spark's casts it does not see that, so such comparisons are given to the scan once more, as limits.
 */
import { holdsEveryValue } from '../../../plan/casts/rules.js';
import { about } from '../../../plan/conditions.js';
import type { Conditions } from '../../../plan/conditions.js';
import { isFoldable } from '../../../plan/functions/parameters.js';
import { MIRRORED } from '../../../plan/predicates.js';
import type { Limit, ParquetLayout } from '../../../plan/scan.js';
import type { Attribute, Typed } from '../../../plan/typed.js';
import { isIntegral, isNumeric, isTimestamp, positionOf } from '../../../schema/type-traits.js';
import type { Timestamp } from '../../../schema/values/datetime.js';
import { Decimal, parseDecimal } from '../../../schema/values/decimal.js';
import { valueOf } from '../compile/constants.js';
import type { ExpressionCompiler } from '../compile/expressions.js';
import { constantSql } from '../compile/literals.js';

type Operator = Limit['operator'];

function columnIn(expression: Typed): Typed {
  return expression.kind === 'cast' && holdsEveryValue(expression.child.type, expression.type)
    ? columnIn(expression.child)
    : expression;
}

function comparisonsOf(condition: Typed): [Typed, Operator, Typed][] {
  if (condition.kind !== 'call' || condition.args.length !== 2) {
    return [];
  }
  const [left, right] = condition.args;
  const operators = (condition.name === '=' ? ['<=', '>='] : [condition.name]) as Operator[];
  return operators
    .filter((operator) => ['<', '<=', '>', '>='].includes(operator))
    .map((operator) =>
      isFoldable(left) ? [right, MIRRORED[operator] as Operator, left] : [left, operator, right],
    );
}

export async function limitsOf(
  expressions: ExpressionCompiler,
  conditions: Conditions,
  columns: readonly Attribute[],
): Promise<Limit[]> {
  const limits: Limit[] = [];
  for (const [left, operator, right] of about(conditions, () => true).flatMap(comparisonsOf)) {
    const inner = columnIn(left);
    const column = columns.find(({ id }) => inner.kind === 'attribute' && inner.id === id);
    if (column && isFoldable(right) && (isNumeric(right.type) || isTimestamp(right.type))) {
      const given = (await valueOf(expressions, right)) as Timestamp | Decimal | number | null;
      const number =
        given !== null && isTimestamp(right.type) ? (given as Timestamp).micros : given;
      const value = number === null ? undefined : parseDecimal(number.toString());
      limits.push(...(value ? [{ column: column.label, operator, value }] : []));
    }
  }
  return limits;
}

/** The last whole number of units of 10^-scale that passes. */
function edgeOf({ operator, value }: Limit, scale: number): bigint {
  const scaled = value.unscaled * 10n ** BigInt(Math.max(0, scale - value.scale));
  const unit = 10n ** BigInt(Math.max(0, value.scale - scale));
  const floor = scaled / unit - (scaled % unit < 0n ? 1n : 0n);
  const ceiling = floor + (scaled % unit === 0n ? 0n : 1n);
  return { '<': ceiling - 1n, '<=': floor, '>': floor + 1n, '>=': ceiling }[operator];
}

function edgeSql(limit: Limit, { stored, times }: ParquetLayout, at: number): string | undefined {
  const type = stored.fields[at].dataType;
  const edge = edgeOf(limit, type.kind === 'decimal' ? type.scale : 0);
  const isWithin = (number: bigint, size: bigint): boolean => -size < number && number < size;
  if (isIntegral(type) || (type.kind === 'decimal' && type.scale === 0)) {
    return isWithin(edge, 2n ** 63n) ? String(edge) : undefined;
  }
  if (type.kind === 'decimal') {
    const fits = isWithin(edge, 10n ** BigInt(type.precision));
    return fits ? constantSql(new Decimal(edge, type.scale), type) : undefined;
  }
  const nanos = edge * 1000n + (limit.operator.startsWith('<') ? 999n : 0n);
  if (!isWithin(nanos, 2n ** 63n - 1n)) {
    return undefined;
  }
  if (times[at] === 'localNanos') {
    return `make_timestamp_ns(${nanos})`;
  }
  return times[at] === 'zoned' || times[at] === 'zonedNanos'
    ? `make_timestamptz(${edge})`
    : undefined;
}

/** Conditions on the stored columns, which are named `field0` and so on. */
export function limitsSql(limits: readonly Limit[], layout: ParquetLayout): string[] {
  return limits.flatMap((limit) => {
    const at = positionOf(layout.stored, limit.column);
    const edge = at < 0 ? undefined : edgeSql(limit, layout, at);
    return edge === undefined ? [] : [`field${at} ${limit.operator[0]}= ${edge}`];
  });
}
