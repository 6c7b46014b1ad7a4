/** The pieces that the queries of a read are made of. */
import { quoteText } from '../../engines/spark/compile/text.js';

/** Whether all of a text matches one of Java's patterns. */
export function matches(sql: string, pattern: string): string {
  return `(${sql} RLIKE ${quoteText(String.raw`\A(?:${pattern})\z`)})`;
}

export function replaced(sql: string, pattern: string, replacement: string): string {
  return `regexp_replace(${sql}, ${quoteText(pattern)}, ${quoteText(replacement)})`;
}

export function extracted(sql: string, pattern: string): string {
  return `regexp_extract(${sql}, ${quoteText(pattern)}, 1)`;
}

export function allExtracted(sql: string, pattern: string, group = 1): string {
  return `regexp_extract_all(${sql}, ${quoteText(pattern)}, ${group})`;
}

export function allOf(conditions: readonly string[]): string {
  // Spark's parser and optimizer go down a chain by recursion.
  const middle = conditions.length >> 1;
  return conditions.length > 1
    ? `(${allOf(conditions.slice(0, middle))} AND ${allOf(conditions.slice(middle))})`
    : (conditions.at(0) ?? 'TRUE');
}

export function textList(texts: Iterable<string>): string {
  return [...texts].map(quoteText).join(', ');
}

/** Columns that are computed from others, each once. */
export class Layers {
  private readonly layers: string[][] = [];
  private readonly depths = new Map<string, number>();

  /** Gives the name of the new column. @param input A column of the table, or an earlier result. */
  define(input: string, make: (input: string) => string): string {
    const [name, depth] = [`step${this.depths.size}`, this.depths.get(input) ?? 0];
    (this.layers[depth] ??= []).push(`${make(input)} AS ${name}`);
    this.depths.set(name, depth + 1);
    return name;
  }

  /** The table with the columns added. */
  over(table: string): string {
    return this.layers.reduce(
      (from, items) => `(SELECT *, ${items.join(', ')} FROM ${from})`,
      table,
    );
  }
}
