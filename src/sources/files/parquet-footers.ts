import type { Engine, ParquetFooter } from '../../engines/engine.js';
import { DataError, MillraceError } from '../../schema/errors.js';
import type { InputFile } from './input-file.js';

export function notParquetError(name: string, reason: string, cause?: unknown): DataError {
  return new DataError('FAILED_READ_FILE', `${name} cannot be read as Parquet: ${reason}`, {
    hint: 'Check that it is a Parquet file, and that it was written or copied to its end.',
    cause,
  });
}

export class Footers {
  private readonly known = new Map<string, ParquetFooter>();

  constructor(private readonly engine: () => Promise<Engine>) {}

  async of(files: readonly InputFile[]): Promise<ParquetFooter[]> {
    await this.read(files.filter(({ path }) => !this.known.has(path)));
    return files.map(({ path }) => this.known.get(path) as ParquetFooter);
  }

  private async read(files: readonly InputFile[]): Promise<void> {
    if (files.length === 0) {
      return;
    }
    const engine = await this.engine();
    try {
      const footers = await engine.parquetFooters(files.map(({ path }) => path));
      footers.forEach((footer, path) => this.known.set(path, footer));
    } catch (cause) {
      const faults = ['INVALID_VALUE', 'IO_ERROR', 'ENGINE_ERROR'];
      if (!(cause instanceof MillraceError && faults.includes(cause.errorClass))) {
        throw cause;
      }
      if (files.length === 1) {
        const [{ path, name }] = files;
        throw notParquetError(name, cause.reason.replaceAll(path, name), cause);
      }
      // The engine does not always say which file it is.
      await this.read(files.slice(0, files.length >> 1));
      await this.read(files.slice(files.length >> 1));
    }
  }
}
