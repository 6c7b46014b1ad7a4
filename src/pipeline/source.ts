import type { ReadOrder } from '../api/runtime.js';
import { fromDDL } from '../schema/ddl.js';
import type { StructType } from '../schema/types.js';
import { SOURCE_FORMATS } from '../sources/formats.js';
import { optionNamed, readEndpoint } from './endpoint.js';
import type { Declaration, Role } from './endpoint.js';
import { checkedAt } from './errors.js';
import { readIncremental } from './incremental/declaration.js';
import type { Incremental } from './incremental/declaration.js';
import type { Scope } from './scope.js';
import { parsedIn } from './sql-positions.js';
import { refuseReservedKeys } from './unsupported.js';
import { entriesOf, entryNamed, scalarOf } from './yaml/tree.js';
import type { Entry, Scalar } from './yaml/tree.js';

const ROLE: Role = {
  formats: SOURCE_FORMATS,
  ownKeys: ['path', 'format', 'schema', 'incremental'],
};

export interface Source extends Declaration {
  readonly kind: 'source';
  readonly order: ReadOrder;
  readonly incremental: Incremental | undefined;
  /** The absolute path of its rejects. */
  readonly rejects: Pick<Scalar, 'text' | 'position'> | undefined;
}

function schemaOf(scalar: Scalar, scope: Scope): StructType {
  const text = scope.fill(scalar);
  return checkedAt(scalar.position, () => parsedIn(scalar, () => fromDDL(text)));
}

export function readSource({ key, value }: Entry, scope: Scope): Source {
  const owner = `The source "${key.text}"`;
  const entries = entriesOf(value, owner);
  refuseReservedKeys(entries, 'source');
  const declaration = { name: key, owner, entries };
  const { format, path, options } = readEndpoint(declaration, ROLE, scope);
  const schema = entryNamed(entries, 'schema');
  const rejects = optionNamed(entries, 'rejects');
  const incremental = entryNamed(entries, 'incremental');
  return {
    kind: 'source',
    ...declaration,
    incremental: incremental && readIncremental(incremental, path, scope),
    rejects: rejects && {
      text: String(options[rejects.key.text]),
      position: rejects.value.position,
    },
    order: {
      format,
      paths: path === undefined ? [] : [path],
      schema: schema && schemaOf(scalarOf(schema), scope),
      options: format === 'csv' ? { header: true, inferSchema: true, ...options } : options,
    },
  };
}
