/** `onFailure` and `onSuccess`, as a pipeline declares them. */
import { z } from 'zod';
import { text } from '../schema/options.js';
import { Mistake } from './errors.js';
import type { Scope } from './scope.js';
import { entriesOf, entryNamed, requireKnownKeys, scalarOf } from './yaml/tree.js';
import type { Entry } from './yaml/tree.js';

export const hookOptions = z.object({
  url: text.describe(
    "The http or https address to which the run's summary is posted as JSON. It is never printed.",
  ),
  headers: z
    .record(z.string(), text)
    .optional()
    .describe('Headers to send, such as Authorization. Their values are never printed.'),
});

export interface Hook {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
}

export interface Hooks {
  readonly onFailure?: Hook | undefined;
  readonly onSuccess?: Hook | undefined;
}

type HookScope = Pick<Scope, 'fill' | 'lacksVariable' | 'secrets'>;

const OWN_HEADERS = ['content-length', 'transfer-encoding'];

function readUrl(entry: Entry, owner: string, { fill, lacksVariable, secrets }: HookScope): string {
  const url = fill(scalarOf(entry)).trim();
  if (lacksVariable(url)) {
    return url;
  }
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) {
    throw new Mistake(
      entry.value.position,
      `The address of ${owner} is not an http or https URL`,
      'Write it like https://chat.example.com/hooks/KEY, or take it from a variable.',
    );
  }
  secrets.noteValue('secret', url);
  return url;
}

function readHeader(entry: Entry, { fill, secrets }: HookScope): [string, string] {
  const [name, value] = [entry.key.text, fill(scalarOf(entry)).trim()];
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || OWN_HEADERS.includes(name.toLowerCase())) {
    throw new Mistake(entry.key.position, `A webhook cannot be given the header "${name}"`);
  }
  if (/[^\t\x20-\x7e]/.test(value)) {
    throw new Mistake(
      entry.value.position,
      `The header "${name}" holds a line break, or a character that is not ASCII`,
    );
  }
  secrets.noteValue(/auth|key|cookie|signature/i.test(name) ? 'secret' : name, value);
  return [name, value];
}

function readHook(entry: Entry, scope: HookScope): Hook {
  const owner = `"${entry.key.text}"`;
  if (entry.value.kind === 'scalar') {
    return { url: readUrl(entry, owner, scope), headers: {} };
  }
  const entries = entry.value.kind === 'map' ? entry.value.entries : [];
  requireKnownKeys(entries, Object.keys(hookOptions.shape), owner);
  const [url, headers] = ['url', 'headers'].map((name) => entryNamed(entries, name));
  if (!url) {
    throw new Mistake(
      entry.key.position,
      `${owner} needs a URL`,
      'Give it one URL, or a map with url: and headers:.',
    );
  }
  const pairs = headers ? entriesOf(headers.value, '"headers"') : [];
  return {
    url: readUrl(url, owner, scope),
    headers: Object.fromEntries(pairs.map((pair) => readHeader(pair, scope))),
  };
}

export function readHooks(entries: readonly Entry[], scope: HookScope): Hooks {
  const [onFailure, onSuccess] = ['onFailure', 'onSuccess'].map((name) => {
    const entry = entryNamed(entries, name);
    return entry && readHook(entry, scope);
  });
  return { onFailure, onSuccess };
}
