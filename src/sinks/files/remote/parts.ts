/** Has Spark write the rows as part files. */
import { asWrittenLocally } from '../../../engines/csv-fields.js';
import type { FileLayout } from '../../../engines/engine.js';
import { filesOf } from '../../../engines/spark/files/cluster-files.js';
import { contentsOf, PARQUET_SETTINGS } from '../../../engines/spark/files/contents.js';
import { nameOf } from '../../../engines/spark/files/paths.js';
import { query } from '../../../engines/spark/frames.js';
import type { Frame } from '../../../plan/frame.js';
import { MillraceError } from '../../../schema/errors.js';
import type { RemoteRows, WriteRequest } from '../../sink.js';
import { storedSchema } from '../part-format.js';
import type { PartFormat } from '../part-format.js';
import { partitionColumns } from '../partitions.js';
import { encodedBytes, encodedSql } from './encoded.js';
import { keySql } from './partition-keys.js';

export interface PartsOrder {
  readonly request: WriteRequest;
  readonly format: PartFormat;
  /** The most rows in a part, or 0 or less for any number. */
  readonly maxRows: number;
  /** Set if all the rows go to one task, and so to one part. */
  readonly isGathered?: boolean;
  /** Set if the parts of lines will be joined, and so get no opening and no compression. */
  readonly isBare?: boolean;
}

export interface Parts {
  readonly rowCount: number;
  /** In the order of their rows. */
  readonly paths: readonly string[];
}

const SPARK_PART = /^part-(\d+)-[\da-f-]{36}[.-]c(\d+)\./;

function layoutOf({ rows, partitionBy }: WriteRequest, format: PartFormat): FileLayout {
  const layout = format.layout as FileLayout;
  return layout.format === 'csv'
    ? asWrittenLocally(layout, storedSchema(rows.schema, partitionBy).fieldNames())
    : layout;
}

/** What each file of lines starts with. */
export function openingOf(request: WriteRequest, format: PartFormat): Buffer {
  const [layout, encoding] = [layoutOf(request, format), format.coding?.encoding];
  const header =
    layout.format === 'csv' && layout.header !== undefined ? layout.header + layout.lineSep : '';
  return encoding
    ? encodedBytes(encoding.mark + header, encoding, request.path ?? '')
    : Buffer.of();
}

function selecting(input: Frame, columns: readonly string[], rest = ''): Frame {
  return query([input], (table) => `SELECT ${columns.join(', ')} FROM ${table} ${rest}`);
}

const numbered = (prefix: string, { length }: { length: number }): string[] =>
  Array.from({ length }, (_, index) => `${prefix}${index}`);

const aliased = (values: readonly string[], names: readonly string[]): string[] =>
  values.map((value, index) => `${value} AS ${names[index]}`);

/** The columns of the files, and then those of `partitionBy`. */
async function frameOf(order: PartsOrder, onRows: (count: number) => void): Promise<Frame> {
  const { rows, partitionBy, timeZone, path = '' } = order.request;
  const { coding, zone = timeZone } = order.format;
  const columns = numbered('c', rows.schema);
  const partitions = partitionColumns(rows.schema, partitionBy);
  const schema = storedSchema(rows.schema, partitionBy);
  const { values, line } = contentsOf(
    schema,
    columns.filter((_, at) => !partitions.some(({ position }) => position === at)),
    layoutOf(order.request, order.format),
  );
  const keys = numbered('key', partitions);
  // Spark's own sort by the partitions, or a shuffle, would lose the order of the rows.
  const place = keys.length > 0 || order.isGathered ? ['place'] : [];
  let names = numbered('value', values);
  let frame = selecting(
    { kind: 'named', input: await (rows.remote as RemoteRows).frame(), names: columns },
    [
      ...aliased(values, names),
      ...aliased(
        partitions.map((column) => keySql(column, columns[column.position], zone)),
        keys,
      ),
      ...place.map((name) => `monotonically_increasing_id() AS ${name}`),
    ],
  );
  if (line && coding) {
    frame = selecting(frame, [`${line(names)} AS line`, ...keys, ...place]);
    frame = selecting(frame, [
      `${encodedSql('line', coding.encoding, path)} AS line`,
      ...keys,
      ...place,
    ]);
    names = ['line'];
  }
  if (order.isGathered) {
    frame = { kind: 'repartitioned', input: frame, count: 1, shuffle: true };
  }
  frame = { kind: 'counted', input: frame, onRows };
  if (place.length > 0) {
    frame = selecting(frame, [...names, ...keys], `SORT BY ${[...keys, ...place].join(', ')}`);
  }
  const stored = schema.fieldNames();
  return {
    kind: 'named',
    input: frame,
    names: [...(line ? stored.slice(0, 1) : stored), ...partitions.map(({ name }) => name)],
  };
}

function optionsOf({ request, format, isBare }: PartsOrder): Record<string, string> {
  const layout = format.layout as FileLayout;
  if (layout.format === 'parquet') {
    return { compression: layout.compression };
  }
  const { encoding, gzip } = format.coding as NonNullable<PartFormat['coding']>;
  const place = request.path ?? '';
  const opening = openingOf(request, format);
  // Latin-1 passes any bytes on.
  const lineSep = encodedBytes(layout.lineSep, encoding, place).toString('latin1');
  return {
    encoding: 'ISO-8859-1',
    lineSep,
    ...(isBare || opening.length === 0
      ? { compression: gzip && !isBare ? 'gzip' : 'none' }
      : {
          compression: 'millrace.Opening',
          'millrace.opening': opening.toString('base64'),
          'millrace.gzip': String(gzip),
        }),
  };
}

function inOrder(paths: readonly string[]): string[] {
  return paths
    .flatMap((path) => {
      const match = SPARK_PART.exec(nameOf(path));
      return match ? [{ path, task: Number(match[1]), file: Number(match[2]) }] : [];
    })
    .sort((one, other) => one.task - other.task || one.file - other.file)
    .map(({ path }) => path);
}

/** @param folder A path that does not exist yet. */
export async function writeParts(folder: string, order: PartsOrder): Promise<Parts> {
  const { rows, partitionBy, timeZone, path } = order.request;
  const { cluster } = rows.remote as RemoteRows;
  const isParquet = layoutOf(order.request, order.format).format === 'parquet';
  const options = {
    ...optionsOf(order),
    maxRecordsPerFile: String(Math.max(0, order.maxRows)),
  };
  let rowCount = 0;
  const frame = await frameOf(order, (count) => (rowCount = count));
  if (isParquet) {
    await cluster.connection.set(PARQUET_SETTINGS);
  }
  await cluster.connection.write(
    frame,
    {
      format: isParquet ? 'parquet' : 'text',
      path: folder,
      mode: 'errorifexists',
      partitionBy,
      options,
    },
    timeZone,
  );
  const written = (await filesOf(cluster).walk(folder, /^[._][^=]*$/)) ?? [];
  const paths = inOrder(written.map((entry) => entry.path));
  if (paths.length !== written.length || (rowCount > 0 && paths.length === 0)) {
    throw new MillraceError(
      'IO_ERROR',
      `${path} was not written: Spark's driver does not find the part files that it should in ${folder}`,
      { hint: "Check that all the cluster's machines share the path, and its output committer." },
    );
  }
  return { rowCount, paths };
}
