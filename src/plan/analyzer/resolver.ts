/** Gives an expression its type. */
import { AnalysisError, DataError } from '../../schema/errors.js';
import { quoteIfNeeded, StringType, typeToSql } from '../../schema/types.js';
import { castValue } from '../casts/cast-value.js';
import { explicitCast } from '../casts/cast.js';
import { call } from '../expression.js';
import type { ColumnName, Expression, Lambda, SortOrder, TypedText } from '../expression.js';
import { fingerprint } from '../fingerprint.js';
import { extract } from '../functions/access.js';

import type { PendingLambda } from '../functions/definition.js';
import { isFoldable, ORDERABLE } from '../functions/parameters.js';
import { constant, labelled, lambdaOf, newVariable, VARIABLE_LABEL } from '../typed.js';
import type { Ordering, Shape, Typed, TypedOf } from '../typed.js';
import { resolveCall, resolveUserCall } from './calls.js';
import type { Context } from './context.js';
import { checkedBody, checkParameters } from './lambdas.js';
import { Names, withFields } from './names.js';
import type { Tier } from './names.js';
import { sameName } from './scope.js';
import { resolveSubquery } from './subqueries.js';
import { resolveWindow } from './windows.js';

const MAX_EXPRESSION_DEPTH = 500;

/** Functions that SQL lets one call without parentheses, unless a column has the name. */
const BARE_FUNCTIONS = [
  'current_date',
  'current_timestamp',
  'current_time',
  'current_user',
  'session_user',
  'grouping__id',
];

export interface Visibility {
  readonly tiers: readonly Tier[];
  /** What the arguments of an aggregate function see, if that is something else. */
  readonly aggregateTiers?: readonly Tier[] | undefined;
  /** The parameters of the enclosing lambdas, innermost first. */
  readonly variables?: readonly TypedOf<'outer'>[];
}

export class Resolver {
  readonly names: Names;

  constructor(
    readonly context: Context,
    private readonly visibility: Visibility,
    private depth = 0,
  ) {
    this.names = new Names(context, visibility.tiers);
  }

  static over(context: Context, ...tiers: Tier[]): Resolver {
    return new Resolver(context, { tiers });
  }

  resolve(expression: Expression): Typed {
    if (++this.depth > MAX_EXPRESSION_DEPTH) {
      throw new AnalysisError(
        'EXPRESSION_TOO_DEEP',
        `An expression nests deeper than the limit of ${MAX_EXPRESSION_DEPTH}`,
        {
          hint: 'Compute a part of it as a column of its own.',
        },
      );
    }
    const typed = this.resolveNode(expression);
    this.depth--;
    const { folded } = this.context;
    const value = folded.size > 0 && isFoldable(typed) ? folded.get(fingerprint(typed)) : undefined;
    return value === undefined
      ? typed
      : { kind: 'constant', value, type: typed.type, nullable: typed.nullable, label: typed.label };
  }

  condition(expression: Expression, clause: string): Typed {
    const typed = this.resolve(expression);
    if (typed.type.kind !== 'boolean') {
      const errorClass =
        clause === 'JOIN' ? 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE' : 'DATATYPE_MISMATCH';
      throw new AnalysisError(
        errorClass,
        `The ${clause} condition "${typed.label}" is ${typeToSql(typed.type)}, not BOOLEAN`,
        {
          hint: 'Compare it with something.',
        },
      );
    }
    return typed;
  }

  ordering({ child, ascending, nullsFirst }: SortOrder, key = this.resolve(child)): Ordering {
    if (!ORDERABLE.accepts(key.type)) {
      throw new AnalysisError(
        'DATATYPE_MISMATCH',
        `Cannot sort by "${key.label}": ${typeToSql(key.type)} has no order`,
      );
    }
    return { key, ascending, nullsFirst };
  }

  /** The resolver for the arguments of an aggregate function. */
  insideAggregate(): Resolver {
    const { aggregateTiers } = this.visibility;
    return aggregateTiers
      ? new Resolver(this.context, { ...this.visibility, tiers: aggregateTiers }, this.depth)
      : this;
  }

  pending({ parameters: names, body }: Lambda, onBound: (label: string) => void): PendingLambda {
    const bind = (shapes: readonly Shape[]): TypedOf<'lambda'> => {
      checkParameters(names, shapes.length);
      const parameters = names.map((name, index) => newVariable(name, shapes[index]));
      const variables = [...parameters, ...(this.visibility.variables ?? [])];
      const inner = new Resolver(this.context, { ...this.visibility, variables }, this.depth);
      const lambda = checkedBody(lambdaOf(parameters, inner.resolve(body)));
      onBound(lambda.label);
      return lambda;
    };
    return { arity: names.length, bind };
  }

  private resolveNode(expression: Expression): Typed {
    switch (expression.kind) {
      case 'literal':
        return constant(expression.value, expression.type, this.context.environment.timeZone);
      case 'typedText':
        return this.typedText(expression);
      case 'column':
        return this.column(expression);
      case 'call':
        return resolveCall(this, expression);
      case 'userCall':
        return resolveUserCall(this, expression.definition, expression.args);
      case 'cast':
        return explicitCast(this.resolve(expression.child), expression.type, expression.orNull);
      case 'alias': {
        const child = this.resolve(expression.child);
        return labelled(child, `${child.label} AS ${quoteIfNeeded(expression.names[0])}`);
      }
      case 'extract':
        return extract(this.resolve(expression.child), this.resolve(expression.key));
      case 'window':
        return resolveWindow(this, expression);
      case 'subquery':
        return resolveSubquery(this, expression);
      case 'star':
        throw new AnalysisError('INVALID_USAGE_OF_STAR_OR_REGEX', '* cannot stand here');
      case 'sortOrder':
        throw new AnalysisError(
          'INVALID_SORT_ORDER',
          'asc and desc belong in sort, orderBy or a window',
        );
      case 'lambda':
        throw new AnalysisError(
          'INVALID_LAMBDA_FUNCTION_CALL',
          'A lambda belongs in a function such as transform or filter',
        );
    }
  }

  private column(name: ColumnName): Typed {
    const [first, ...fields] = name.parts;
    const variable = this.visibility.variables?.find(({ label }) => sameName(label, first));
    if (variable && !name.origin) {
      return withFields(labelled(variable, VARIABLE_LABEL), fields);
    }
    const found = this.names.find(name) ?? this.names.metadata(name);
    if (found) {
      return found;
    }
    if (fields.length === 0 && BARE_FUNCTIONS.includes(first.toLowerCase())) {
      return this.resolve(call(first.replace('__', '_')));
    }
    throw this.names.unknown(name);
  }

  private typedText({ text, type }: TypedText): Typed {
    const zone = this.context.environment.timeZone;
    try {
      return constant(
        castValue(text, { from: StringType, to: type, zone, orNull: false }),
        type,
        zone,
      );
    } catch (error) {
      throw error instanceof DataError
        ? new AnalysisError('INVALID_TYPED_LITERAL', `'${text}' is not a ${typeToSql(type)}`)
        : error;
    }
  }
}
