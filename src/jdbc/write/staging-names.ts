/** The names of the tables that a write keeps beside its target for a while. */
import { createHash, randomBytes } from 'node:crypto';
import type { TableName } from '../relation.js';

function prefixOf({ table }: TableName): string {
  return `millrace_stage_${createHash('sha256').update(table.text).digest('hex').slice(0, 16)}_`;
}

export function sibling(target: TableName, name: string): TableName {
  return { ...target, table: { text: name, quoted: true } };
}

export function newStagingName(target: TableName): TableName {
  return sibling(target, prefixOf(target) + randomBytes(8).toString('hex'));
}

/** A regular expression for those of one target. */
export function stagingPattern(target: TableName): string {
  return `^${prefixOf(target)}[0-9a-f]{16}$`;
}
