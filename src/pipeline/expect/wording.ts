/** How a broken expectation is told. */
import { quoteValue } from '../../schema/misfit.js';
import { isNested } from '../../schema/type-traits.js';
import { formatValue } from '../../schema/values/text.js';
import type { DataType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { Value } from '../../schema/values/value.js';
import { counted, countText } from '../wording.js';
import type { Rule } from './declaration.js';
import type { Breach, Verdict } from './evaluate.js';

const MOST_SHOWN = 4;

function mentions(rule: Rule, name: string): boolean {
  const text =
    rule.kind === 'check' ? rule.sql.text : 'columns' in rule ? rule.columns.join(' ') : '';
  const words = text.toLowerCase().match(/`[^`]+`|[\p{L}\p{N}_]+/gu) ?? [];
  const lowered = name.toLowerCase();
  return (
    words.some((word) => word.replaceAll('`', '') === lowered) ||
    ('columns' in rule && rule.columns.some((each) => each.toLowerCase() === lowered))
  );
}

function valueText(value: Value, type: DataType, zone: TimeZone): string {
  const text = formatValue(value, type, zone);
  return typeof value === 'string' || isNested(type) || type.kind === 'binary'
    ? quoteValue(text)
    : text;
}

/** Only the columns that the rule names, since a message travels further than the data should. */
function breachText({ number, row }: Breach, rule: Rule, zone: TimeZone): string {
  const cells = (row.schema?.fields ?? [])
    .map((field, position) => ({ ...field, value: row.values[position] }))
    .filter(({ name }) => mentions(rule, name))
    .slice(0, MOST_SHOWN)
    .map(({ name, dataType, value }) => `${name} is ${valueText(value, dataType, zone)}`);
  return `row ${number}${cells.length > 0 ? `, where ${cells.join(' and ')}` : ''}`;
}

export function verdictText({ test, finding, first }: Verdict, zone: TimeZone): string {
  const { expectation, rowCount, badCount } = finding;
  const rows = counted(rowCount, 'row');
  return first
    ? `"${expectation}" is broken by ${countText(badCount)} of ${rows}. The first is ${breachText(first, test.expectation.rule, zone)}`
    : `"${expectation}" is broken, as there ${rowCount === 1 ? 'is' : 'are'} ${rows}`;
}
