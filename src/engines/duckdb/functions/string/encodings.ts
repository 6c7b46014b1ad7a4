import { isUtf8 } from 'node:buffer';
import { DataError } from '../../../../schema/errors.js';
import { quoteValue } from '../../../../schema/misfit.js';
import {
  readBase32,
  readBase64,
  readHex,
  readStrictBase64,
  writeBase32,
} from '../../../../schema/text/bases.js';
import { decodeText, encodeText } from '../../../../schema/text/charsets.js';
import { asBuffer, formatBytes } from '../../../../schema/values/text.js';
import type { Operand } from '../../compile/sql-builder.js';
import { javascript, native } from '../rule.js';
import type { Rule, Rules } from '../rule.js';
import { orElse } from './text-rules.js';

const PLAIN_BASE64 = '(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}[A-Za-z0-9+/=]=)?';

function malformed(text: string, format: string): never {
  throw new DataError('CONVERSION_INVALID_INPUT', `${quoteValue(text)} is not valid ${format}`, {
    hint: 'Use try_to_binary to get NULL for it.',
  });
}

function notUtf8(bytes: Uint8Array): never {
  throw new DataError(
    'INVALID_UTF8_STRING',
    `The bytes that start with ${formatBytes(bytes.subarray(0, 20))} are not UTF-8`,
    { hint: 'Use try_validate_utf8 to get NULL for them, or make_valid_utf8.' },
  );
}

function readBinary(text: string, format: string): Uint8Array | undefined {
  return format === 'hex' ? readHex(text) : readStrictBase64(text);
}

function namesUtf8({ value }: Operand): boolean {
  return typeof value === 'string' && value.toLowerCase() === 'utf-8';
}

/** TRY must not hide an error in the argument, and allows no volatile one. */
const decodeOrNull: Rule = ({ args: [bytes], builder }) => {
  const item = builder.variable();
  return `list_transform([${bytes}], lambda ${item}: TRY(decode(${item})))[1]`;
};

export const encodings: Rules = {
  ascii: native('ascii'),
  chr: ({ args: [code] }) =>
    `CASE WHEN ${code} < 0 THEN '' ELSE chr(CAST(${code} & 255 AS INTEGER)) END`,
  // Spark writes MIME's lines of 76 characters.
  base64: ({ args: [bytes] }) =>
    `CASE WHEN octet_length(${bytes}) <= 57 THEN to_base64(${bytes}) ELSE rtrim(regexp_replace(to_base64(${bytes}), '.{76}', '\\0\r\n', 'g'), '\r\n') END`,
  unbase64: orElse(
    ({ args: [text] }) =>
      `CASE WHEN regexp_full_match(${text}, '${PLAIN_BASE64}') THEN from_base64(${text}) END`,
    (text: string) => readBase64(text) ?? malformed(text, 'base64'),
  ),
  to_base32: javascript(writeBase32),
  from_base32: javascript(readBase32),
  encode: (site) =>
    namesUtf8(site.operands[1]) ? `encode(${site.args[0]})` : javascript(encodeText)(site),
  decode: (site) =>
    (namesUtf8(site.operands[1]) ? orElse(decodeOrNull, decodeText) : javascript(decodeText))(site),
  to_binary: javascript(
    (text: string, format: string) => readBinary(text, format) ?? malformed(text, format),
  ),
  try_to_binary: javascript((text: string, format: string) => readBinary(text, format) ?? null),
  is_valid_utf8: javascript(isUtf8),
  make_valid_utf8: orElse(decodeOrNull, (bytes: Uint8Array) => asBuffer(bytes).toString()),
  validate_utf8: orElse(decodeOrNull, notUtf8),
  try_validate_utf8: decodeOrNull,
};
