import type { Expression } from '../plan/expression.js';
import { cubeSets, rollupSets } from '../plan/grouping-sets.js';
import type { GroupBy } from '../plan/plan.js';
import type { Cursor } from './cursor.js';
import { parseExpression } from './expressions.js';

/** Sets of keys, each key by its position in the list of all keys. */
type Sets = number[][];

class GroupByReader {
  readonly keys: Expression[] = [];
  hasSets = false;

  constructor(private readonly cursor: Cursor) {}

  key(): number {
    return this.keys.push(parseExpression(this.cursor)) - 1;
  }

  /** `a`, `(a, b)` or `()`. */
  private set(): number[] {
    const { cursor } = this;
    if (!cursor.at('(') || ![',', ')'].includes(cursor.afterBrackets().key)) {
      return [this.key()];
    }
    return cursor.parenthesized(() => (cursor.at(')') ? [] : cursor.separated(() => this.key())));
  }

  /** ROLLUP, CUBE or GROUPING SETS, if one comes next. */
  analytics(): Sets | undefined {
    const { cursor } = this;
    const list = <Item>(read: () => Item): Item[] =>
      cursor.parenthesized(() => cursor.separated(read));
    if (cursor.accept('GROUPING', 'SETS')) {
      this.hasSets = true;
      return list(() => this.analytics() ?? [this.set()]).flat();
    }
    const keyword = cursor.peek(1).key === '(' ? cursor.acceptOneOf('ROLLUP', 'CUBE') : undefined;
    this.hasSets ||= keyword !== undefined;
    return keyword && (keyword === 'ROLLUP' ? rollupSets : cubeSets)(list(() => this.set()));
  }
}

export function parseGroupBy(cursor: Cursor): GroupBy {
  const endsAfterAll = cursor.peek(1).kind !== 'symbol' || [')', ';'].includes(cursor.peek(1).key);
  if (endsAfterAll && cursor.accept('ALL')) {
    return { keys: 'all' };
  }
  const reader = new GroupByReader(cursor);
  const items = cursor.separated(() => reader.analytics() ?? [[reader.key()]]);
  const plain = reader.keys.map((_, position) => [position]);
  const suffix = cursor.accept('WITH', 'ROLLUP')
    ? rollupSets(plain)
    : cursor.accept('WITH', 'CUBE')
      ? cubeSets(plain)
      : reader.analytics();
  const product = items.reduce(
    (sets, item) => sets.flatMap((set) => item.map((more) => [...set, ...more])),
    [[]],
  );
  return {
    keys: reader.keys,
    sets: suffix ?? (reader.hasSets ? product : undefined),
    bySelection: true,
  };
}
