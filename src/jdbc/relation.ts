/** What the options dbtable and query point at. */
import { OptionError } from '../schema/options.js';

export interface Identifier {
  readonly text: string;
  /** Whether the user wrote it in quotes, which keeps its case in PostgreSQL. */
  readonly quoted: boolean;
}

export interface TableName {
  readonly kind: 'table';
  readonly schema: Identifier | undefined;
  readonly table: Identifier;
}

export type Relation =
  | TableName
  /** Spark's `(select ...) alias`. */
  | { readonly kind: 'subquery'; readonly sql: string }
  | { readonly kind: 'query'; readonly sql: string };

const PART = '"(?:[^"]|"")+"|`(?:[^`]|``)+`|[^."`][^.]*';
const QUALIFIED_NAME = new RegExp(`^(?:(${PART})\\.)?(${PART})$`);

function identifierOf(part: string): Identifier {
  const [mark] = part;
  return mark === '"' || mark === '`'
    ? { text: part.slice(1, -1).replaceAll(mark + mark, mark), quoted: true }
    : { text: part, quoted: false };
}

function isSubquery(dbtable: string): boolean {
  return dbtable.trimStart().startsWith('(');
}

export function parseTableName(dbtable: string): TableName {
  const match = isSubquery(dbtable) ? null : QUALIFIED_NAME.exec(dbtable.trim());
  if (!match) {
    throw new OptionError(
      'dbtable',
      `${JSON.stringify(dbtable)} is not the name of a table`,
      'Write name or schema.name, with double quotes around a part that holds a dot. Only a read takes a subquery.',
    );
  }
  const schema = match[1] === undefined ? undefined : identifierOf(match[1]);
  return { kind: 'table', schema, table: identifierOf(match[2]) };
}

export function parseRelation(dbtable: string | undefined, query: string | undefined): Relation {
  if (dbtable !== undefined && query === undefined) {
    return isSubquery(dbtable) ? { kind: 'subquery', sql: dbtable } : parseTableName(dbtable);
  }
  if (query !== undefined && dbtable === undefined) {
    return { kind: 'query', sql: query.trim().replace(/;$/, '') };
  }
  throw new OptionError(
    query === undefined ? 'dbtable' : 'query',
    'Reading a database needs exactly one of the options "dbtable" and "query"',
  );
}

/** Names a relation in a message, such as `table student at mysql://localhost:3306/spark`. */
export function placeOf(relation: Relation, address: string): string {
  if (relation.kind !== 'table') {
    return `query at ${address}`;
  }
  const { schema, table } = relation;
  return `table ${schema ? `${schema.text}.` : ''}${table.text} at ${address}`;
}
