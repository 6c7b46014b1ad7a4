import { DataError } from '../../../schema/errors.js';
import { INTEGRAL_BITS } from '../../../schema/type-traits.js';
import type { IntegralType } from '../../../schema/type-traits.js';
import { failIf, native } from './rule.js';
import type { Rule, Rules, Site } from './rule.js';

function widthOf({ operands }: Site): number {
  return INTEGRAL_BITS[(operands[0].type as IntegralType).kind];
}

/** Java uses only the lowest five or six bits of the distance. */
function distanceOf(site: Site): string {
  return `(${site.args[1]} & ${widthOf(site) - 1})`;
}

/** DuckDB shifts no bit into or out of the sign, so the bits are moved within a type twice as wide. */
function unsignedShift(move: (bits: string, distance: string, wider: string) => string): Rule {
  return (site) => {
    const width = BigInt(widthOf(site));
    const wider = width === 64n ? 'HUGEINT' : 'BIGINT';
    const [mask, sign] = [(1n << width) - 1n, 1n << (width - 1n)].map(
      (bits) => `CAST(${bits} AS ${wider})`,
    );
    const moved = move(`(CAST(${site.args[0]} AS ${wider}) & ${mask})`, distanceOf(site), wider);
    return `(xor(${moved} & ${mask}, ${sign}) - ${sign})`;
  };
}

const bitAt: Rule = (site) => {
  const [value, position] = site.args;
  const last = widthOf(site) - 1;
  const outOfRange = (_: unknown, given: number): Error =>
    new DataError(
      'INVALID_PARAMETER_VALUE',
      `The position of a bit must be from 0 to ${last}, not ${given}`,
    );
  const bit = `CAST((${value} >> ${position}) & 1 AS TINYINT)`;
  return failIf(site, `${position} NOT BETWEEN 0 AND ${last}`, outOfRange, bit);
};

export const bitwise: Rules = {
  '&': ({ args }) => `(${args.join(' & ')})`,
  '|': ({ args }) => `(${args.join(' | ')})`,
  '^': native('xor'),
  '~': ({ args: [value] }) => `(~ ${value})`,
  shiftleft: unsignedShift(
    (bits, distance, wider) => `(${bits} * (CAST(1 AS ${wider}) << ${distance}))`,
  ),
  shiftright: (site) => `(${site.args[0]} >> ${distanceOf(site)})`,
  shiftrightunsigned: unsignedShift((bits, distance) => `(${bits} >> ${distance})`),
  // Spark counts in 64 bits, whatever the type.
  bit_count: ({ args: [value] }) => `bit_count(CAST(${value} AS BIGINT))`,
  bit_get: bitAt,
};
