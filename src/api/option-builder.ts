import { requireEntries, requireText } from './arguments.js';

/** The options of a format, by Spark's names in any case. One that is `undefined` is left out. */
export type FormatOptions = Readonly<
  Record<string, string | number | boolean | readonly string[] | undefined>
>;

type OptionValue = NonNullable<FormatOptions[string]>;

/** What the readers and the writers have in common. Each call changes this one and returns it. */
export abstract class OptionBuilder {
  /** @internal */
  protected formatName = 'parquet';
  readonly #options = new Map<string, [string, OptionValue]>();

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

  /** @internal As in Spark, the path may be given as an option too. */
  protected given(): { path: string | undefined; options: Record<string, OptionValue> } {
    const others = [...this.#options].flatMap(([key, entry]) => (key === 'path' ? [] : [entry]));
    return { path: this.#options.get('path')?.[1].toString(), options: Object.fromEntries(others) };
  }
}
