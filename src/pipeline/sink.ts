import type { WriteOrder } from '../api/orders.js';
import { parseOptions } from '../schema/options.js';
import { SINK_FORMATS } from '../sinks/formats.js';
import { parseSaveMode, requireMode } from '../sinks/sink.js';
import type { SaveMode } from '../sinks/sink.js';
import { checkedOptions, hasOwnRejects, optionNamed, readEndpoint } from './endpoint.js';
import type { Declaration, Endpoint, Role } from './endpoint.js';
import { checkedAt, Mistake } from './errors.js';
import type { Scope } from './scope.js';
import { targetOf } from './targets.js';
import type { Target } from './targets.js';
import { readExpectations } from './expect/declaration.js';
import type { Expectations } from './expect/declaration.js';
import { entriesOf, entryNamed, scalarOf, scalarsOf } from './yaml/tree.js';
import type { Entry, Scalar } from './yaml/tree.js';

const ROLE: Role = {
  formats: SINK_FORMATS,
  ownKeys: ['from', 'path', 'format', 'mode', 'partitionBy', 'expect'],
};

export interface Sink extends Declaration {
  /** The name of the node that it writes, filled in. */
  readonly from: Scalar;
  readonly order: WriteOrder;
  readonly target: Target;
  readonly expectations: Expectations | undefined;
  readonly isIncomplete: Endpoint['isIncomplete'];
  /** The absolute path of the rows that its table refuses. */
  readonly rejects: Pick<Scalar, 'text' | 'position'> | undefined;
}

function modeOf(entry: Entry | undefined, scope: Scope): SaveMode {
  if (!entry) {
    return 'errorifexists';
  }
  const name = scope.fill(scalarOf(entry));
  return checkedAt(entry.value.position, () => parseSaveMode(name));
}

function partitionsOf(entry: Entry | undefined, format: string, scope: Scope): string[] {
  if (!entry) {
    return [];
  }
  if (format === 'jdbc') {
    throw new Mistake(
      entry.key.position,
      'partitionBy names folders, and a table has none',
      'Leave it out.',
    );
  }
  return scalarsOf(entry).map(scope.fill);
}

export function readSink({ key, value }: Entry, scope: Scope): Sink {
  const owner = `The sink "${key.text}"`;
  const entries = entriesOf(value, owner);
  const modeEntry = entryNamed(entries, 'mode');
  const mode = modeOf(modeEntry, scope);
  const declaration = { name: key, owner, entries };
  const {
    format,
    path,
    options: given,
    isIncomplete,
  } = readEndpoint(declaration, ROLE, scope, (name) =>
    checkedAt((modeEntry?.value ?? key).position, () =>
      requireMode(SINK_FORMATS[name], name, mode),
    ),
  );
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
  const target = checkedOptions(declaration, () => {
    if (isIncomplete) {
      return { description: key.text, parts: ['unknown', key.text] };
    }
    const checked = parseOptions(SINK_FORMATS[format].options, options, `the ${format} sink`);
    SINK_FORMATS[format].check?.(checked, mode);
    if (scope.isRemote) {
      SINK_FORMATS[format].checkRemote?.(checked, { path, mode, partitionBy });
    }
    return targetOf(path, checked);
  });
  const isShared = hasOwnRejects(ROLE, format);
  const rejects = isShared ? optionNamed(entries, 'rejects') : undefined;
  const expectations = readExpectations(declaration, scope, isShared);
  if (rejects && expectations?.rejects) {
    throw new Mistake(
      rejects.key.position,
      `${owner} has rejects for the rows that its table refuses, so it cannot drop rows too`,
      'Move the expectations that drop to a transform before it, with rejects of its own.',
    );
  }
  return {
    ...declaration,
    from: { ...scalarOf(from), text: scope.fill(scalarOf(from)) },
    order: { format, path, mode, partitionBy, options },
    target,
    isIncomplete,
    expectations,
    rejects: rejects && { text: String(given[rejects.key.text]), position: rejects.value.position },
  };
}
