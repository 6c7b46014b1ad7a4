import { folder } from '../../support/session.js';

/** Gives a function from a file's content and some options to its DataFrame. It has a header by default. */
export function csvReader(spark) {
  return (content, { schema, name = 'in.csv', ...options } = {}) => {
    const reader = schema ? spark.read.schema(schema) : spark.read;
    return reader.csv(folder({ [name]: content })(name), { header: true, ...options });
  };
}

/** A DataFrame as its DDL and a line for each row. */
export async function tableOf(frame) {
  const rows = (await frame.collect()).map((row) => row.toSeq().map(String).join('|'));
  return [(await frame.schema()).toDDL(), ...rows];
}
