import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument } from 'yaml';
import type { ErrorCode, Pair, ParsedNode, YAMLError } from 'yaml';
import { Mistake } from '../errors.js';
import type { Position } from '../errors.js';
import { writtenOffset } from './offsets.js';
import type { Entry, Tree } from './tree.js';

/** They stop aliases that hold themselves or that multiply without end. */
const MOST_VALUES = 100_000;
const MOST_DEPTH = 50;

const QUOTE_IT = 'If this is meant as text, put the whole value in single quotes.';

// The parser's own messages quote the file, where a password may stand.
const PROBLEMS: Partial<Record<ErrorCode, readonly [problem: string, hint: string]>> = {
  BAD_DQ_ESCAPE: ['a backslash starts no valid escape', 'Use single quotes.'],
  BAD_INDENT: [
    'the indentation is wrong, or a bracket is not closed',
    'Start the keys of one map in the same column.',
  ],
  BAD_SCALAR_START: ['a value cannot start with this character', QUOTE_IT],
  BLOCK_AS_IMPLICIT_KEY: ['a value holds ": ", or the next line is indented too far', QUOTE_IT],
  DUPLICATE_KEY: ['this key stands twice', 'Rename or remove one of the two.'],
  MISSING_CHAR: [
    'a quote, bracket, comma, colon or space is missing',
    'Check the indentation, and what opens before this place.',
  ],
  MULTILINE_IMPLICIT_KEY: ['this key has no colon', 'Write key: value, with a space.'],
  MULTIPLE_DOCS: ['a second document starts here', 'Keep one pipeline in a file.'],
  TAB_AS_INDENT: ['a tab indents this line', 'Indent with spaces.'],
  TAG_RESOLVE_FAILED: ['a value that starts with ! is a tag', QUOTE_IT],
};

/** What a web page, a chat or a word processor leaves in a text, and the eye passes over. */
const PASTED: readonly (readonly [pattern: RegExp, problem: string, hint: string])[] = [
  [/^```/, 'this line is the fence of a Markdown block', 'Remove it, and the one at the end.'],
  [
    /^(?:[\w.]+:|-)?[\u00a0\u3000]/,
    'a no-break or wide space stands for a plain one',
    'Replace those in the whole file.',
  ],
  [/^(?:[“„].*[”“]|‘.*’)$/, 'these quotes are curly', `Use ' or ". ${QUOTE_IT}`],
];

function refusePasted(text: string, position: Position): void {
  const found = PASTED.find(([pattern]) => pattern.test(text));
  if (found) {
    throw new Mistake(position, `The YAML cannot be read: ${found[1]}`, found[2]);
  }
}

function syntaxMistake({ code }: YAMLError, position: Position, line: string): Mistake {
  const [problem, hint] = PROBLEMS[code] ?? ['this is not expected here', QUOTE_IT];
  const hasBarePlaceholder = /(?<!\$)[{[][^"']*\$\{/.test(line);
  return new Mistake(
    position,
    `The YAML cannot be read: ${problem}`,
    hasBarePlaceholder ? 'Inside { } or [ ], put a value with ${...} in quotes.' : hint,
  );
}

export function parseYaml(text: string, file: string): Tree {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, schema: 'failsafe' });
  const positionAt = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const fault = [...document.errors, ...document.warnings].at(0);
  if (fault) {
    const position = positionAt(fault.pos[0]);
    const line = text.split('\n')[position.line - 1] ?? '';
    refusePasted(line.replace(/^ +/, ''), position);
    throw syntaxMistake(fault, position, line);
  }

  function entryOf(pair: Pair<ParsedNode, ParsedNode | null>, depth: number): Entry {
    const key = treeOf(pair.key, depth);
    if (key.kind !== 'scalar' || pair.value === null || key.text.includes('://')) {
      throw new Mistake(
        key.position,
        'The YAML cannot be read: expected a name, a colon, a space and a value',
        'Inside { }, put a value that holds a comma in quotes.',
      );
    }
    return { key, value: treeOf(pair.value, depth) };
  }

  let values = 0;
  function treeOf(node: ParsedNode | null, depth: number): Tree {
    const [start, end] = node?.range ?? [0, 0];
    const position = positionAt(start);
    if (++values > MOST_VALUES || depth > MOST_DEPTH) {
      throw new Mistake(position, 'The YAML is too large or too deep', 'Check its aliases.');
    }
    if (isAlias(node)) {
      const target = node.resolve(document);
      if (!target) {
        throw new Mistake(position, 'A value that starts with * names no anchor', QUOTE_IT);
      }
      return treeOf(target as ParsedNode, depth + 1);
    }
    if (isMap(node)) {
      return { kind: 'map', position, entries: node.items.map((pair) => entryOf(pair, depth + 1)) };
    }
    if (isSeq(node)) {
      return { kind: 'list', position, items: node.items.map((item) => treeOf(item, depth + 1)) };
    }
    if (!isScalar(node) || start === end) {
      return { kind: 'empty', position };
    }
    const { source, type } = node;
    if (type === 'PLAIN') {
      refusePasted(source, position);
    }
    return {
      kind: 'scalar',
      position,
      text: source,
      isPlain: type === 'PLAIN',
      positionAt: (offset) =>
        positionAt(start + writtenOffset(text.slice(start, end), type, source, offset)),
    };
  }

  return treeOf(document.contents, 0);
}
