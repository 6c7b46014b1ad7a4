/** The SELECTs of one read. */
import type { ScanRequest } from '../../plan/scan.js';
import type { StructType } from '../../schema/types.js';
import type { Column } from '../column.js';
import { DATABASES } from '../databases.js';
import type { Dialect } from '../dialect.js';
import { matchColumns } from '../match-columns.js';
import type { ReadOrder } from './order.js';
import { partitionsOf } from './partitions.js';
import { testOf } from './where.js';

export interface Statements {
  /** One for each part of the read. */
  readonly selects: readonly string[];
  /** The columns of their results. */
  readonly columns: readonly Column[];
  /** What they ask for, in one line. */
  readonly summary: string;
}

const MAY_SORT = /\border\b.*\bby\b/is;

function fromClause({ relation }: ReadOrder, dialect: Dialect): string {
  switch (relation.kind) {
    case 'table':
      return dialect.quoteTable(relation);
    case 'subquery':
      return `${relation.sql}\n`;
    case 'query':
      return `(${relation.sql}\n) millrace_query`;
  }
}

/** It gives the columns, and no rows. */
export function probeOf(order: ReadOrder, dialect: Dialect): string {
  return `SELECT * FROM ${fromClause(order, dialect)} LIMIT 0`;
}

/**
 * @param all The columns that the probe gave.
 * @param selected Gives the items of the SELECT, for another reader than the dialect's own.
 */
export function statementsOf(
  order: ReadOrder,
  dialect: Dialect,
  schema: StructType,
  all: readonly Column[],
  request: ScanRequest,
  selected?: (column: Column, position: number) => string,
): Statements {
  const { relation, zone, settings } = order;
  const rules = dialect.readRules;
  const matched = matchColumns(schema, all, order.place);
  const operands = matched.map((column, at) => ({
    name: dialect.quoteName(column.name),
    column,
    type: schema.fields[at].dataType,
    zone,
    zeroDatesAreNull: settings.zeroDatesAreNull && rules.hasZeroDates,
    rules,
  }));
  const test = order.pushesFilters && request.filter ? testOf(request.filter, operands) : undefined;
  const limit =
    order.pushesLimits && (!request.filter || test?.isExact) ? request.limit : undefined;
  const columns = request.positions.map((position) => matched[position]);
  const asksForAll = !test && limit === undefined && columns.length === all.length;
  if (
    relation.kind === 'query' &&
    !DATABASES[settings.dialect].keepsSubqueryOrder &&
    !selected &&
    (asksForAll || MAY_SORT.test(relation.sql))
  ) {
    return { selects: [relation.sql], columns: all, summary: 'the query as it is written' };
  }
  const partitions = partitionsOf(order, all, dialect);
  const ending = (conditions: readonly string[]): string =>
    (conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : '') +
    (limit === undefined ? '' : ` LIMIT ${limit}`);
  const tests = test ? [test.sql] : [];
  const items = columns.map(selected ?? ((column) => rules.selected(column)));
  const start = `SELECT ${items.join(', ') || 1} FROM ${fromClause(order, dialect)}`;
  const parts =
    partitions.length > 0 ? partitions.map((partition) => [partition, ...tests]) : [tests];
  const names = columns.map(({ name }) => dialect.quoteName(name)).join(', ') || 1;
  return {
    selects: parts.map((conditions) => start + ending(conditions)),
    columns,
    summary: `SELECT ${names}${ending(tests)}${parts.length > 1 ? `, in ${parts.length} parts` : ''}`,
  };
}
