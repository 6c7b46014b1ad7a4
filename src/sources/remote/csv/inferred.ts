/** Finds the types of a cluster's CSV files. */
import { TextShape } from '../../../schema/text-forms.js';
import type { DataType, StructType } from '../../../schema/types.js';
import { changesStandardText, fieldReader } from '../../csv/columns.js';
import { inferSpelled } from '../../csv/inferred.js';
import { likelyType, WITHIN_TYPE } from '../../csv/likely-types.js';
import { valuePattern } from '../../csv/plain-lines.js';
import { RowCheck } from '../../csv/row-check.js';
import type { Table } from '../../csv/table.js';
import { allMatch, sampleOf } from '../../csv/vetted.js';
import type { RemoteFile, RemoteRequest } from '../request.js';
import { matches } from '../sql.js';
import { Digest } from './digest.js';
import type { RemoteTable } from './reading.js';
import { siftAll } from './sift.js';
import type { Sifted } from './sift.js';

export interface Inferred {
  readonly schema: StructType;
  /** Checks what inference has not. */
  readonly sift: (isWanted: (file: RemoteFile) => boolean) => Promise<Sifted[]>;
}

/** @param given Their columns are strings, and the same in each. */
export async function inferTypes(
  given: readonly RemoteTable[],
  request: RemoteRequest,
): Promise<Inferred> {
  const [{ columns, options }] = given;
  const { layout } = given[0];
  const check = new RowCheck(layout, columns, options, request.timeZone);
  const sample = layout.sample.filter((record) => !check.of(record).bad);
  const samples = columns.map((column) =>
    sampleOf({ ...given[0], layout: { ...layout, sample } }, column),
  );
  const likely = samples.map(likelyType);
  // The first pass tries the types of the first rows, which usually hold for all.
  const sifted = await siftAll(given, request, {
    probes: ({ texts }) =>
      texts.map((text, index) => {
        const pattern = WITHIN_TYPE[likely[index]?.kind ?? 'void'];
        return pattern ? `${text} IS NULL OR ${matches(text, pattern)}` : 'FALSE';
      }),
  });
  const isSettled = (index: number): boolean =>
    likely[index]?.kind === 'string' || sifted.every(({ probed }) => probed?.[index]);
  const digest = new Digest(
    sifted.map(({ table }) => table),
    request,
  );
  await digest.learn([...columns.keys()].filter((index) => !isSettled(index)));
  const textsOf = (at: number, index: number): string[] => [
    ...(digest.of(sifted[at].table, index)?.map(({ text }) => text) ??
      (at === 0 ? samples[index] : [])),
    ...[...(sifted[at].patches?.values() ?? [])].flatMap(
      ([row]) => (row[index] as string | null) ?? [],
    ),
  ];
  const typesOf = (tables: readonly Table[]): { types: DataType[]; tables: readonly Table[] } => {
    const types = columns.map((_, index) => {
      const shape = new TextShape();
      tables.forEach((table, at) => {
        const read = fieldReader(table.columns[index], options, request.timeZone);
        textsOf(at, index).forEach((text) => shape.add(read(text) ?? ''));
      });
      return shape.type();
    });
    return { types, tables };
  };
  const surveyed = sifted.map(({ table }) => digest.surveyed(table));
  const { schema, found } = await inferSpelled(surveyed, typesOf(surveyed), (tables) =>
    Promise.resolve(typesOf(tables)),
  );
  const tables = surveyed.map((table, at) => ({
    ...table,
    columns: found.tables[at].columns.map((column, index) =>
      schema.fields[index].dataType.kind === 'string'
        ? table.columns[index]
        : { ...column, field: schema.fields[index] },
    ),
  }));
  const isPlain = (table: RemoteTable, at: number): boolean =>
    sifted[at].patches === undefined &&
    table.columns.every(
      (column, index) =>
        column.field.dataType.kind === 'string' ||
        (!changesStandardText(column, options) &&
          allMatch(textsOf(at, index), `${valuePattern(column.field.dataType)}|`)),
    );
  return {
    schema,
    sift: async (isWanted) => {
      const wanted = [...tables.keys()].filter((at) => isWanted(tables[at].file));
      const typed = wanted.map((at) => ({ ...sifted[at], table: tables[at] }));
      const unchecked = typed.map(({ table }) => table);
      return wanted.every((at) => isPlain(tables[at], at)) ? typed : siftAll(unchecked, request);
    },
  };
}
