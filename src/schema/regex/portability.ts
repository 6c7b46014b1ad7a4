/** Finds where another engine would match or capture otherwise than Java does. */
import { lengthsOf, mayBeEmpty, nodesIn, partsOf, unsupportedConstruct } from './syntax.js';
import type { ParsedRegex, RegexNode, RegexNodeOf } from './syntax.js';

function groupsIn(node: RegexNode): number[] {
  return nodesIn(node).flatMap((inner) => (inner.kind === 'group' ? [inner.number] : []));
}

/** The groups that take part in every match of the node. */
function certainGroups(node: RegexNode): number[] {
  const isOptional =
    node.kind === 'choice' ||
    (node.kind === 'repeat' && node.least === 0) ||
    (node.kind === 'look' && node.negated);
  const inner = isOptional ? [] : partsOf(node).flatMap(certainGroups);
  return node.kind === 'group' ? [node.number, ...inner] : inner;
}

function isFixed(node: RegexNode): boolean {
  const [least, most] = lengthsOf(node);
  return least === most;
}

/** Whether it tries every longer match before an empty one. */
function triesEmptyLast(node: RegexNode): boolean {
  if (!mayBeEmpty(node) || node.kind === 'look' || node.kind === 'atomic') {
    return true;
  }
  const triesEarly =
    (node.kind === 'repeat' && node.lazy) ||
    (node.kind === 'choice' && node.parts.slice(0, -1).some(mayBeEmpty));
  return !triesEarly && partsOf(node).every(triesEmptyLast);
}

/** An empty turn ends Java's loop, while JavaScript rejects it and looks for a longer one. */
function loopsAlike({ body, least, most, lazy }: RegexNodeOf<'repeat'>): boolean {
  if (most <= 1 || !mayBeEmpty(body)) {
    return true;
  }
  const isConditional = nodesIn(body).some(({ kind }) =>
    ['anchor', 'look', 'reference', 'atomic'].includes(kind),
  );
  return triesEmptyLast(body) && (least === 0 || (!isConditional && !lazy));
}

/** The groups in the node that would capture something else than in Java, because of that node. */
function groupsSpoiledBy(node: RegexNode, alwaysSet: readonly number[]): number[] {
  if (node.kind === 'look' || node.kind === 'atomic') {
    // Java keeps what these captured even when it backtracks, and matches a lookbehind forwards.
    const isReversed = node.kind === 'look' && node.behind && !isFixed(node.body);
    return groupsIn(node).filter((number) => isReversed || !alwaysSet.includes(number));
  }
  if (node.kind !== 'repeat' || (node.least === 0 && node.most === 1 && lengthsOf(node)[1] > 0)) {
    return [];
  }
  // JavaScript forgets captures at each turn. Java does not undo those in a turn of fixed length.
  const { body } = node;
  const own = body.kind === 'group' ? [body.number] : [];
  const givesBack = node.least < node.most && isFixed(body);
  const sound = mayBeEmpty(body) ? [] : givesBack ? own : certainGroups(body);
  const nestedLoops = nodesIn(body).filter(
    (inner) => inner.kind === 'repeat' && inner.most > 1 && isFixed(inner.body),
  );
  const stale = nestedLoops.flatMap(groupsIn);
  return groupsIn(body).filter((number) => !sound.includes(number) || stale.includes(number));
}

/** Refuses a pattern that would match otherwise, and gives the groups that must not be read. */
export function checkPortability({ root, source }: ParsedRegex): ReadonlySet<number> {
  const alwaysSet = certainGroups(root);
  const spoiled = new Set(nodesIn(root).flatMap((node) => groupsSpoiledBy(node, alwaysSet)));
  const check = (node: RegexNode, captured: readonly number[]): void => {
    if (node.kind === 'repeat' && !loopsAlike(node)) {
      throw unsupportedConstruct('Repeating a group that may first match nothing', source);
    }
    if (
      node.kind === 'reference' &&
      (spoiled.has(node.number) || !captured.includes(node.number))
    ) {
      throw unsupportedConstruct('A back reference to a group that may not have matched', source);
    }
    if (node.kind === 'look' && node.behind) {
      if (lengthsOf(node.body)[1] === Infinity) {
        throw unsupportedConstruct('A lookbehind of unlimited length', source, 'Use {0,n} in it.');
      }
      if (nodesIn(node).some(({ kind }) => kind === 'atomic')) {
        throw unsupportedConstruct('An atomic or possessive part in a lookbehind', source);
      }
    }
    const known = [...captured];
    for (const part of partsOf(node)) {
      check(part, known);
      known.push(...(node.kind === 'sequence' ? certainGroups(part) : []));
    }
  };
  check(root, []);
  return spoiled;
}
