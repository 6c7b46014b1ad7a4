import { StringType } from '../../schema/types.js';
import type { Family } from './definition.js';
import { uncast } from './parameters.js';
import { scalar } from './signature.js';

const TEXT = uncast(StringType);

const parseUrl = scalar({
  takes: [TEXT, TEXT],
  optional: [TEXT],
  returns: StringType,
  nullable: true,
});
const recode = scalar({ takes: [StringType], returns: StringType, nullable: true });

export const url: Family = {
  parse_url: parseUrl,
  try_parse_url: parseUrl,
  url_encode: recode,
  url_decode: recode,
  try_url_decode: recode,
};
