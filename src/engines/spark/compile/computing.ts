/** The statements that compute columns: for each row, or for groups. */
import { inLayers } from '../../../plan/layers.js';
import type { Computed, RelationOf } from '../../../plan/relation.js';
import { attributesOf, isVolatile, mapChildren, newAttribute } from '../../../plan/typed.js';
import type { Attribute, Typed } from '../../../plan/typed.js';
import type { ArrayType, StructType } from '../../../schema/types.js';
import { columnName } from './expressions.js';
import { variable } from './lambdas.js';
import { structSql } from './literals.js';
import type { Selects } from './selects.js';
import { nested } from './statement.js';
import type { Statement, Table } from './statement.js';

export function compileValues(
  selects: Selects,
  { rows, columns }: RelationOf<'values'>,
): Statement {
  const names = columns.map(columnName).join(', ') || 'nothing';
  const cells = rows.map((row) => selects.expressions.list(row) || '0');
  if (rows.flat().every(({ kind }) => kind === 'constant')) {
    const texts = cells.map((row) => `(${row})`).join(', ');
    return selects.statement(`SELECT * FROM VALUES ${texts} AS t(${names})`);
  }
  // VALUES takes only what Spark can compute while it plans.
  const structs = cells.map((row) => `struct(${row})`).join(', ');
  const all = selects.statement(`SELECT array(${structs}) AS given`);
  return selects.select([`inline(given) AS (${names})`], nested(all));
}

function selectLayer(
  selects: Selects,
  layer: readonly Computed[],
  ids: ReadonlySet<number>,
  source: Table,
): Statement {
  const byId = new Map(layer.map((computed) => [computed.attribute.id, computed]));
  const views: string[] = [];
  const items = [...ids].map((id) => {
    const computed = byId.get(id);
    if (computed?.expression.kind !== 'call' || computed.expression.name !== 'json_tuple') {
      return computed ? selects.item(computed) : columnName({ id });
    }
    // To Spark it is a generator, of one row.
    const { args, type } = computed.expression;
    const names = args.slice(1).map(variable);
    views.push(
      `LATERAL VIEW json_tuple(${selects.expressions.list(args)}) ${variable()} AS ${names.join(', ')}`,
    );
    const tuple = structSql((type as ArrayType).elementType as StructType, names);
    return `array(${tuple}) AS ${columnName({ id })}`;
  });
  return selects.select(items, source, views.join(' '));
}

export function compileExtend(selects: Selects, top: RelationOf<'extend'>): Statement {
  const chain = selects.chainOf(top);
  const layers = inLayers(chain.flatMap((link) => selects.demands.of(link).live));
  // For each layer, the columns that are used after it.
  const wanted = [selects.demands.of(top).ids];
  for (const layer of layers.toReversed()) {
    const before = new Set(wanted[0]);
    for (const { expression } of layer.filter(({ attribute }) => before.delete(attribute.id))) {
      attributesOf(expression).forEach(({ id }) => before.add(id));
    }
    wanted.unshift(before);
  }
  let source = selects.inputOf(
    chain[0].child,
    layers.flat().map(({ expression }) => expression),
  );
  let built: Statement | undefined;
  for (const [index, layer] of layers.entries()) {
    source = built ? selects.asTable(built, top) : source;
    built = selectLayer(selects, layer, wanted[index + 1], source);
  }
  return built ?? selects.select(selects.used(top), source);
}

export function compileAggregate(selects: Selects, relation: RelationOf<'aggregate'>): Statement {
  const { child, keys, sets } = relation;
  // Spark takes no random value as an aggregate's argument, so those become columns first.
  const drawn: Computed[] = [];
  const steady = (expression: Typed): Typed => {
    if (!isVolatile(expression)) {
      return expression;
    }
    const attribute = newAttribute(expression.label, expression);
    drawn.push({ attribute, expression });
    return attribute;
  };
  const aggregates = selects.demands.of(relation).live.map(({ attribute, expression }) => ({
    attribute,
    expression: mapChildren(expression, steady),
  }));
  const rows = selects.unsplit(child);
  const source =
    drawn.length > 0
      ? nested(selects.select(['*', ...drawn.map((column) => selects.item(column))], rows))
      : rows;
  const names = (columns: readonly Attribute[]): string => columns.map(columnName).join(', ');
  const items = [...keys.map(columnName), ...aggregates.map((computed) => selects.item(computed))];
  const listed = sets && ` GROUPING SETS (${sets.map((set) => `(${names(set)})`).join(', ')})`;
  const groupBy = keys.length > 0 || listed ? `GROUP BY ${names(keys)}${listed ?? ''}` : '';
  return selects.select(items.length > 0 ? items : ['count(1) AS nothing'], source, groupBy);
}

export function compileGenerate(selects: Selects, relation: RelationOf<'generate'>): Statement {
  const { child, array, outer, element, position } = relation;
  const used = selects.used(relation);
  const [generator, columns] = used.includes(columnName(position))
    ? ['posexplode', [position, element]]
    : ['explode', [element]];
  const view = `${generator}(${columnName(array)}) g AS ${selects.expressions.list(columns)}`;
  return selects.select(used, selects.table(child), `LATERAL VIEW ${outer ? 'OUTER ' : ''}${view}`);
}
