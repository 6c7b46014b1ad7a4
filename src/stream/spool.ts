import { appendFileSync, closeSync, openSync, readSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { RecordBatchStreamWriter, tableFromIPC } from 'apache-arrow';
import type { RecordBatch } from 'apache-arrow';
import type { Scratch } from './scratch.js';

const MOST_BYTES_IN_MEMORY = 32 * 1024 * 1024;

/** Batches kept for reading again, each with a note. The first stay in memory, the rest go to a file. */
export class Spool<Note> {
  private readonly entries: {
    readonly note: Note;
    readonly batch?: RecordBatch;
    readonly byteLength?: number;
    readonly position?: number;
  }[] = [];
  private bytesInMemory = 0;
  private bytesInFile = 0;
  private path: string | undefined;

  constructor(private readonly scratch: Scratch) {}

  add(batch: RecordBatch, note: Note): void {
    if (this.bytesInMemory < MOST_BYTES_IN_MEMORY) {
      this.bytesInMemory += batch.data.byteLength;
      this.entries.push({ note, batch });
      return;
    }
    const bytes = RecordBatchStreamWriter.writeAll([batch]).toUint8Array(true);
    appendFileSync((this.path ??= this.scratch.newPath()), bytes);
    this.entries.push({ note, byteLength: bytes.length, position: this.bytesInFile });
    this.bytesInFile += bytes.length;
  }

  /** @param index Counts the batches as they were added, from 0. */
  at(index: number): RecordBatch {
    const { batch, byteLength = 0, position = 0 } = this.entries[index];
    if (batch) {
      return batch;
    }
    const [file, bytes] = [openSync(this.path as string, 'r'), new Uint8Array(byteLength)];
    try {
      readSync(file, bytes, 0, byteLength, position);
    } finally {
      closeSync(file);
    }
    return tableFromIPC(bytes).batches[0];
  }

  /** Frees the memory and the file before the session ends. */
  discard(): void {
    this.entries.length = 0;
    if (this.path !== undefined) {
      rmSync(this.path, { force: true });
    }
  }

  async *read(): AsyncGenerator<[RecordBatch, Note]> {
    const file = this.path === undefined ? undefined : await open(this.path);
    try {
      for (const { note, batch, byteLength = 0 } of this.entries) {
        const bytes = new Uint8Array(byteLength);
        if (!batch) {
          await file?.read(bytes, 0, byteLength);
        }
        yield [batch ?? tableFromIPC(bytes).batches[0], note];
      }
    } finally {
      await file?.close();
    }
  }
}
