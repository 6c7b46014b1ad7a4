/** The text format on a cluster. */
import { raiseSql } from '../../engines/spark/connect/raised.js';
import { query } from '../../engines/spark/frames.js';
import { sqlFrame } from '../../plan/frame.js';
import type { Frame } from '../../plan/frame.js';
import { textSchema, WHOLE_TEXT_HINT, wholeTextFault } from '../text/column.js';
import { openText } from '../text/text-file.js';
import type { TextOptions } from '../text/text-file.js';
import { fileNameSql } from './file-frames.js';
import { asRemoteText, lookAtEach } from './heads.js';
import type { RemoteText } from './heads.js';
import { linesOf, wholeTexts } from './records.js';
import type { RemoteFile, RemoteInspected, RemoteRequest } from './request.js';
import { summarize } from './sifting.js';
import { Layers } from './sql.js';

type Options = TextOptions & { readonly wholetext: boolean };

function wholeRows(files: readonly RemoteText[], request: RemoteRequest): Frame {
  const [{ maxLineLength }] = files;
  const tooLong = raiseSql({
    errorClass: 'LINE_TOO_LONG',
    reason: [{ sql: fileNameSql(request) }, wholeTextFault(maxLineLength)],
    hint: WHOLE_TEXT_HINT,
  });
  return query(
    [wholeTexts(files)],
    (table) =>
      `SELECT file, text AS c0 FROM ${table} WHERE IF(length(text) > ${maxLineLength}, ${tooLong}, TRUE)`,
  );
}

async function open(
  wanted: readonly RemoteFile[],
  options: Options,
  request: RemoteRequest,
): Promise<Frame[]> {
  const all = await lookAtEach(wanted, request.note, async (file, note) =>
    asRemoteText(await openText(file, options, note)),
  );
  const files = all.filter(({ size }) => size > 0);
  // Spark passes over an empty file, which as a whole is a row unless the schema is declared.
  const empty = all.filter(({ size }) => size === 0 && options.wholetext && !request.schema);
  const emptyRows = `SELECT explode(array(${empty.map(({ index }) => index).join(', ')})) AS file, '' AS c0`;
  const parts = empty.length > 0 ? [sqlFrame(emptyRows)] : [];
  if (files.length === 0) {
    return parts;
  }
  const records = linesOf(files);
  const asItIs = { passedOver: [], parts: '0', layers: new Layers(), isPlain: 'TRUE', values: [] };
  await summarize(request, { ...asItIs, records });
  const rows = options.wholetext
    ? wholeRows(files, request)
    : query([records.frame], (table) => `SELECT file, text AS c0 FROM ${table}`);
  return [rows, ...parts];
}

export function readText(options: Options, request: RemoteRequest): Promise<RemoteInspected> {
  return Promise.resolve({
    schema: textSchema(request.schema),
    open: (files) => open(files, options, request),
  });
}
