import { DataError } from '../../../schema/errors.js';
import { compileRegex, requireWhole, splitByRegex } from '../../../schema/regex/java-regex.js';
import type { JavaRegex } from '../../../schema/regex/java-regex.js';
import { parseReplacement, replaceAll } from '../../../schema/regex/replacement.js';
import { positionAt } from '../../../schema/text/slices.js';
import { quoteText } from '../compile/literals.js';
import type { RowFunction } from '../compile/sql-builder.js';
import { like } from './regex/like.js';
import { LAST_GROUP, literalOf, toRe2, toRe2Rewrite } from './regex/re2.js';
import type { Re2Pattern } from './regex/re2.js';
import { javascript } from './rule.js';
import type { Rule, Rules, Site } from './rule.js';

interface NativeSite extends Site {
  readonly regex: JavaRegex;
  readonly re2: Re2Pattern;
  /** The SQL of the text and of the pattern for RE2, as two arguments. */
  readonly subject: string;
}

/** Gives `undefined` if DuckDB's function would not do. */
type NativeRule = (site: NativeSite) => string | undefined;

/** What is invalid is an error only for a row that gets there. A refusal comes at once. */
function ifValid<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DataError) {
      return undefined;
    }
    throw error;
  }
}

/** Runs a constant pattern in DuckDB where that is exact, and all else in JavaScript. */
function matching(rowFunction: RowFunction, nativeRule?: NativeRule): Rule {
  return (site) => {
    const [{ sql: text }, { value: pattern }] = site.operands;
    const regex = typeof pattern === 'string' ? ifValid(() => compileRegex(pattern)) : undefined;
    const re2 = regex && toRe2(regex.parsed.root);
    const fast =
      re2 && nativeRule?.({ ...site, regex, re2, subject: `${text}, ${quoteText(re2.source)}` });
    if (!fast) {
      return javascript(rowFunction)(site);
    }
    if (re2.exceptions === '') {
      return fast;
    }
    const slow = site.builder.javascript(rowFunction, site.operands, site.type);
    return `CASE WHEN regexp_matches(${text}, '${re2.exceptions}') THEN ${slow} ELSE ${fast} END`;
  };
}

function groupOf(regex: JavaRegex, match: RegExpExecArray, group: number): string {
  const { source, groupCount } = regex.parsed;
  if (group < 0 || group > groupCount) {
    throw new DataError(
      'INVALID_PARAMETER_VALUE',
      `The regular expression '${source}' has the groups 0 to ${groupCount}, but not ${group}`,
      { hint: 'The group is 1 unless one is given. Group 0 is the whole match.' },
    );
  }
  return requireWhole(regex.group(match, group));
}

function extract(text: string, pattern: string, group: number): string {
  const regex = compileRegex(pattern);
  const match = regex.find(text);
  return match ? groupOf(regex, match, group) : '';
}

function extractAll(text: string, pattern: string, group: number): string[] {
  const regex = compileRegex(pattern);
  return regex.findAll(text).map((match) => groupOf(regex, match, group));
}

function replace(text: string, pattern: string, replacement: string, position: number): string {
  const regex = compileRegex(pattern);
  const kept = position > 1 ? [...text].slice(0, position - 1).join('') : '';
  return position > 1 && kept === text
    ? text
    : kept + replaceAll(regex, text.slice(kept.length), replacement);
}

function firstPosition(text: string, pattern: string): number {
  const match = compileRegex(pattern).find(text);
  return match ? positionAt(text, match.index) : 0;
}

/** The call's group, if it is a constant that DuckDB can read. */
function nativeGroup({ regex, operands }: NativeSite): number | undefined {
  const group = operands[2].value;
  if (typeof group !== 'number' || group < 0) {
    return undefined;
  }
  regex.requireReadable(group);
  return group <= Math.min(regex.parsed.groupCount, LAST_GROUP) ? group : undefined;
}

/** Unless it is in a group, DuckDB turns a simple pattern into a LIKE, and misplaces its anchors. */
const nativeTest: NativeRule = ({ args: [text], re2: { source, hasAnchors } }) =>
  `regexp_matches(${text}, ${quoteText(hasAnchors ? `(${source})` : source)})`;

const nativeExtract: NativeRule = (site) => {
  const group = nativeGroup(site);
  return group === undefined ? undefined : `regexp_extract(${site.subject}, ${group})`;
};

const nativeExtractAll: NativeRule = (site) => {
  const group = nativeGroup(site);
  const item = site.builder.variable();
  return group === undefined || site.re2.mayBeEmpty
    ? undefined
    : `list_transform(regexp_extract_all(${site.subject}, ${group}), lambda ${item}: coalesce(${item}, ''))`;
};

const nativeReplace: NativeRule = ({ regex, re2, subject, operands }) => {
  const [, , { value: replacement }, { value: position }] = operands;
  if (re2.mayBeEmpty || typeof replacement !== 'string' || position !== 1) {
    return undefined;
  }
  const rewrite = ifValid(() => toRe2Rewrite(parseReplacement(regex, replacement)));
  return rewrite === undefined
    ? undefined
    : `regexp_replace(${subject}, ${quoteText(rewrite)}, 'g')`;
};

/** DuckDB searches what is left after each cut as if it were the whole text, which moves anchors. */
const nativeSplit: NativeRule = ({ regex, re2, subject, operands }) => {
  const [text, , { value: limit }] = operands;
  if (re2.mayBeEmpty || re2.hasAnchors || typeof limit !== 'number' || limit > 0) {
    return undefined;
  }
  const literal = literalOf(regex.parsed.root);
  return literal
    ? `string_split(${text.sql}, ${quoteText(literal)})`
    : `string_split_regex(${subject})`;
};

export const regex: Rules = {
  like,
  rlike: matching(
    (text: string, pattern: string) => compileRegex(pattern).find(text) !== null,
    nativeTest,
  ),
  regexp_count: matching(
    (text: string, pattern: string) => compileRegex(pattern).findAll(text).length,
    ({ subject, re2 }) => (re2.mayBeEmpty ? undefined : `len(regexp_extract_all(${subject}))`),
  ),
  regexp_substr: matching(
    (text: string, pattern: string) => extract(text, pattern, 0) || null,
    ({ subject }) => `nullif(regexp_extract(${subject}), '')`,
  ),
  // Spark ignores the group, and gives the position of the whole match.
  regexp_instr: matching(firstPosition),
  regexp_extract: matching(extract, nativeExtract),
  regexp_extract_all: matching(extractAll, nativeExtractAll),
  regexp_replace: matching(replace, nativeReplace),
  split: matching(splitByRegex, nativeSplit),
};
