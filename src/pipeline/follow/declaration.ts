/** The key `trigger` of a pipeline. */
import { triggerOptions } from '../../api/trigger.js';
import type { Trigger } from '../../api/trigger.js';
import { parseOptions } from '../../schema/options.js';
import { checkedOptions } from '../endpoint.js';
import type { Scope } from '../scope.js';
import { entriesOf, requireKnownKeys, scalarOf } from '../yaml/tree.js';
import type { Entry } from '../yaml/tree.js';

export function readTrigger(entry: Entry | undefined, scope: Scope): Trigger {
  if (!entry) {
    return triggerOptions.parse({});
  }
  const owner = '"trigger"';
  const entries = entriesOf(entry.value, owner);
  requireKnownKeys(entries, Object.keys(triggerOptions.shape), owner);
  const given = entries.map((each) => [each.key.text, scope.fill(scalarOf(each))] as const);
  return checkedOptions({ name: entry.key, owner, entries }, () =>
    parseOptions(triggerOptions, Object.fromEntries(given), 'the trigger'),
  );
}
