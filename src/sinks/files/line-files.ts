/** What CSV, JSON and text have in common: line ends, encodings, gzip, and appending to one file. */
import type { LineLayout } from '../../engines/engine.js';
import type { TimeZone } from '../../schema/values/time-zone.js';
import type { WriteRequest } from '../sink.js';
import type { Continuation } from './append-file.js';
import { encodingNamed, recode } from './encoding.js';
import type { FileOptions, LineOptions } from './options.js';
import type { PartFormat } from './part-format.js';

export interface LineFormat {
  readonly extension: string;
  readonly layout: LineLayout;
  readonly zone?: TimeZone | undefined;
  /** Whether a file starts with a byte-order mark. */
  readonly marked?: boolean;
  readonly headerAfter?: Continuation['headerAfter'];
}

export async function lineParts(
  request: WriteRequest,
  options: FileOptions & LineOptions,
  { extension, layout, zone, marked = false, headerAfter }: LineFormat,
): Promise<PartFormat> {
  const { path = '', rows } = request;
  const { compression, singleFile, lineSep } = options;
  const gzip = compression ? compression === 'gzip' : singleFile && /\.gz$/i.test(path);
  const encoding = await encodingNamed(options.encoding, marked);
  const recodes = !encoding.isUtf8 || encoding.mark !== '';
  const withoutHeader = layout.format === 'csv' ? { ...layout, header: undefined } : layout;
  return {
    extension: gzip ? `${extension}.gz` : extension,
    zone,
    layout: { ...layout, lineSep, gzip: gzip && !recodes },
    coding: { encoding, gzip },
    finish: recodes ? (file, place) => recode(file, { encoding, gzip, lineSep, place }) : undefined,
    continuation:
      gzip || !encoding.isUtf8
        ? undefined
        : {
            lineSep,
            mark: encoding.mark,
            writeRows: (file) => rows.writeFile(file, { ...withoutHeader, lineSep, gzip }),
            headerAfter: headerAfter ?? (() => Promise.resolve('')),
          },
  };
}
