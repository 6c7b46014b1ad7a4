/** Writes a Java pattern for RE2, DuckDB's engine, if both would mean the same. */
import { formatSet } from '../../../../schema/regex/character-set.js';
import type { Replacement } from '../../../../schema/regex/replacement.js';
import { mayBeEmpty, nodesIn, partsOf, quantifierOf } from '../../../../schema/regex/syntax.js';
import type { Anchor, RegexNode } from '../../../../schema/regex/syntax.js';

export interface Re2Pattern {
  readonly source: string;
  /** Matches the texts on which it may still differ from Java. Empty if there are none. */
  readonly exceptions: string;
  readonly hasAnchors: boolean;
  /** After an empty match, DuckDB goes on otherwise than Java. */
  readonly mayBeEmpty: boolean;
}

/** RE2 takes no more repeats, and has a limit on the size of its program. */
const MOST_REPEATS = 1000;
const MOST_RANGES = 10_000;
/** The last group that DuckDB's functions can name. */
export const LAST_GROUP = 9;

const NOT_ASCII = '[^\\x00-\\x7f]';
const ANCHORS: Partial<Record<Anchor, readonly [source: string, exceptions?: string]>> = {
  start: ['\\A'],
  end: ['\\z'],
  lastLineEnd: ['\\z', '[\\n\\r\\x{85}\\x{2028}\\x{2029}]\\z'],
  boundary: ['\\b', NOT_ASCII],
  noBoundary: ['\\B', NOT_ASCII],
};

/** The sum of the weights of its sets, with its counted repeats written out. */
function sizeOf(node: RegexNode, weigh: (ranges: number) => number): number {
  if (node.kind === 'set') {
    return weigh(node.set.length);
  }
  const inner = partsOf(node).reduce((sum, part) => sum + sizeOf(part, weigh), 0);
  return node.kind === 'repeat'
    ? inner * Math.max(node.most === Infinity ? node.least : node.most, 1)
    : inner;
}

function isExpressible(node: RegexNode): boolean {
  switch (node.kind) {
    case 'atomic':
    case 'look':
    case 'reference':
      return false;
    case 'anchor':
      return node.anchor in ANCHORS;
    case 'repeat':
      return !mayBeEmpty(node.body);
    default:
      return true;
  }
}

function write(node: RegexNode): string {
  switch (node.kind) {
    case 'set':
      return formatSet(node.set, (hex) => `\\x{${hex}}`);
    case 'choice':
      return `(?:${node.parts.map(write).join('|')})`;
    case 'group':
      return `(${write(node.body)})`;
    case 'repeat':
      return `(?:${write(node.body)})${quantifierOf(node)}`;
    case 'anchor':
      return ANCHORS[node.anchor]?.[0] ?? '';
    default:
      return partsOf(node).map(write).join('');
  }
}

export function toRe2(root: RegexNode): Re2Pattern | undefined {
  const nodes = nodesIn(root);
  const isSmall =
    sizeOf(root, () => 1) <= MOST_REPEATS && sizeOf(root, (ranges) => ranges) <= MOST_RANGES;
  if (!isSmall || !nodes.every(isExpressible)) {
    return undefined;
  }
  const anchors = nodes.flatMap((node) => (node.kind === 'anchor' ? [node.anchor] : []));
  const exceptions = new Set(anchors.flatMap((anchor) => ANCHORS[anchor]?.[1] ?? []));
  return {
    source: write(root),
    exceptions: [...exceptions].join('|'),
    hasAnchors: anchors.length > 0,
    mayBeEmpty: mayBeEmpty(root),
  };
}

export function toRe2Rewrite(replacement: Replacement): string | undefined {
  if (replacement.some((piece) => typeof piece === 'number' && piece > LAST_GROUP)) {
    return undefined;
  }
  return replacement
    .map((piece) => (typeof piece === 'number' ? `\\${piece}` : piece.replaceAll('\\', '\\\\')))
    .join('');
}

/** The one text that the pattern matches, if there is just one. */
export function literalOf(root: RegexNode): string | undefined {
  const characters = (root.kind === 'sequence' ? root.parts : [root]).map((part) =>
    part.kind === 'set' && part.set.length === 1 && part.set[0][0] === part.set[0][1]
      ? String.fromCodePoint(part.set[0][0])
      : undefined,
  );
  const text = characters.join('');
  return characters.includes(undefined) || !text.isWellFormed() ? undefined : text;
}
