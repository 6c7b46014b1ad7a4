/**
 * The input of an upsert or scd2, in a work table whose columns are like the target's. So keys are
 * compared as the target compares them, and no statement depends on its indexes.
 */
import { quoteValue } from '../../schema/misfit.js';
import { LongType } from '../../schema/types.js';
import type { Column } from '../column.js';
import type { Dialect } from '../dialect.js';
import type { Feed } from '../load/feed.js';
import type { Refusal, Refusals } from '../load/refusals.js';
import type { Target } from '../write/target.js';
import type { Join, Writer } from '../write/writer.js';

/** The row's number in the input. */
export const ROW = 'millrace_row';
const PAGE_ROWS = 10_000;
/** Types that keep text as it is given. Others, such as CHAR and UUID, have a normal form. */
const VERBATIM = /^(?:varchar|character varying|\w*text)\b/;

type Finding = Record<string, string>;

/** In its statements the stage is `s`, and the target is `t`. */
export class Stage {
  /** Quoted. */
  table = '';
  /** For the keys that have a normal form, a column with the text that was given. */
  private readonly spellings = new Map<Column, Column>();

  constructor(
    readonly dialect: Dialect,
    readonly writer: Writer,
    readonly target: Target,
    readonly refusals: Refusals,
  ) {
    target.keys.forEach((key, at) => {
      if (key.content.kind === 'text' && !VERBATIM.test(key.typeName)) {
        this.spellings.set(key, {
          name: `millrace_key_${at}`,
          typeName: 'text',
          content: { kind: 'text' },
        });
      }
    });
  }

  /** The columns that are not keys. */
  get values(): Column[] {
    return this.target.columns.filter((column) => !this.target.keys.includes(column));
  }

  of(alias: string, { name }: Column): string {
    return `${alias}.${this.dialect.quoteName(name)}`;
  }

  exact(alias: string, column: Column): string {
    return this.writer.mergeSql.exact(this.of(alias, column), column.content);
  }

  /** The stage's column that has the key as it was given. */
  spelling(key: Column): Column {
    return this.spellings.get(key) ?? key;
  }

  sameKeys(alias: string): string {
    return this.target.keys
      .map((key) => `${this.of(alias, key)} = ${this.of('s', key)}`)
      .join(' AND ');
  }

  /** The items of a SELECT that `keyText` reads. */
  shownKeys(alias: string): string {
    const { mergeSql } = this.writer;
    return this.target.keys
      .map((key, at) => {
        const column = alias === 't' ? key : this.spelling(key);
        return `${mergeSql.shown(this.of(alias, column), key.content)} AS key_${at}`;
      })
      .join(', ');
  }

  /** Such as `id = 7, code = "a"`. */
  keyText(finding: Finding): string {
    return this.target.keys
      .map(({ name, content }, at) => {
        const text = String(finding[`key_${at}`]);
        return `${name} = ${content.kind === 'text' ? quoteValue(text) : text}`;
      })
      .join(', ');
  }

  async select(sql: string): Promise<Finding[]> {
    return (await this.writer.ask(sql)).rows;
  }

  async fill(feed: Feed): Promise<void> {
    const { writer, target } = this;
    const items = [
      `one.${ROW}`,
      ...target.columns.map((column) => this.of('t', column)),
      ...[...this.spellings].map(
        ([key, { name }]) => `${writer.mergeSql.shown(this.of('t', key), key.content)} AS ${name}`,
      ),
    ];
    this.table = await writer.createWorkTable({
      name: 'millrace_input',
      // The outer join lets every column take NULL.
      query: `SELECT ${items.join(', ')} FROM (SELECT ${Number.MAX_SAFE_INTEGER} AS ${ROW}) one LEFT JOIN ${writer.table} t ON FALSE LIMIT 0`,
      number: ROW,
      keys: target.keys,
    });
    const number: Column = {
      name: ROW,
      typeName: 'bigint',
      content: { kind: 'integer', type: LongType },
    };
    const columns = [number, ...target.columns, ...this.spellings.values()];
    const repeated = [...this.spellings.keys()].map((key) => target.columns.indexOf(key));
    await feed.loadInto({ table: this.table, columns, repeated });
    await writer.analyze(this.table);
  }

  /**
   * Refuses each row of the stage that has a match in a work table, and takes it out.
   * @param items What `refusalOf` needs beside the keys.
   */
  async refuse(
    { right, on, where }: Join,
    items: string,
    refusalOf: (finding: Finding) => Refusal | Promise<Refusal>,
  ): Promise<void> {
    let [last, count] = [0, PAGE_ROWS];
    while (count === PAGE_ROWS) {
      const findings = await this.select(
        `SELECT s.${ROW}, ${this.shownKeys('s')}, ${items} FROM ${this.table} s JOIN ${right} ON ${on}
         WHERE (${where}) AND s.${ROW} > ${last} ORDER BY s.${ROW} LIMIT ${this.refusals.goesOn ? PAGE_ROWS : 1}`,
      );
      for (const finding of findings) {
        last = Number(finding[ROW]);
        await this.refusals.add(last, await refusalOf(finding));
      }
      count = findings.length;
    }
    if (last > 0) {
      await this.writer.ask(this.writer.mergeSql.delete(this.table, 's', { right, on, where }));
    }
  }
}
