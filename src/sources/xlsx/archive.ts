/** A workbook as what it is on the disk: a zip archive of XML parts. */
import type { Entry, ZipFile } from 'yauzl';
import { messageOf, MillraceError } from '../../schema/errors.js';
import { crc32 } from '../../schema/hashes/crc32.js';
import { unreadableError } from '../files/errors.js';
import type { InputFile } from '../files/input-file.js';
import { notZipError } from './other-files.js';

const ALWAYS_ALLOWED_BYTES = 16 * 1024 * 1024;

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Elements are named without their prefix, which writers choose freely. */
export interface XmlListener {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

function encodingOf(start: Buffer): string {
  return { fffe: 'utf-16le', feff: 'utf-16be' }[start.toString('hex', 0, 2)] ?? 'utf-8';
}

export class Archive {
  private constructor(
    readonly name: string,
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly maxInflation: number,
  ) {}

  static async open(file: InputFile, maxInflation: number): Promise<Archive> {
    const { default: yauzl } = await import('yauzl');
    let zip: ZipFile | undefined;
    try {
      zip = await yauzl.openPromise(file.path, { autoClose: false });
      const entries = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) {
        entries.set(entry.fileName.toLowerCase(), entry);
      }
      return new Archive(file.name, zip, entries, maxInflation);
    } catch (cause) {
      zip?.close();
      throw cause instanceof Error && 'syscall' in cause
        ? unreadableError(file.name, cause)
        : await notZipError(file, cause);
    }
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  /** Pauses after each block of the part. */
  async *stream(part: string, listener: XmlListener): AsyncGenerator<void> {
    const { SaxesParser } = await import('saxes');
    const parser = new SaxesParser({ position: false, xmlns: false });
    parser.on('opentag', ({ name, attributes }) => listener.open(localName(name), attributes));
    parser.on('text', (text) => listener.text?.(text));
    parser.on('cdata', (text) => listener.text?.(text));
    parser.on('closetag', ({ name }) => listener.close?.(localName(name)));
    try {
      let decoder: InstanceType<typeof TextDecoder> | undefined;
      for await (const block of this.blocksOf(part)) {
        decoder ??= new TextDecoder(encodingOf(block), { fatal: true });
        parser.write(decoder.decode(block, { stream: true }));
        yield;
      }
      parser.close();
    } catch (cause) {
      throw cause instanceof MillraceError
        ? cause
        : new MillraceError(
            'FAILED_READ_FILE',
            `${this.name} is damaged, in its part ${part}: ${messageOf(cause)}`,
            { hint: 'Copy it again, or open it in Excel and save it.', cause },
          );
    }
  }

  async read(part: string, listener: XmlListener): Promise<void> {
    const blocks = this.stream(part, listener);
    while (!(await blocks.next()).done);
  }

  close(): void {
    this.zip.close();
  }

  /** yauzl holds a part to the size that it states, but leaves the checksum to its caller. */
  private async *blocksOf(part: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) {
      throw new Error('it is missing');
    }
    const { compressedSize: packed, uncompressedSize: size } = entry;
    if (size > Math.max(ALWAYS_ALLOWED_BYTES, packed * this.maxInflation)) {
      throw new MillraceError(
        'FILE_INFLATES_TOO_MUCH',
        `${this.name}: its part ${part} unpacks from ${packed} to ${size} bytes, more than the limit of ${this.maxInflation} times`,
        { hint: 'If you trust the file, raise maxInflation.' },
      );
    }
    let checksum = 0;
    for await (const block of (await this.zip.openReadStreamPromise(
      entry,
    )) as AsyncIterable<Buffer>) {
      checksum = crc32(block, checksum);
      yield block;
    }
    if (checksum !== entry.crc32) {
      throw new Error('its checksum is wrong');
    }
  }
}
