/** Finds the files that a program is still writing, where the system shows that: on Linux. */
import { constants, lstatSync, readdirSync, readlinkSync, realpathSync } from 'node:fs';
import { attempt } from '../../stream/attempt.js';

/** Processes and their files come and go, and those of other users are closed to us, so any look may fail. */
export function openForWriting(paths: readonly string[]): Set<string> {
  const open = new Set<string>();
  if (process.platform !== 'linux' || paths.length === 0) {
    return open;
  }
  const byRealPath = new Map(paths.map((path) => [attempt(() => realpathSync.native(path)), path]));
  const processes = attempt(() => readdirSync('/proc'))?.filter((name) => /^\d+$/.test(name));
  for (const folder of processes?.map((id) => `/proc/${id}/fd`) ?? []) {
    for (const descriptor of attempt(() => readdirSync(folder)) ?? []) {
      attempt(() => {
        const link = `${folder}/${descriptor}`;
        const path = byRealPath.get(readlinkSync(link));
        // The link's own mode tells how the file was opened.
        if (path !== undefined && lstatSync(link).mode & constants.S_IWUSR) {
          open.add(path);
        }
      });
    }
  }
  return open;
}
