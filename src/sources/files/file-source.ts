/** What every format of files shares: listing them, dealing with bad rows, and joining their scans. */
import { concat, EMPTY } from 'rxjs';
import type { z } from 'zod';
import type { Scan } from '../../plan/scan.js';
import type { StructType } from '../../schema/types.js';
import type { ReadRequest, SourceFormat } from '../source.js';
import { BadRows, checkBadRowOptions } from './bad-rows.js';
import type { BadRowOptions } from './bad-rows.js';
import { listFiles } from './listing.js';
import type { InputFile } from './listing.js';

export interface FileRequest extends ReadRequest {
  /** In the order in which they are read. There may be none, and some may be empty. */
  readonly files: readonly InputFile[];
  readonly badRows: BadRows;
}

export interface Inspected {
  readonly schema: StructType;
  /** Makes one file ready to be read, under that schema. Gives nothing if it has no rows. */
  open(file: InputFile): Promise<Scan | undefined>;
}

export interface FileFormat<Options extends z.ZodObject> {
  readonly name: string;
  readonly options: Options;
  /** Throws if the options and the declared schema cannot work, whatever the files hold. */
  check?(options: z.output<Options>, schema: StructType | undefined): void;
  /** Finds the schema, and reads no more than that takes. */
  inspect(options: z.output<Options>, request: FileRequest): Promise<Inspected>;
}

function joined(earlier: Scan, later: Scan): Scan | undefined {
  if (earlier.kind === 'batches' && later.kind === 'batches') {
    return {
      kind: 'batches',
      schema: later.schema,
      batches: concat(earlier.batches, later.batches),
    };
  }
  const manner = (scan: Scan): string => JSON.stringify({ ...scan, files: [] });
  return earlier.kind === 'files' && later.kind === 'files' && manner(earlier) === manner(later)
    ? {
        ...earlier,
        files: [...earlier.files, ...later.files],
        locateFault: async () => {
          await earlier.locateFault?.();
          await later.locateFault?.();
        },
      }
    : undefined;
}

export function fileSource<Options extends z.ZodObject>(
  format: FileFormat<Options>,
): SourceFormat<Options> {
  return {
    options: format.options,
    open: (options, request) => {
      const policy = options as Partial<BadRowOptions>;
      checkBadRowOptions(policy, request.schema);
      format.check?.(options, request.schema);
      const resolve = async (): Promise<[Scan, ...Scan[]]> => {
        const files = await listFiles(request.paths);
        const badRows = await BadRows.start(policy, request, files);
        const inspected = await format.inspect(options, { ...request, files, badRows });
        const scans: Scan[] = [];
        for (const file of files) {
          const scan = await inspected.open(file);
          const both = scan && scans.length > 0 && joined(scans[scans.length - 1], scan);
          if (both) {
            scans[scans.length - 1] = both;
          } else if (scan) {
            scans.push(scan);
          }
        }
        badRows.finish();
        const [first = { kind: 'batches', schema: inspected.schema, batches: EMPTY }, ...rest] =
          scans;
        return [first, ...rest];
      };
      return { description: `${format.name} ${request.paths.join(', ')}`, resolve };
    },
  };
}
