import { deflateRawSync } from 'node:zlib';
import { crc32 } from '../../src/schema/hashes/crc32.js';

const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function numbers(...sizesAndValues) {
  return Buffer.concat(
    sizesAndValues.map(([size, value]) => {
      const bytes = Buffer.alloc(size);
      bytes.writeUIntLE(value, 0, Math.min(size, 4));
      return bytes;
    }),
  );
}

// prettier-ignore
export function zip(parts) {
  const [files, directory] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(parts)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflateRawSync(bytes);
    const common = numbers([4, 20], [2, 8], [4, 0], [4, crc32(bytes)], [4, packed.length], [4, bytes.length], [4, name.length]);
    directory.push(numbers([4, 0x02014b50], [2, 20]), common, numbers([10, 0], [4, offset]), name);
    files.push(Buffer.concat([numbers([4, 0x04034b50]), common, name, packed]));
    offset += files.at(-1).length;
  }
  const [listing, count] = [Buffer.concat(directory), files.length];
  const end = numbers([8, 0x06054b50], [2, count], [2, count], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...files, listing, end]);
}

function relationships(targets) {
  const entries = targets.map(
    ([type, target], at) =>
      `<Relationship Id="r${at}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${entries.join('')}</Relationships>`;
}

/**
 * A workbook with these sheets, each an array of rows. A cell is a string, a number, a boolean, null,
 * or `{ stored, type, format, xml }` for what a cell holds in the file.
 */
export function workbook(sheets, { hidden = [], strings = [] } = {}) {
  const formats = ['General'];
  const cellXml = (cell, reference) => {
    const {
      stored,
      type = 'n',
      format = 'General',
      xml = `<v>${stored}</v>`,
    } = typeof cell === 'string'
      ? { type: 'inlineStr', xml: `<is><t>${cell}</t></is>` }
      : typeof cell === 'object'
        ? (cell ?? { xml: '' })
        : { stored: Number(cell), type: typeof cell === 'boolean' ? 'b' : 'n' };
    const style = formats.includes(format) ? formats.indexOf(format) : formats.push(format) - 1;
    return `<c r="${reference}" t="${type}" s="${style}">${xml}</c>`;
  };
  const rowXml = (cells, row) =>
    `<row r="${row + 1}">${cells.map((cell, at) => cellXml(cell, String.fromCharCode(65 + at) + (row + 1))).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = names.map((name, at) => [
    `xl/${at}.xml`,
    `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  const entries = names.map(
    (name, at) =>
      `<x:sheet name="${name}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="r${at}"/>`,
  );
  const ids = formats.map((format, at) => (typeof format === 'number' ? format : 164 + at));
  const codes = formats.map(
    (format, at) => `<numFmt numFmtId="${164 + at}" formatCode='${format}'/>`,
  );
  return zip({
    '_rels/.rels': relationships([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<x:workbook xmlns:x="x" xmlns:r="r"><x:sheets>${entries.join('')}</x:sheets></x:workbook>`,
    'xl/_rels/workbook.xml.rels': relationships([
      ...parts.map(([path]) => ['worksheet', `/${path}`]),
      ['styles', 'styles.xml'],
      ['sharedStrings', 'strings.xml'],
    ]),
    'xl/styles.xml': `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${ids.map((id) => `<xf numFmtId="${id}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/strings.xml': `<sst>${strings.map((xml) => `<si>${xml}</si>`).join('')}</sst>`,
    ...Object.fromEntries(parts),
  });
}
