export type OptionValue = string | number | boolean | readonly string[];

/** What the reader and the writer have in common. Each call changes this one and returns it. */
export abstract class OptionBuilder {
  /** @internal */
  protected formatName = 'parquet';
  readonly #options = new Map<string, [string, OptionValue]>();

  /** csv, json, text, parquet, arrow or jdbc. The default is parquet. */
  format(name: string): this {
    this.formatName = name;
    return this;
  }

  /** Names ignore case. An option that the format does not have is an error. */
  option(name: string, value: OptionValue | undefined): this {
    if (value !== undefined) {
      this.#options.set(name.toLowerCase(), [name, value]);
    }
    return this;
  }

  options(options: Readonly<Record<string, OptionValue | undefined>> = {}): this {
    Object.entries(options).forEach(([name, value]) => this.option(name, value));
    return this;
  }

  /** @internal As in Spark, the path may be given as an option too. */
  protected given(): { path: string | undefined; options: Record<string, OptionValue> } {
    const others = [...this.#options].flatMap(([key, entry]) => (key === 'path' ? [] : [entry]));
    return { path: this.#options.get('path')?.[1].toString(), options: Object.fromEntries(others) };
  }
}

export type Options = Readonly<Record<string, OptionValue | undefined>>;
