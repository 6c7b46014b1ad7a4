/** The files that have not been loaded. A file is known by its path, and checked by its content. */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { EMPTY } from 'rxjs';
import type { Plan } from '../../plan/plan.js';
import { fromDDL } from '../../schema/ddl.js';
import { MillraceError } from '../../schema/errors.js';
import { UTC } from '../../schema/values/time-zone.js';
import type { ListedFile } from '../../sources/files/input-file.js';
import { requireUnchanged } from '../../sources/files/unchanged.js';
import { declaredRecords } from '../../sources/records.js';
import type { FileChoice } from '../../sources/source.js';
import type { FilesMark } from './bookmarks.js';
import type { ByFiles } from './declaration.js';
import { outdatedPosition } from './increment.js';
import type { Increment, IncrementRequest } from './increment.js';

async function digestOf({ path, remote }: ListedFile): Promise<string> {
  if (remote) {
    return remote.sha256();
  }
  const hash = createHash('sha256');
  for await (const block of createReadStream(path, { highWaterMark: 1024 * 1024 })) {
    hash.update(block as Buffer);
  }
  return hash.digest('base64');
}

function noRows(ddl: string): Plan {
  const records = { description: 'no new files', chunks: EMPTY };
  return { kind: 'source', source: declaredRecords(records, fromDDL(ddl), UTC) };
}

/**
 * @param read Gives the source's plan under a choice of its files.
 * @param folder That of the pipeline, so that the two can move together.
 */
export async function filesIncrement(
  read: (choose: FileChoice) => Plan,
  folder: string,
  stored: FilesMark | undefined,
  { runtime, merges }: IncrementRequest,
  { only = () => true }: Pick<ByFiles, 'only'> = {},
): Promise<Increment> {
  const loaded = new Map(stored?.files.map((file) => [file.path, file]));
  const chosen: ListedFile[] = [];
  const keyOf = ({ name }: ListedFile): string =>
    isAbsolute(name) ? relative(folder, name) : name;
  const currentDigest = async (file: ListedFile): Promise<string> => {
    const before = loaded.get(keyOf(file));
    const isSame = before?.size === file.size && before.modified === file.modified;
    return isSame ? before.sha256 : digestOf(file);
  };
  const choose: FileChoice = async (listed) => {
    // An empty file may be one that is only about to be written.
    const files = listed.filter(({ size }) => size > 0).filter(only);
    // A cluster answers many questions in one call.
    const digests = files[0]?.remote ? await Promise.all(files.map(currentDigest)) : [];
    for (const [index, file] of files.entries()) {
      const { size, modified } = file;
      const path = keyOf(file);
      const before = loaded.get(path);
      const sha256 = digests.at(index) ?? (await currentDigest(file));
      if (before && before.sha256 !== sha256 && !merges) {
        throw outdatedPosition(
          `${file.name} has changed since it was loaded, so appending it may repeat rows`,
          'Give it a new name if all its rows are new, upsert',
        );
      }
      if (before?.sha256 !== sha256) {
        chosen.push(file);
      }
      loaded.set(path, { path, size, modified, sha256 });
    }
    return chosen;
  };
  const source = read(choose);
  const found = await runtime.schema(source).catch((error: unknown) => {
    if (!(error instanceof MillraceError) || error.errorClass !== 'UNABLE_TO_INFER_SCHEMA') {
      throw error;
    }
    return undefined;
  });
  const schema = found?.toDDL() ?? stored?.schema;
  const isEmpty = !found || chosen.length === 0;
  const shape = schema === undefined ? undefined : isEmpty ? noRows(schema) : source;
  const mark: FilesMark = { kind: 'files', schema: schema ?? '', files: [...loaded.values()] };
  return {
    shape,
    take: () =>
      Promise.resolve({
        plan: shape ?? source,
        isEmpty,
        mark,
        verify: () => requireUnchanged(chosen),
      }),
  };
}
