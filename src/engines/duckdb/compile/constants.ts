import type { Relation } from '../../../plan/relation.js';
import { isVolatile, nodesOf } from '../../../plan/typed.js';
import type { Attribute, Typed } from '../../../plan/typed.js';
import { MillraceError } from '../../../schema/errors.js';
import { StructField, StructType } from '../../../schema/types.js';
import type { Value } from '../../../schema/values/value.js';
import type { ExpressionCompiler } from './expressions.js';

/** Spark takes a key that is a constant out of the grouping, and so leaves it the sign of its zero. */
export function isConstantIn(relation: Relation, { id }: Attribute): boolean {
  const computed = relation.kind === 'extend' ? relation.computed : [];
  const definition = computed.find(({ attribute }) => attribute.id === id)?.expression;
  return (
    definition !== undefined &&
    !isVolatile(definition) &&
    nodesOf(definition).every(({ kind }) => ['constant', 'cast', 'call'].includes(kind))
  );
}

/** The value of an expression without columns. NULL also if it cannot be computed. */
export async function valueOf(expressions: ExpressionCompiler, constant: Typed): Promise<Value> {
  if (constant.kind === 'constant') {
    return constant.value;
  }
  const { run } = expressions.builder;
  try {
    const schema = new StructType([new StructField('value', constant.type)]);
    return (await run.rows(`SELECT ${expressions.compile(constant)}`, schema))[0].get(0);
  } catch (error) {
    run.signal.throwIfAborted();
    if (!(error instanceof MillraceError)) {
      throw error;
    }
    // If a row gets as far as this condition, the query says what is wrong with it.
    return null;
  }
}
