import type { ReadOrder } from '../api/orders.js';
import { SOURCE_FORMATS } from '../sources/formats.js';
import { hasOwnRejects, optionNamed, readEndpoint } from './endpoint.js';
import type { Declaration, Endpoint, Role } from './endpoint.js';
import { withFormatDefaults } from './file-format.js';
import { readIncremental } from './incremental/declaration.js';
import type { Incremental } from './incremental/declaration.js';
import type { Scope } from './scope.js';
import { schemaIn } from './sql-positions.js';
import { readExpectations } from './expect/declaration.js';
import type { Expectations } from './expect/declaration.js';
import { entriesOf, entryNamed, scalarOf } from './yaml/tree.js';
import type { Entry, Scalar } from './yaml/tree.js';

const ROLE: Role = {
  formats: SOURCE_FORMATS,
  ownKeys: ['path', 'format', 'schema', 'incremental', 'expect'],
};

export interface Source extends Declaration {
  readonly kind: 'source';
  readonly order: ReadOrder;
  readonly incremental: Incremental | undefined;
  readonly expectations: Expectations | undefined;
  readonly isIncomplete: Endpoint['isIncomplete'];
  /** The absolute path of the rows that its format cannot read. */
  readonly rejects: Pick<Scalar, 'text' | 'position'> | undefined;
}

export function readSource({ key, value }: Entry, scope: Scope): Source {
  const owner = `The source "${key.text}"`;
  const entries = entriesOf(value, owner);
  const declaration = { name: key, owner, entries };
  const { format, path, options, isIncomplete } = readEndpoint(declaration, ROLE, scope);
  const schema = entryNamed(entries, 'schema');
  const isShared = hasOwnRejects(ROLE, format);
  const rejects = isShared ? optionNamed(entries, 'rejects') : undefined;
  const incremental = entryNamed(entries, 'incremental');
  return {
    kind: 'source',
    ...declaration,
    isIncomplete,
    expectations: readExpectations(declaration, scope, isShared),
    incremental: incremental && readIncremental(incremental, path, scope),
    rejects: rejects && {
      text: String(options[rejects.key.text]),
      position: rejects.value.position,
    },
    order: {
      format,
      paths: path === undefined ? [] : [path],
      schema: schema && schemaIn(scalarOf(schema), scope.fill(scalarOf(schema))),
      options: withFormatDefaults(format, options),
    },
  };
}
