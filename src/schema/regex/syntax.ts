/** A parsed Java regular expression. Flags are already worked into its nodes. */
import { UnsupportedError } from '../errors.js';
import type { CharacterSet } from './character-set.js';

export type Anchor =
  | 'start'
  | 'end'
  /** The end, or before a line terminator that ends the text. */
  | 'lastLineEnd'
  | 'lineStart'
  | 'lineEnd'
  | 'boundary'
  | 'noBoundary';

export type RegexNode =
  | { readonly kind: 'set'; readonly set: CharacterSet }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly RegexNode[] }
  | { readonly kind: 'group'; readonly number: number; readonly body: RegexNode }
  | { readonly kind: 'atomic'; readonly body: RegexNode }
  | {
      readonly kind: 'look';
      readonly behind: boolean;
      readonly negated: boolean;
      readonly body: RegexNode;
      /** Java steps back by UTF-16 units, unless a supplementary character follows in the pattern. */
      readonly countsUnits: boolean;
    }
  | {
      readonly kind: 'repeat';
      readonly least: number;
      readonly most: number;
      readonly lazy: boolean;
      readonly body: RegexNode;
    }
  | { readonly kind: 'reference'; readonly number: number }
  | { readonly kind: 'anchor'; readonly anchor: Anchor; readonly flags: string };

export type RegexNodeOf<Kind extends RegexNode['kind']> = RegexNode & { readonly kind: Kind };

export interface ParsedRegex {
  readonly source: string;
  readonly root: RegexNode;
  readonly groupCount: number;
  readonly groupNumbers: ReadonlyMap<string, number>;
}

export function unsupportedConstruct(
  construct: string,
  source: string,
  hint = 'Write the pattern without it.',
): UnsupportedError {
  return new UnsupportedError(`${construct}, in the regular expression '${source}',`, hint);
}

export function partsOf(node: RegexNode): readonly RegexNode[] {
  return 'parts' in node ? node.parts : 'body' in node ? [node.body] : [];
}

/** The node and everything in it. */
export function nodesIn(node: RegexNode): RegexNode[] {
  return [node, ...partsOf(node).flatMap(nodesIn)];
}

/** The fewest and the most characters that it can match. */
export function lengthsOf(node: RegexNode): [least: number, most: number] {
  switch (node.kind) {
    case 'set':
      return [1, 1];
    case 'sequence':
      return node.parts
        .map(lengthsOf)
        .reduce((sum, [least, most]) => [sum[0] + least, sum[1] + most], [0, 0]);
    case 'choice':
      return node.parts
        .map(lengthsOf)
        .reduce((span, [least, most]) => [Math.min(span[0], least), Math.max(span[1], most)]);
    case 'group':
    case 'atomic':
      return lengthsOf(node.body);
    case 'repeat': {
      const [least, most] = lengthsOf(node.body);
      return [least * node.least, most && node.most && most * node.most];
    }
    case 'reference':
      return [0, Infinity];
    case 'look':
    case 'anchor':
      return [0, 0];
  }
}

export function mayBeEmpty(node: RegexNode): boolean {
  return lengthsOf(node)[0] === 0;
}

/** Whether any part can match a character that takes two UTF-16 units. */
export function reachesSupplementary(node: RegexNode): boolean {
  return node.kind === 'set'
    ? node.set.some(([, last]) => last > 0xffff)
    : partsOf(node).some(reachesSupplementary);
}

export function quantifierOf({ least, most, lazy }: RegexNodeOf<'repeat'>): string {
  return `{${least},${most === Infinity ? '' : most}}${lazy ? '?' : ''}`;
}
