/** Parquet on a cluster. Spark is told each file's own types, so it neither guesses nor merges. */
import { refusal } from '../../../engines/spark/limit.js';
import type { Frame } from '../../../plan/frame.js';
import type { ParquetLayout } from '../../../plan/scan.js';
import { positionOf } from '../../../schema/type-traits.js';
import type { StructType } from '../../../schema/types.js';
import { commonSchema } from '../../files/stored-schemas.js';
import { runsOf } from '../groups.js';
import { LIMITS } from '../limits.js';
import type { RemoteFile, RemoteInspected, RemoteRequest } from '../request.js';
import { parquetFrame } from './columns.js';
import { RemoteFooters } from './footers.js';

function requireNoNanoseconds(
  file: RemoteFile,
  { stored, times }: ParquetLayout,
  declared: StructType | undefined,
): void {
  for (const [path, storage] of Object.entries(times)) {
    const { name } = stored.fields[parseInt(path)];
    if (storage === 'int96Nanos' && (!declared || positionOf(declared, name) >= 0)) {
      const what = `${file.name}: column "${name}", which is INT96 from a writer other than Spark,`;
      throw refusal(LIMITS.int96, what);
    }
  }
}

export async function readParquet(
  { mergeSchema }: { readonly mergeSchema: boolean },
  request: RemoteRequest,
): Promise<RemoteInspected> {
  const footers = new RemoteFooters(request);
  const layoutsOf = async (files: readonly RemoteFile[]): Promise<ParquetLayout[]> => {
    const layouts = (await footers.of(files)).map(({ layout }) => layout);
    layouts.forEach((layout, at) => requireNoNanoseconds(files[at], layout, request.schema));
    return layouts;
  };
  const { schema, requireFit } = await commonSchema({
    ...request,
    mergeSchema,
    schemasOf: (files) => layoutsOf(files as RemoteFile[]),
  });
  const open = async (wanted: readonly RemoteFile[]): Promise<Frame[]> => {
    const files = wanted.filter(({ size }) => size > 0 || !request.schema);
    const found = (await layoutsOf(files)).map((layout, at) => ({ layout, file: files[at] }));
    found.forEach(({ file, layout }) => requireFit(file, layout));
    return runsOf(found, ({ layout }) => layout.signature).map((run) =>
      parquetFrame(
        run.map(({ file }) => file),
        run[0].layout,
        schema,
      ),
    );
  };
  return { schema, open };
}
