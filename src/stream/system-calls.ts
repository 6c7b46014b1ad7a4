/** The two calls that Node lacks, made through koffi. It is optional, so each may be unavailable. */
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import { getSystemErrorName } from 'node:util';

type Call = (...args: (string | number)[]) => number;

interface Koffi {
  load(path: null): { func(prototype: string): Call };
  errno(): number;
}

interface Calls {
  readonly flock: Call;
  readonly exchange: (first: string, second: string) => number;
  readonly errno: () => number;
}

/** It is called by its number, because musl has long had no function for it. */
const RENAMEAT2: Readonly<Record<string, number | undefined>> = { x64: 316, arm64: 276 };
const AT_FDCWD = -100;
/** Linux's RENAME_EXCHANGE and macOS's RENAME_SWAP. */
const EXCHANGE = 2;
const LOCKS = { shared: 1, exclusive: 2 };
const WITHOUT_WAITING = 4;

function load(): Calls | undefined {
  const number = process.platform === 'linux' ? RENAMEAT2[process.arch] : undefined;
  if (number === undefined && process.platform !== 'darwin') {
    return undefined;
  }
  try {
    const koffi = createRequire(import.meta.url)('koffi') as Koffi;
    const library = koffi.load(null);
    const rename = library.func(
      number === undefined
        ? 'int renamex_np(const char *, const char *, unsigned int)'
        : 'long syscall(long, long, const char *, long, const char *, long)',
    );
    return {
      flock: library.func('int flock(int, int)'),
      exchange: (first, second) =>
        number === undefined
          ? rename(first, second, EXCHANGE)
          : rename(number, AT_FDCWD, first, AT_FDCWD, second, EXCHANGE),
      errno: () => koffi.errno(),
    };
  } catch {
    return undefined;
  }
}

let loaded: { readonly calls: Calls | undefined } | undefined;

function systemCalls(): Calls | undefined {
  return (loaded ??= { calls: load() }).calls;
}

/** The lock lasts until the file is closed, which the system does however the process ends. */
export function tryLock(
  descriptor: number,
  kind: keyof typeof LOCKS,
): 'taken' | 'busy' | 'unavailable' {
  const calls = systemCalls();
  if (calls?.flock(descriptor, LOCKS[kind] | WITHOUT_WAITING) === 0) {
    return 'taken';
  }
  return calls?.errno() === constants.errno.EWOULDBLOCK ? 'busy' : 'unavailable';
}

/** Lets two paths change places in one step. It fails like a function of `node:fs`. */
export function exchangePaths(first: string, second: string): void {
  const calls = systemCalls();
  if (calls?.exchange(first, second) !== 0) {
    const code = calls ? getSystemErrorName(-calls.errno()) : 'ENOSYS';
    throw Object.assign(new Error(`${code}: exchange '${first}' and '${second}'`), {
      code,
      syscall: 'exchange',
    });
  }
}
