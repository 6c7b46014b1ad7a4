/** Resolves function calls against the catalogue. */
import { randomBytes } from 'node:crypto';
import { AnalysisError, UnsupportedError } from '../../schema/errors.js';
import { nearest, suggest } from '../../schema/suggest.js';
import { IntegerType } from '../../schema/types.js';
import { fieldName, literal } from '../expression.js';
import type { Expression, FunctionCall, UserFunction } from '../expression.js';
import { CATALOGUE } from '../functions/catalogue.js';
import type {
  Call,
  Clock,
  FunctionDefinition,
  Generated,
  Modifiers,
  PendingLambda,
  ValueFunction,
} from '../functions/definition.js';
import { REFUSED } from '../functions/refused.js';
import { defaultLabel } from '../functions/signature.js';
import { callLabel, labelled, labelsOf } from '../typed.js';
import type { Typed } from '../typed.js';
import type { Resolver } from './resolver.js';

const NO_MODIFIERS: Modifiers = {
  distinct: false,
  filter: undefined,
  ignoreNulls: undefined,
  withinGroup: [],
};

const seeds = new WeakMap<FunctionCall, bigint>();

function newSeed(): bigint {
  return randomBytes(8).readBigInt64BE();
}

function seedOf(expression: FunctionCall): bigint {
  const seed = seeds.get(expression) ?? newSeed();
  seeds.set(expression, seed);
  return seed;
}

function callOf(
  clock: Clock,
  name: string,
  args: readonly Typed[],
  modifiers = NO_MODIFIERS,
): Call {
  return {
    timeZone: clock.timeZone,
    now: clock.now,
    name,
    args,
    argumentNames: args.map(() => undefined),
    lambdas: [],
    modifiers,
    seed: newSeed,
    invoke: (other, ...operands) => invoke(clock, other, operands, modifiers),
  };
}

/** Calls a function of the catalogue on expressions that are already resolved. */
export function invoke(
  clock: Clock,
  name: string,
  args: readonly Typed[],
  modifiers = NO_MODIFIERS,
): Typed {
  const definition = CATALOGUE.get(name) as ValueFunction;
  const call = callOf(clock, name, args, definition.kind === 'scalar' ? NO_MODIFIERS : modifiers);
  const result = definition.resolve(call);
  return labelled(result, (definition.label ?? defaultLabel)(labelsOf(args), call, result));
}

export function definitionOf(
  resolver: Resolver,
  { name }: FunctionCall,
): FunctionDefinition | UserFunction {
  const { userFunctions } = resolver.context.environment;
  const definition = userFunctions.get(name.toLowerCase()) ?? CATALOGUE.get(name.toLowerCase());
  if (!definition) {
    const kind = REFUSED.get(name.toLowerCase());
    if (kind !== undefined) {
      throw new UnsupportedError(
        `The function ${name}`,
        `Millrace has no ${kind}. A JavaScript function can stand in: see spark.udf.`,
      );
    }
    const known = [...CATALOGUE.keys(), ...userFunctions.keys()].filter((candidate) =>
      /^\w/.test(candidate),
    );
    throw new AnalysisError('UNRESOLVED_ROUTINE', `There is no function "${name}"`, {
      hint:
        nearest(name, known).length > 0
          ? suggest(name, known, 'functions')
          : "Functions have Spark's names, such as explode for UNNEST and date_format for strftime.",
    });
  }
  return definition;
}

function checkModifiers(expression: FunctionCall, definition: Partial<FunctionDefinition>): void {
  const isAggregate = definition.kind === 'aggregate';
  const clauses = [
    ['DISTINCT', expression.distinct, isAggregate],
    ['FILTER', expression.filter, isAggregate],
    ['IGNORE NULLS', expression.ignoreNulls, definition.takesIgnoreNulls],
    ['WITHIN GROUP', expression.withinGroup, definition.takesWithinGroup],
  ] as const;
  for (const [clause, given, allowed] of clauses) {
    if (given && !allowed) {
      throw new AnalysisError(
        'INVALID_SQL_SYNTAX',
        `The function ${expression.name} does not take ${clause}`,
      );
    }
  }
}

function argumentsOf({ name, args, distinct }: FunctionCall): readonly Expression[] {
  const [first] = args;
  const countsRows = name.toLowerCase() === 'count' && args.length === 1 && !distinct;
  return countsRows && first.kind === 'star' && first.target.length === 0
    ? [literal(1, IntegerType)]
    : args;
}

interface Prepared {
  readonly call: Call;
  /** To be asked after the call is resolved, when its lambdas have their labels. */
  readonly label: (result: Typed) => string;
}

export function prepareCall(
  resolver: Resolver,
  expression: FunctionCall,
  definition: FunctionDefinition,
): Prepared {
  checkModifiers(expression, definition);
  const args: Typed[] = [];
  const argumentNames: (string | undefined)[] = [];
  const lambdas: PendingLambda[] = [];
  const lambdaLabels: string[] = [];
  for (const given of argumentsOf(expression)) {
    if (lambdas.length > 0 && given.kind !== 'lambda') {
      throw new AnalysisError(
        'INVALID_LAMBDA_FUNCTION_CALL',
        `The lambdas of ${expression.name} must be its last arguments`,
      );
    }
    if (given.kind === 'lambda' && definition.takesLambdas) {
      const position = lambdas.length;
      lambdas.push(resolver.pending(given, (label) => (lambdaLabels[position] = label)));
    } else if (given.kind === 'star') {
      const expanded = resolver.names
        .expand(given)
        .map((item) => ('attribute' in item ? item.attribute : item));
      const spelled = (item: Typed): Typed =>
        item.kind === 'attribute'
          ? item
          : labelled(item, `${given.target.at(-1)}.${item.label} AS ${item.label}`);
      args.push(...expanded.map(spelled));
      argumentNames.push(...labelsOf(expanded));
    } else {
      args.push(resolver.resolve(given));
      argumentNames.push(fieldName(given));
    }
  }
  const modifiers: Modifiers = {
    distinct: expression.distinct ?? false,
    filter: expression.filter && resolver.condition(expression.filter, 'FILTER'),
    ignoreNulls: expression.ignoreNulls,
    withinGroup: (expression.withinGroup ?? []).map((order) => resolver.ordering(order)),
  };
  const name = expression.name.toLowerCase();
  const call = {
    ...callOf(resolver.context.environment, name, args, modifiers),
    argumentNames,
    lambdas,
    seed: () => seedOf(expression),
    file: resolver.names.file,
  };
  const label = (result: Typed): string => {
    const labels = [...labelsOf(args), ...lambdaLabels];
    const text =
      expression.spelling?.(labels) ?? (definition.label ?? defaultLabel)(labels, call, result);
    return modifiers.filter ? `${text} FILTER (WHERE ${modifiers.filter.label})` : text;
  };
  return { call, label };
}

export function resolveUserCall(
  resolver: Resolver,
  definition: UserFunction,
  given: readonly Expression[],
): Typed {
  const args = given.map((expression) => resolver.resolve(expression));
  const label = callLabel(definition.name, labelsOf(args));
  return { kind: 'userCall', definition, args, type: definition.returnType, nullable: true, label };
}

export function resolveCall(resolver: Resolver, expression: FunctionCall): Typed {
  const definition = definitionOf(resolver, expression);
  if ('apply' in definition) {
    checkModifiers(expression, {});
    return resolveUserCall(resolver, definition, expression.args);
  }
  if (definition.kind === 'generator') {
    throw new AnalysisError(
      'UNSUPPORTED_GENERATOR',
      `The generator ${expression.name} cannot stand inside another expression or outside SELECT`,
      {
        hint: 'Select it as a column of its own first.',
      },
    );
  }
  if (definition.kind === 'window') {
    throw new AnalysisError(
      'WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE',
      `The window function ${expression.name} needs OVER`,
    );
  }
  const inner = definition.kind === 'aggregate' ? resolver.insideAggregate() : resolver;
  const { call, label } = prepareCall(inner, expression, definition);
  const result = definition.resolve(call);
  return labelled(result, label(result));
}

/** Resolves the expression if it is a call of a generator. */
export function resolveGenerator(
  resolver: Resolver,
  expression: Expression,
): Generated | undefined {
  if (expression.kind !== 'call') {
    return undefined;
  }
  const definition = definitionOf(resolver, expression);
  return 'kind' in definition && definition.kind === 'generator'
    ? definition.resolve(prepareCall(resolver, expression, definition).call)
    : undefined;
}
