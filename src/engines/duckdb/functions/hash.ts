import { createHash } from 'node:crypto';
import { crc32 } from '../../../schema/hashes/crc32.js';
import { hashValues, MURMUR3, XXHASH64 } from '../../../schema/hashes/value-hash.js';
import type { Hasher } from '../../../schema/hashes/value-hash.js';
import type { Value } from '../../../schema/values/value.js';
import { javascript, javascriptFor, native } from './rule.js';
import type { Rule, Rules } from './rule.js';

function sha2(bytes: Uint8Array, bits: number): string | null {
  return [0, 224, 256, 384, 512].includes(bits)
    ? createHash(`sha${bits || 256}`)
        .update(bytes)
        .digest('hex')
    : null;
}

function ofValues<Hash>(hasher: Hasher<Hash>): Rule {
  return javascriptFor(
    ({ operands }) => {
      const types = operands.map(({ type }) => type);
      return (...values: Value[]) => hashValues(hasher, values, types);
    },
    { takesNulls: true },
  );
}

export const hash: Rules = {
  crc32: javascript(crc32),
  md5: native('md5'),
  sha1: native('sha1'),
  sha2: (site) => {
    const bits = site.operands[1].value;
    return bits === 256 || bits === 0 ? `sha256(${site.args[0]})` : javascript(sha2)(site);
  },
  hash: ofValues(MURMUR3),
  xxhash64: ofValues(XXHASH64),
};
