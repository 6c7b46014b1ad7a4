/** What a read of files cannot do on a cluster. */
import { refusal } from '../../engines/spark/limit.js';
import type { Limit } from '../../engines/spark/limit.js';
import { UTF8 } from '../../schema/text/encodings.js';
import type { CsvOptions } from '../csv/options.js';
import type { TextOptions } from '../text/text-file.js';

/** A file that is taken apart as one text must fit into an executor's memory several times. */
export const MOST_WHOLE_BYTES = 64 * 1024 * 1024;
/** About as much as gzip packs text. */
export const GZIP_RATIO = 8;
export const MOST_UNUSUAL_ROWS = 10_000;
/** Rows that the client sends back go to every executor. */
export const MOST_RETURNED_CHARACTERS = 32 * 1024 * 1024;

export const LIMITS = {
  formats: {
    what: 'Reading xlsx or arrow',
    why: 'Spark has no reader for the format.',
    instead: 'Convert the files to Parquet in a run without a cluster.',
  },
  inputBesideFiles: {
    what: 'Reading standard input together with files',
    why: 'The input is read by the client, and the files by the cluster.',
    instead: 'Read them apart, and join them with a union.',
  },
  encodings: {
    what: 'Reading text that is not UTF-8',
    why: 'Spark replaces the bytes that an encoding lacks without a word.',
    instead: 'Convert the files to UTF-8, for example in a run without a cluster.',
  },
  csvOptions: {
    what: 'Reading CSV with an unusual lineSep, or with unescapedQuoteHandling other than RAISE_ERROR,',
    why: 'The cluster takes apart only the records of RFC 4180.',
    instead: 'Write the files again as CSV or Parquet in a run without a cluster.',
  },
  overlappingLineSep: {
    what: 'Reading text or JSON with a lineSep that can overlap itself, such as two line feeds,',
    why: 'A task that starts in the middle of a file cannot tell where a separator begins.',
    instead: 'Write the files again in a run without a cluster.',
  },
  packing: {
    what: 'Reading text whose name and content disagree on its compression',
    why: 'Spark goes by the name.',
    instead: 'Let the name end in .gz if the file is gzip, and only then.',
  },
  hiddenFiles: {
    what: 'Reading a file whose name starts with . or _',
    why: 'Spark passes over it, even if the path names it.',
    instead: 'Rename the file.',
  },
  unusualRows: {
    what: `Reading more than ${MOST_UNUSUAL_ROWS} good rows that only the client can read`,
    why: 'JSON that is not standard, several records in a line, and rare spellings of a value are read by the client, and data is not meant to pass through it.',
    instead: 'Write the files again in a run without a cluster.',
  },
  keptRows: {
    what: `Keeping more than ${MOST_RETURNED_CHARACTERS / 1024 / 1024} MB of bad rows under PERMISSIVE`,
    why: 'The client reads each bad row, and sends what it keeps to every executor.',
    instead: 'Set rejects, or declare the columns at fault as strings.',
  },
  changedZone: {
    what: 'Changing the time zone after the read of a text file with timestamps and bad or unusual rows',
    why: 'The client reads those rows in the old zone, and the cluster the others in the new one.',
    instead: 'Set the zone first, or read the file again.',
  },
  largeDocuments: {
    what: `Reading a JSON array, or objects that span lines, from a file of more than ${MOST_WHOLE_BYTES / 1024 / 1024} MB (${MOST_WHOLE_BYTES / GZIP_RATIO / 1024 / 1024} MB of gzip)`,
    why: 'One executor would have to hold all of it.',
    instead: 'Write it as JSON lines, or split it.',
  },
  lenientDocuments: {
    what: 'Reading a JSON array, or objects that span lines, with comments, or with quotes or brackets that do not pair up,',
    why: 'The cluster cannot tell where the records end.',
    instead: 'Write the file as JSON lines in a run without a cluster.',
  },
  int96: {
    what: 'Reading a Parquet column of INT96 from a writer other than Spark',
    why: 'It may hold nanoseconds, which Spark cuts off without a word.',
    instead:
      'Declare a schema that leaves it out, or write the files again in a run without a cluster.',
  },
} satisfies Record<string, Limit>;

function canOverlap(text: string): boolean {
  return text.split('').some((_, at) => at > 0 && text.startsWith(text.slice(at)));
}

export function checkRemoteText(options: Partial<TextOptions>): void {
  const { encoding, charset = encoding, lineSep = '' } = options;
  if (charset !== undefined && charset !== UTF8) {
    throw refusal(LIMITS.encodings, `Reading text in the encoding ${charset}`);
  }
  if (canOverlap(lineSep)) {
    const what = `Reading with the lineSep ${JSON.stringify(lineSep)}, which can overlap itself,`;
    throw refusal(LIMITS.overlappingLineSep, what);
  }
}

export function checkRemoteCsv({ lineSep, unescapedQuoteHandling }: CsvOptions): void {
  if (lineSep !== undefined) {
    throw refusal(LIMITS.csvOptions, `Reading CSV with the lineSep ${JSON.stringify(lineSep)}`);
  }
  if (unescapedQuoteHandling !== 'raise_error') {
    const given = unescapedQuoteHandling.toUpperCase();
    throw refusal(LIMITS.csvOptions, `Reading CSV with unescapedQuoteHandling ${given}`);
  }
}
