import { requireEntries, requireText } from './arguments.js';
import type { SparkSession } from './session.js';

/** The options of a format, by Spark's names in any case. One that is `undefined` is left out. */
export type FormatOptions = Readonly<
  Record<string, string | number | boolean | readonly string[] | undefined>
>;

type OptionValue = NonNullable<FormatOptions[string]>;

/** What the readers and the writers have in common. Each call changes this one and returns it. */
export abstract class OptionBuilder {
  /** @internal */
  protected readonly session: SparkSession;
  /** @internal */
  protected formatName = 'parquet';
  readonly #options = new Map<string, [string, OptionValue]>();

  /** @internal */
  constructor(session: SparkSession) {
    this.session = session;
  }

  /** csv, json, text, parquet, arrow or jdbc, and for reading also xlsx. The default is parquet. */
  format(name: string): this {
    this.formatName = requireText('the name of a format', name);
    return this;
  }

  /** Names ignore case. Unlike in Spark, an option that the format does not have is an error. */
  option(name: string, value: FormatOptions[string]): this {
    requireText('the name of an option', name);
    if (value !== undefined) {
      this.#options.set(name.toLowerCase(), [name, value]);
    }
    return this;
  }

  /** Calls `option` for each property. The options that were set before stay. */
  options(options: FormatOptions = {}): this {
    requireEntries('options', options).forEach(([name, value]) => this.option(name, value));
    return this;
  }

  /** @internal The path and the other options. As in Spark, the path may be given as an option too. */
  protected given(path?: string | URL): {
    path: string | undefined;
    options: Record<string, OptionValue>;
  } {
    const others = [...this.#options].flatMap(([key, entry]) => (key === 'path' ? [] : [entry]));
    const target = path === undefined ? this.#options.get('path')?.[1] : path;
    return {
      path: target === undefined ? undefined : this.session.runtime.pathOf(target as string | URL),
      options: Object.fromEntries(others),
    };
  }
}
