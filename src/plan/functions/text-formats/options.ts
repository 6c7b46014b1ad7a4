/** The options of the functions that read and write JSON and CSV. */
import { AnalysisError, invalidArgument, UnsupportedError } from '../../../schema/errors.js';
import { suggest } from '../../../schema/suggest.js';
import { MapType, StringType } from '../../../schema/types.js';
import { constant } from '../../typed.js';
import type { Typed } from '../../typed.js';
import type { Call } from '../definition.js';
import { constantValue, isFoldable } from '../parameters.js';

export type OptionMap = ReadonlyMap<string, string>;

/** Names are matched in any case. */
export class FormatOptions<Name extends string> {
  private readonly values = new Map<string, string>();

  constructor(
    readonly owner: string,
    given: OptionMap,
    known: readonly Name[],
  ) {
    for (const [name, value] of given) {
      if (!known.some((candidate) => candidate.toLowerCase() === name.toLowerCase())) {
        throw new UnsupportedError(
          `The option ${name} of ${owner}`,
          suggest(name, known, 'options'),
        );
      }
      this.values.set(name.toLowerCase(), value);
    }
  }

  text(name: Name): string | undefined {
    return this.values.get(name.toLowerCase());
  }

  flag(name: Name, fallback = false): boolean {
    const value = this.text(name)?.toLowerCase() ?? String(fallback);
    if (value !== 'true' && value !== 'false') {
      throw invalidArgument(`The option ${name} of ${this.owner} is true or false, not "${value}"`);
    }
    return value === 'true';
  }
}

/** The constant map at `index`, or an empty one if the call ends before it. */
export function optionsAt({ name, args }: Call, index: number): OptionMap {
  const given = args.at(index);
  if (!given) {
    return new Map();
  }
  const isMap =
    given.type.kind === 'map' && given.type.keyType.kind === 'string' && isFoldable(given);
  const value = isMap ? constantValue(name, given) : null;
  if (!(value instanceof Map) || [...value].flat().some((part) => typeof part !== 'string')) {
    throw new AnalysisError(
      'INVALID_OPTIONS',
      `The options of ${name} must be a constant map of strings, but are "${given.label}"`,
      { hint: "Write them as map('name', 'value')." },
    );
  }
  return value as OptionMap;
}

export function optionsConstant(options: OptionMap): Typed {
  return constant(new Map(options), new MapType(StringType, StringType));
}
