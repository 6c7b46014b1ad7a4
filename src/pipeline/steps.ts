/** Turns the `steps` of a transform into plan nodes. */
import { dirname } from 'node:path';
import type { Plan } from '../plan/plan.js';
import { nearest, suggest } from '../schema/suggest.js';
import type { Bindings } from '../sql/cursor.js';
import { parseExpressionText, parseSortOrderText } from '../sql/parse.js';
import type { Step, StepContext } from '../transforms/step.js';
import { STEPS } from '../transforms/steps.js';
import { asMistake, Mistake } from './errors.js';
import { UNKNOWN_PLAN } from './mistakes.js';
import { sqlOf } from './placeholders.js';
import type { Scope } from './scope.js';
import { parsedIn, positionOfError, schemaIn } from './sql-positions.js';
import { bindingsIn } from './tables.js';
import type { FindNode } from './tables.js';
import { optionsAt } from './yaml/options.js';
import { readTolerantly } from './yaml/tolerance.js';
import { entriesOf, scalarsIn } from './yaml/tree.js';
import type { Entry, Scalar, Tree } from './yaml/tree.js';

/** A plan, and the YAML that its last node was made from. */
export interface Stage {
  readonly plan: Plan;
  readonly origin: Tree;
}

/** The steps of other tools, and what does their work here. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/^rename/i, 'Write withColumnsRenamed: { old: new }.'],
  [/^(?:cast|convert)/i, 'Write withColumns: { qty: CAST(qty AS int) }, or declare a schema.'],
  [
    /^(?:explode|flatten|unnest)/i,
    'Write selectExpr: inline(data) for an array of objects, or withColumns: { item: explode_outer(items) }.',
  ],
];

function stepNamed({ text, position }: Scalar): Step {
  if (Object.hasOwn(STEPS, text)) {
    return STEPS[text];
  }
  const names = Object.keys(STEPS);
  const hint =
    STAND_INS.find(([name]) => name.test(text))?.[1] ??
    (nearest(text, names).length > 0
      ? suggest(text, names, 'steps')
      : `The steps are: ${names.join(', ')}.`);
  throw new Mistake(position, `There is no step "${text}"`, hint);
}

/** An item is one step, or a step together with the one that must follow it. */
function callsIn(item: Tree): readonly Entry[] {
  if (item.kind === 'scalar') {
    return [{ key: item, value: { kind: 'empty', position: item.position } }];
  }
  const entries = entriesOf(item, 'A step');
  const steps = entries.map(({ key }) => stepNamed(key));
  const isPair = entries.length === 2 && steps[0].followedBy === entries[1].key.text;
  if (entries.length !== 1 && !isPair) {
    throw new Mistake(
      (entries.at(1)?.key ?? item).position,
      'Each item of "steps" must be one step',
      'Start each step with a dash of its own.',
    );
  }
  return entries;
}

function contextOf(value: Tree, scope: Scope, findNode: FindNode): Omit<StepContext, 'previous'> {
  const scalars = scalarsIn(value);
  const scalarWith = (text: string): Scalar | undefined =>
    scalars.find((scalar) => scalar.text === text);
  const parser =
    <Result>(parse: (text: string, bindings: Bindings) => Result) =>
    (sql: string): Result => {
      const scalar = scalarWith(sql) as Scalar;
      return parsedIn(scalar, () => parse(sql, bindingsIn(scalar, scope, findNode)));
    };
  const expression = parser(parseExpressionText);
  return {
    expression,
    namedExpressions: (sql) =>
      entriesOf(value, 'A step').map(({ key }) => [key.text, expression(sql[key.text])]),
    sortOrder: parser(parseSortOrderText),
    node: (name) => ({
      kind: 'view',
      name,
      plan: findNode(name, (scalarWith(name) ?? value).position),
    }),
    schema: (ddl) => {
      const scalar = scalars.find((each) => scope.fill(each) === ddl) as Scalar;
      return schemaIn(scalar, ddl);
    },
    folder: dirname(scope.file),
    parameters: scope.parameters,
  };
}

/** These leave the columns as they are, so the steps after one that is wrong can still be checked. */
const KEEP_COLUMNS = [
  'filter',
  'where',
  'sort',
  'orderBy',
  'limit',
  'offset',
  'distinct',
  'dropDuplicates',
];

export function buildSteps(
  items: readonly Tree[],
  input: Plan,
  scope: Scope,
  findNode: FindNode,
): Stage[] {
  const { mistakes } = scope;
  const calls = items.flatMap(
    (item): readonly (Entry | undefined)[] => mistakes.attempt(() => callsIn(item)) ?? [undefined],
  );
  let plan = input;

  function build(key: Scalar, value: Tree, index: number): Plan {
    const step = stepNamed(key);
    if (step.followedBy !== undefined && calls.at(index + 1)?.key.text !== step.followedBy) {
      throw new Mistake(
        key.position,
        `The step "${key.text}" must be followed by "${step.followedBy}"`,
      );
    }
    const given = value.kind === 'empty' ? { ...value, position: key.position } : value;
    const textOf = step.holdsSql ? sqlOf : scope.fill;
    const options = optionsAt(given, step.options, `The step "${key.text}"`, textOf);
    const previous = index > 0 ? calls[index - 1]?.key.text : undefined;
    try {
      return step.build(options, plan, { ...contextOf(value, scope, findNode), previous });
    } catch (error) {
      throw asMistake(error, (cause) => positionOfError(value, cause));
    }
  }

  return calls.map((call, index) => {
    const built =
      call && readTolerantly(call.value, (value) => build(call.key, value, index), mistakes);
    plan = built ?? (call && KEEP_COLUMNS.includes(call.key.text) ? plan : UNKNOWN_PLAN);
    return { plan, origin: call?.value ?? items[0] };
  });
}
