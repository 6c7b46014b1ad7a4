/** The values that name a cluster's `column=value` folders, with the objections of `folderName`. */
import { quoteText } from '../../../engines/spark/compile/text.js';
import { raiseSql } from '../../../engines/spark/connect/raised.js';
import { castStyleText } from '../../../engines/spark/files/value-text.js';
import type { TimeZone } from '../../../schema/values/time-zone.js';
import { NULL_NAME } from '../../../sources/files/partition-values.js';
import {
  ESCAPED_EVERYWHERE,
  escapePathName,
  LONGEST_NAME_BYTES,
  OBJECTIONS,
} from '../partitions.js';
import type { Objection, PartitionColumn } from '../partitions.js';

const ESCAPED = String.raw`[\x00-\x1f${ESCAPED_EVERYWHERE.replace(/./g, '\\$&')}]`;
const BYTES = '{bytes}';

/** The text of the value, or NULL. Spark escapes it. */
export function keySql({ name, type }: PartitionColumn, sql: string, zone: TimeZone): string {
  const text = castStyleText(sql, type, zone);
  const nameBytes = Buffer.byteLength(`${escapePathName(name)}=`);
  const bytes = `${nameBytes} + octet_length(regexp_replace(${text}, ${quoteText(ESCAPED)}, '%XX'))`;
  const objection = (test: string, [problem, hint]: Objection): string => {
    const reason = [
      'The value ',
      {
        sql: `substring_index(substr(to_json(array(left(make_valid_utf8(${text}), 80))), 2), '"]', 1)`,
      },
      `" of the partition column "${name}" `,
      ...problem
        .split(BYTES)
        .flatMap((part, index) => (index > 0 ? [{ sql: bytes }, part] : [part])),
    ];
    return `WHEN ${test} THEN ${raiseSql({ errorClass: 'INVALID_PARTITION_VALUE', reason, hint })}`;
  };
  const id = quoteText(zone.id);
  const objections = [
    ...(type.kind === 'binary'
      ? [objection(`NOT is_valid_utf8(${text})`, OBJECTIONS.notUtf8)]
      : []),
    ...(type.kind === 'string' || type.kind === 'binary'
      ? [
          objection(`${text} IN ('', '${NULL_NAME}')`, OBJECTIONS.likeNull),
          objection(`contains(${text}, ${quoteText('\0')})`, OBJECTIONS.hasNul),
          objection(
            `${nameBytes} + 3 * octet_length(${text}) > ${LONGEST_NAME_BYTES} AND ${bytes} > ${LONGEST_NAME_BYTES}`,
            OBJECTIONS.tooLong(BYTES),
          ),
        ]
      : []),
    ...(type.kind === 'timestamp'
      ? [
          objection(
            `to_utc_timestamp(from_utc_timestamp(${sql}, ${id}), ${id}) != ${sql}`,
            OBJECTIONS.repeated(zone),
          ),
        ]
      : []),
  ];
  return objections.length > 0 ? `CASE ${objections.join(' ')} ELSE ${text} END` : text;
}
