/** A field of a text file as a value. Unlike CAST, it never rounds or drops a part. */
import { converterFor } from '../convert.js';
import { isFloating, isIntegral } from '../type-traits.js';
import type { DataType } from '../types.js';
import type { TimeZone } from './time-zone.js';
import type { Value } from './value.js';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const NOT_FINITE = /^(?:nan|[+-]?inf(?:inity)?)$/i;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

function readFloating(text: string, isSingle: boolean): number | undefined {
  if (NOT_FINITE.test(text)) {
    return /^n/i.test(text) ? NaN : text.startsWith('-') ? -Infinity : Infinity;
  }
  const number = NUMBER.test(text) ? Number(text) : NaN;
  const vanished = (isSingle ? Math.fround(number) : number) === 0 && /^[^e]*[1-9]/i.test(text);
  return Number.isFinite(number) && !vanished ? number : undefined;
}

function readerFor(type: DataType): (text: string) => unknown {
  if (isIntegral(type)) {
    return (text) => (/^[+-]?\d+$/.test(text) ? BigInt(text) : undefined);
  }
  if (isFloating(type)) {
    return (text) => readFloating(text, type.kind === 'float');
  }
  switch (type.kind) {
    case 'boolean':
      return (text) => (/^(?:true|false)$/i.test(text) ? /^t/i.test(text) : undefined);
    case 'binary':
      return (text) =>
        text.length % 4 === 0 && BASE64.test(text)
          ? new Uint8Array(Buffer.from(text, 'base64'))
          : undefined;
    default:
      return (text) => text;
  }
}

/** Gives `undefined` for a text that the type cannot hold. Except for strings and bytes, a blank is NULL. */
export function strictReader(type: DataType, zone: TimeZone): (text: string) => Value | undefined {
  if (type.kind === 'string') {
    return (text) => text;
  }
  const [read, convert] = [readerFor(type), converterFor(type, zone)];
  return (text) => {
    const trimmed = text.trim();
    return trimmed === '' && type.kind !== 'binary' ? null : convert(read(trimmed));
  };
}
