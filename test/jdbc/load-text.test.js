/** The engine prints most values by itself. It must take and refuse just what JavaScript does. */
import { afterAll, expect, it } from 'vitest';
import { cellWriterFor } from '../../src/jdbc/write/cell-writer.js';
import { fieldFor } from '../../src/jdbc/load/fields.js';
import { printerFor } from '../../src/jdbc/postgres/value-text.js';
import { decodeColumn } from '../../src/schema/arrow/decode.js';
import { StringType } from '../../src/schema/types.js';
import { iterate } from '../../src/stream/pace.js';
import { newRuntime, rowsOf } from './harness.js';
import { CASES, COLUMNS, meaningOf, VALUES } from './load-values.js';

const runtime = newRuntime();
afterAll(() => runtime.stop());

it.each(CASES)('prints %s in %s as JavaScript does', async (type, zoneName) => {
  runtime.settings.set('spark.sql.session.timeZone', zoneName);
  const zone = runtime.settings.timeZone;
  const input = rowsOf(
    `v ${type}`,
    VALUES[type].map((value) => [value]),
  );
  const { dataType } = input.schema.fields[0];
  const source = { description: 'rows', resolve: async () => [{ kind: 'batches', ...input }] };
  const rows = await runtime.prepare({ kind: 'source', source });
  const [found, expected] = [[], []];
  for (const column of COLUMNS.filter(({ content }) => cellWriterFor(dataType, content, zone))) {
    const field = fieldFor(dataType, column, { printerFor, binaryPrefix: '\\x' }, zone);
    for await (const { data } of iterate(rows.loadLines({ fields: [field], keepsRows: true }))) {
      const lines = decodeColumn(data.children[0], StringType, zone);
      decodeColumn(data.children[1], dataType, zone).forEach((value, at) => {
        const label = `${String(value)} into ${column.typeName}`;
        found.push([label, meaningOf(lines[at]?.slice(0, -1), column.content)]);
        expected.push([label, meaningOf(field.print(value), column.content)]);
      });
    }
  }
  expect(found.length).toBeGreaterThan(VALUES[type].length);
  expect(found).toEqual(expected);
});
