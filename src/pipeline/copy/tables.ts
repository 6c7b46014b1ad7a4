/** The tables that the names and patterns of a copy stand for. */
import { Runtime } from '../../api/runtime.js';
import { RuntimeConfig } from '../../api/settings.js';
import { loadDialect } from '../../jdbc/dialects.js';
import { parseTableName } from '../../jdbc/relation.js';
import type { Identifier } from '../../jdbc/relation.js';
import { parseUrl } from '../../jdbc/connect/url.js';
import type { OptionValues } from '../../schema/options.js';
import { suggest } from '../../schema/suggest.js';
import { iterate } from '../../stream/pace.js';
import { Mistake } from '../errors.js';

const OWN_TABLES = /^millrace_(?:state$|stage_)/;
/** Options of a read that make no sense for the list of tables. */
const OF_ONE_TABLE = /^(?:partitionColumn|lowerBound|upperBound|numPartitions|customSchema)$/i;

export interface FoundTable {
  /** As `dbtable` takes it. */
  readonly dbtable: string;
  /** Without its schema, as `dbtable` takes it. */
  readonly bare: string;
  readonly name: string;
  readonly keys: readonly string[];
}

interface Listed {
  readonly schema: string;
  readonly name: string;
  readonly keys: string[];
}

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function isPattern(dbtable: string): boolean {
  const { schema, table } = parseTableName(dbtable);
  return [schema, table].some((part) => part && !part.quoted && /[*?]/.test(part.text));
}

function matches(name: string, part: Identifier | undefined): boolean {
  if (!part || part.quoted) {
    return !part || part.text === name;
  }
  const source = part.text.replace(
    /[^*?\w]/gu,
    (mark) => `\\u{${mark.codePointAt(0)?.toString(16)}}`,
  );
  return new RegExp(`^${source.replaceAll('*', '.*').replaceAll('?', '.')}$`, 'isu').test(name);
}

async function listTables(given: OptionValues, everySchema: boolean): Promise<Listed[]> {
  const runtime = new Runtime(new RuntimeConfig(new Map()));
  const dialect = await loadDialect(parseUrl(given.url as string).dialect);
  const query = dialect.tablesQuery(everySchema);
  const options = Object.fromEntries(
    Object.entries({ ...given, query }).filter(([name]) => !OF_ONE_TABLE.test(name)),
  );
  const tables = new Map<string, Listed>();
  try {
    const plan = runtime.read({ format: 'jdbc', paths: [], schema: undefined, options });
    for await (const rows of iterate(runtime.rows(plan))) {
      for (const [schema, name, key] of rows.map(
        ({ values }) => values as [string, string, string | null],
      )) {
        const table = tables.get(quoted(schema) + quoted(name)) ?? { schema, name, keys: [] };
        tables.set(quoted(schema) + quoted(name), table);
        table.keys.push(...(key === null ? [] : [key]));
      }
    }
  } finally {
    await runtime.stop();
  }
  return [...tables.values()];
}

/** A plain name is taken as it is, since it may be a view's. */
export async function findTables(
  options: OptionValues,
  wanted: readonly string[],
): Promise<FoundTable[]> {
  const found = new Map<string, FoundTable>();
  for (const dbtable of wanted) {
    const { schema, table } = parseTableName(dbtable);
    const all = await listTables(options, schema !== undefined);
    const listed = all.filter((each) => matches(each.schema, schema) && matches(each.name, table));
    if (!isPattern(dbtable)) {
      const { keys = [] } = listed.find(({ name }) => name === table.text) ?? listed.at(0) ?? {};
      found.set(dbtable, {
        dbtable,
        bare: table.quoted ? quoted(table.text) : table.text,
        name: table.text,
        keys,
      });
      continue;
    }
    const tables = listed.filter(({ name }) => !OWN_TABLES.test(name));
    if (tables.length === 0) {
      const names = all.map(({ name }) => name);
      throw new Mistake(
        undefined,
        `No table matches ${dbtable}`,
        suggest(table.text, names, 'tables'),
      );
    }
    for (const { schema: owner, name, keys } of tables) {
      const whole = schema ? `${quoted(owner)}.${quoted(name)}` : quoted(name);
      found.set(whole, { dbtable: whole, bare: quoted(name), name, keys });
    }
  }
  return [...found.values()];
}
