import { csvTextReader } from '../../../plan/functions/csv/reader.js';
import { csvTextWriter } from '../../../plan/functions/csv/writer.js';
import type { OptionMap } from '../../../plan/functions/text-formats/options.js';
import type { StructType } from '../../../schema/types.js';
import { javascriptFor } from './rule.js';
import type { Rules } from './rule.js';

export const csv: Rules = {
  from_csv: javascriptFor(({ operands: [, options], type, builder }) =>
    csvTextReader(type as StructType, options.value as OptionMap, builder.zone),
  ),
  to_csv: javascriptFor(({ operands: [record, options], builder }) =>
    csvTextWriter(record.type as StructType, options.value as OptionMap, builder.zone),
  ),
};
