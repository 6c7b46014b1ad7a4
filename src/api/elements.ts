/** Between a program's own values and a plan, in both directions. */
import { isArrowRecordBatch, isArrowTable } from 'apache-arrow';
import type { RecordBatch, Table } from 'apache-arrow';
import { defer } from 'rxjs';
import type { Observable } from 'rxjs';
import { holdsEveryValue } from '../plan/casts/rules.js';
import { alias, cast, column } from '../plan/expression.js';
import type { Expression } from '../plan/expression.js';
import type { Plan } from '../plan/plan.js';
import type { BatchScan, DataSource } from '../plan/scan.js';
import { fromArrowSchema } from '../schema/arrow/arrow-types.js';
import { isRecord } from '../schema/convert.js';
import { AnalysisError } from '../schema/errors.js';
import { reviverFor } from '../schema/revive.js';
import { Row } from '../schema/row.js';
import { isNested, sameType } from '../schema/type-traits.js';
import type { StructField, StructType } from '../schema/types.js';
import type { TimeZone } from '../schema/values/time-zone.js';
import { declaredRecords, inferredRecords } from '../sources/records.js';
import type { Records } from '../sources/records.js';
import { chunksOf, isSingleUse } from '../stream/chunks.js';
import type { StreamInput, StreamOptions } from '../stream/chunks.js';
import type { Encoding } from '../transforms/modules/collector.js';
import type { Decoder, Encoder } from './encoders.js';
import type { Runtime } from './runtime.js';

const SAMPLE_SIZE = 100;

/** What a Dataset is made of: a plan, and the way from its rows to elements. */
export interface Contents {
  readonly plan: Plan;
  readonly decoder: Decoder<unknown>;
}

/** Chunks that may have a faster way to become batches than through the main thread. */
export interface SelfEncoding {
  readonly encodedAs: (target: Encoding) => Observable<RecordBatch> | undefined;
}

function declaredSource(records: Records, schema: StructType, timeZone: TimeZone): DataSource {
  const usual = declaredRecords(records, schema, timeZone);
  const { encodedAs } = records.chunks as Partial<SelfEncoding>;
  if (!encodedAs) {
    return usual;
  }
  const resolve = async (): Promise<[BatchScan]> => {
    const [scan] = (await usual.resolve()) as [BatchScan];
    const batchesFor = (used?: ReadonlySet<number>): Observable<RecordBatch> =>
      defer(
        () =>
          encodedAs({ schema, timeZone, used }) ??
          (used && scan.batchesFor?.(used)) ??
          scan.batches,
      );
    return [{ ...scan, batches: batchesFor(), batchesFor }];
  };
  return { ...usual, resolve };
}

export function recordsOf(
  input: StreamInput<unknown> | Table | RecordBatch,
  options?: StreamOptions,
): Records & { readonly schema?: StructType } {
  if (isArrowTable(input) || isArrowRecordBatch(input)) {
    const batches = 'batches' in input ? input.batches : [input];
    return {
      description: 'Arrow table',
      chunks: chunksOf(batches),
      rowCount: input.numRows,
      schema: fromArrowSchema(input.schema),
    };
  }
  if (Array.isArray(input)) {
    return {
      description: 'array',
      chunks: chunksOf([...(input as unknown[])]),
      rowCount: input.length,
    };
  }
  return { description: 'stream', chunks: chunksOf(input, options), singleUse: isSingleUse(input) };
}

/** The plan of some elements, and the decoder that gives such elements back. */
export function planOfElements(
  runtime: Runtime,
  records: Records,
  encoder?: Encoder<unknown>,
): Contents {
  const { timeZone } = runtime.settings;
  if (encoder?.schema) {
    return {
      plan: { kind: 'source', source: declaredSource(records, encoder.schema, timeZone) },
      decoder: encoder.decoder,
    };
  }
  const samples: unknown[] = [];
  const onSample = (elements: readonly unknown[]): void => {
    if (samples.length < SAMPLE_SIZE) {
      samples.push(
        ...elements
          .filter((element) => element !== null && element !== undefined)
          .slice(0, SAMPLE_SIZE),
      );
    }
  };
  const decoder: Decoder<unknown> = (schema) => {
    const [sample] = samples;
    if (sample instanceof Row || Array.isArray(sample) || isRecord(sample)) {
      return reviverFor(schema, samples);
    }
    const revive = reviverFor(schema.fields[0].dataType, samples);
    return (row) => revive(row.values[0]);
  };
  return {
    plan: {
      kind: 'source',
      source: inferredRecords({ ...records, onSample }, timeZone, runtime.scratch),
    },
    decoder,
  };
}

function upcast(given: StructField | undefined, { name, dataType }: StructField): Expression {
  const source = column(given?.name ?? name);
  if (!given || sameType(given.dataType, dataType)) {
    return source;
  }
  if (
    !holdsEveryValue(given.dataType, dataType) &&
    !(dataType.kind === 'string' && !isNested(given.dataType))
  ) {
    throw new AnalysisError(
      'CANNOT_UP_CAST_DATATYPE',
      `Column "${given.name}" is ${given.dataType.simpleString()}, which ${dataType.simpleString()} cannot always hold`,
      {
        hint: 'Cast the column first, or declare a wider type.',
      },
    );
  }
  return alias(cast(source, dataType), given.name);
}

/** The plan with the encoder's columns, taken by name and widened to its types. */
export function conformTo(
  runtime: Runtime,
  child: Plan,
  { schema: wanted, form }: Encoder<unknown>,
): Plan {
  if (!wanted) {
    return child;
  }
  return runtime.bySchema(child, ({ fields }) => {
    if (form === 'value' && fields.length !== 1) {
      throw new AnalysisError(
        'UNSUPPORTED_DESERIALIZER',
        `A Dataset of single values needs one column, but there are ${fields.length}`,
      );
    }
    const find = ({ name }: StructField): StructField | undefined =>
      fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
    const columns = wanted.fields.map((field) =>
      form === 'value' ? upcast(fields[0], field) : alias(upcast(find(field), field), field.name),
    );
    return { kind: 'select', child, columns };
  });
}
