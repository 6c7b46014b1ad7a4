import type { WriteOrder } from '../api/runtime.js';
import { parseOptions } from '../schema/options.js';
import { SINK_FORMATS } from '../sinks/formats.js';
import { parseSaveMode } from '../sinks/sink.js';
import type { SaveMode } from '../sinks/sink.js';
import { checkedOptions, readEndpoint } from './endpoint.js';
import type { Declaration, Role } from './endpoint.js';
import { checkedAt, Mistake } from './errors.js';
import type { Scope } from './scope.js';
import { targetOf } from './targets.js';
import type { Target } from './targets.js';
import { notSupportedYet, refuseReservedKeys } from './unsupported.js';
import { entriesOf, entryNamed, scalarOf } from './yaml/tree.js';
import type { Entry, Scalar } from './yaml/tree.js';

const ROLE: Role = {
  formats: SINK_FORMATS,
  ownKeys: ['from', 'path', 'format', 'mode', 'partitionBy'],
};

export interface Sink extends Declaration {
  /** The name of the node that it writes, filled in. */
  readonly from: Scalar;
  readonly order: WriteOrder;
  readonly target: Target;
}

function modeOf(entry: Entry | undefined, scope: Scope): SaveMode {
  if (!entry) {
    return 'errorifexists';
  }
  const name = scope.fill(scalarOf(entry));
  if (name.toLowerCase() === 'upsert') {
    throw notSupportedYet(entry.value.position, 'The mode "upsert"', 'Use append or overwrite.');
  }
  return checkedAt(entry.value.position, () => parseSaveMode(name));
}

function partitionsOf(entry: Entry | undefined, format: string, scope: Scope): string[] {
  if (!entry) {
    return [];
  }
  const { key, value } = entry;
  if (format === 'jdbc') {
    throw new Mistake(
      key.position,
      'partitionBy names folders, and a table has none',
      'Leave it out.',
    );
  }
  const items = value.kind === 'list' ? value.items : [value];
  return items.map((item) => scope.fill(scalarOf({ key, value: item })));
}

export function readSink({ key, value }: Entry, scope: Scope): Sink {
  const owner = `The sink "${key.text}"`;
  const entries = entriesOf(value, owner);
  const mode = modeOf(entryNamed(entries, 'mode'), scope);
  refuseReservedKeys(entries, 'sink');
  const declaration = { name: key, owner, entries };
  const { format, path, options: given } = readEndpoint(declaration, ROLE, scope);
  const from = entryNamed(entries, 'from');
  if (!from) {
    throw new Mistake(
      key.position,
      `${owner} needs from:`,
      'Name the source or transform to write.',
    );
  }
  const partitionBy = partitionsOf(entryNamed(entries, 'partitionBy'), format, scope);
  const options = {
    ...(format === 'csv' && { header: true }),
    ...(['csv', 'json', 'text'].includes(format) &&
      /\.gz$/i.test(path ?? '') && { compression: 'gzip' }),
    ...given,
  };
  const target = checkedOptions(declaration, () =>
    targetOf(path, parseOptions(SINK_FORMATS[format].options, options, `the ${format} sink`)),
  );
  return {
    ...declaration,
    from: { ...scalarOf(from), text: scope.fill(scalarOf(from)) },
    order: { format, path, mode, partitionBy, options },
    target,
  };
}
