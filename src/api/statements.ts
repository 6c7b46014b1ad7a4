/** Carries out a SQL statement. */
import { alias, literal } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import { ONE_ROW } from '../plan/plan.js';
import type { Plan } from '../plan/plan.js';
import { IntegerType, StringType } from '../schema/types.js';
import type { StructType } from '../schema/types.js';
import type { Bindings } from '../sql/cursor.js';
import { parseStatement } from '../sql/parse.js';
import { requireEntries } from './arguments.js';
import { valueExpression } from './column.js';
import type { Runtime } from './runtime.js';

/** Values for `:name` in an object, or for `?` in an array. */
type SqlArguments = Readonly<Record<string, unknown>> | readonly unknown[];

const NO_ROWS: Plan = { kind: 'limit', child: ONE_ROW, limit: literal(0, IntegerType) };

function bindingsFor(runtime: Runtime, args: SqlArguments = {}): Bindings {
  const parameters = Array.isArray(args)
    ? args.map(valueExpression)
    : new Map(
        requireEntries('the value of each parameter', args as Record<string, unknown>).map(
          ([name, value]) => [name, valueExpression(value)],
        ),
      );
  return { table: (parts) => runtime.views.find(parts), parameters };
}

export function description({ fields }: StructType): Plan {
  const cell = (name: string, text: string | null): Expression =>
    alias(literal(text, StringType), name);

  const rows = fields.map(({ name, dataType }) => [
    cell('col_name', name),
    cell('data_type', dataType.simpleString()),
    cell('comment', null),
  ]);
  return rows.length > 0 ? { kind: 'values', rows } : NO_ROWS;
}

/** A view is created or dropped at once. Gives the plan of the statement's result. */
export function runStatement(runtime: Runtime, sql: string, args?: SqlArguments): Plan {
  const statement = parseStatement(sql, bindingsFor(runtime, args));
  switch (statement.kind) {
    case 'query':
      return statement.plan;
    case 'describe':
      return runtime.bySchema(statement.plan, description);
    case 'createView':
      runtime.views.create(statement.name, statement.plan, statement.replace);
      return NO_ROWS;
    case 'dropView':
      if (!runtime.views.drop(statement.name) && !statement.ifExists) {
        runtime.views.find([statement.name]);
      }
      return NO_ROWS;
  }
}
