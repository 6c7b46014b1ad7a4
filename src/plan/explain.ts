import { childRelations, subqueriesOf } from './relation.js';
import type { Computed, Query, Relation } from './relation.js';
import { labelsOf } from './typed.js';
import type { Typed } from './typed.js';

function list(expressions: readonly Typed[]): string {
  return `[${labelsOf(expressions).join(', ')}]`;
}

function definitions(computed: readonly Computed[]): string {
  const texts = computed.map(({ attribute, expression }) =>
    attribute.label === expression.label
      ? attribute.label
      : `${expression.label} AS ${attribute.label}`,
  );
  return `[${texts.join(', ')}]`;
}

function describe(relation: Relation): string {
  switch (relation.kind) {
    case 'scan':
    case 'files':
    case 'remote':
      return `Scan ${relation.description} ${list(relation.columns)}`;
    case 'range':
      return `Range (${relation.start}, ${relation.end}, step=${relation.step})`;
    case 'values':
      return `Values ${list(relation.columns)}`;
    case 'extend':
      return `Project ${definitions(relation.computed)}`;
    case 'instance':
      return `Subquery ${list(relation.columns)}`;
    case 'cache':
      return `Cache ${list(relation.columns)}`;
    case 'javaScript':
      return `JavaScript ${relation.definition.description} ${list(relation.columns)}`;
    case 'filter':
      return `Filter ${relation.condition.label}`;
    case 'aggregate':
      return `Aggregate ${list(relation.keys)}, ${definitions(relation.aggregates)}`;
    case 'generate':
      return `Generate ${relation.array.label}`;
    case 'sort': {
      const orders = relation.orders.map(
        ({ key, ascending }) => `${key.label} ${ascending ? 'ASC' : 'DESC'}`,
      );
      return `Sort [${orders.join(', ')}]`;
    }
    case 'limit':
      return `Limit ${relation.limit ?? 'all'}${relation.offset > 0 ? `, offset ${relation.offset}` : ''}`;
    case 'distinct':
      return `Distinct ${list(relation.keys)}`;
    case 'join':
      return `Join ${relation.type}${relation.condition ? `, ${relation.condition.label}` : ''}`;
    case 'setOperation':
      return `${relation.operator[0].toUpperCase()}${relation.operator.slice(1)}${relation.all ? ' all' : ''}`;
    case 'observe':
      return 'CountRows';
  }
}

function treeLines(relation: Relation, pushed: ReadonlyMap<Relation, string>): string[] {
  const children = [...subqueriesOf(relation), ...childRelations(relation)];
  const below = children.flatMap((child, index) => {
    const [first, rest] = index === children.length - 1 ? ['+- ', '   '] : [':- ', ':  '];
    return treeLines(child, pushed).map((line, at) => (at === 0 ? first : rest) + line);
  });
  const asked = pushed.has(relation) ? [`   Pushed: ${pushed.get(relation)}`] : [];
  return [describe(relation), ...asked, ...below];
}

/** The analyzed plan as a tree, under its output columns. */
export function explainQuery(
  { relation, columns }: Query,
  pushed: ReadonlyMap<Relation, string>,
): string {
  const output = columns.map(({ label, type }) => `${label}: ${type.simpleString()}`);
  return [output.join(', '), ...treeLines(relation, pushed)].join('\n');
}
