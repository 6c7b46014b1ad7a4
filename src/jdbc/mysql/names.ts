import type { TableName } from '../relation.js';

export function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

export function quoteTable({ schema, table }: TableName): string {
  return `${schema ? `${quoteName(schema.text)}.` : ''}${quoteName(table.text)}`;
}
