/** The rows that stand in for a source. */
import type { Runtime } from '../../api/runtime.js';
import type { Plan } from '../../plan/plan.js';
import { fromDDL } from '../../schema/ddl.js';
import { positionOf, repeatedName } from '../../schema/type-traits.js';
import { StringType, StructField, StructType } from '../../schema/types.js';
import { declaredRecords } from '../../sources/records.js';
import { chunksOf } from '../../stream/chunks.js';
import { checkedOptions, optionNamed } from '../endpoint.js';
import { Mistake } from '../errors.js';
import type { Source } from '../source.js';
import { schemaIn } from '../sql-positions.js';
import type { Given } from './declaration.js';
import { openFixture } from './fixture.js';

function optionOf({ entries, order }: Source, name: string): string | undefined {
  const entry = optionNamed(entries, name);
  return entry && String(order.options[entry.key.text]);
}

/** What the source declares, and then what the test adds, such as the columns of folders. */
function statedFields({ order }: Source, { schema }: Given): readonly StructField[] {
  const declared = order.schema?.fields ?? [];
  if (!schema) {
    return order.format === 'text' && !order.schema ? fromDDL('value string').fields : declared;
  }
  const added = schemaIn(schema, schema.text);
  const fields = [...declared, ...added.fields];
  const repeated = repeatedName(fields.map(({ name }) => name));
  if (repeated !== undefined) {
    throw new Mistake(
      schema.position,
      `The column "${repeated}" is declared already`,
      "Leave it out. The rows take the source's own schema.",
    );
  }
  return fields;
}

function inferredFields(source: Source, inferred: StructType): readonly StructField[] {
  const ddl = optionOf(source, 'customSchema');
  const custom = ddl ? checkedOptions(source, () => fromDDL(ddl)) : new StructType();
  return inferred.fields.map((field) => custom.fields[positionOf(custom, field.name)] ?? field);
}

function schemaOf(source: Source, given: Given, inferred: StructType): StructType {
  const stated = statedFields(source, given);
  const schema = new StructType(stated.length > 0 ? stated : inferredFields(source, inferred));
  if (schema.length === 0) {
    throw new Mistake(
      given.source.position,
      `${source.owner} declares no schema, and the test gives no value to infer one from`,
      'Write { schema: "id int, name string", rows: [] }.',
    );
  }
  const fileName = optionOf(source, 'fileNameColumn');
  return fileName === undefined || positionOf(schema, fileName) >= 0
    ? schema
    : new StructType([...schema.fields, new StructField(fileName, StringType)]);
}

export async function givenPlan(source: Source, given: Given, runtime: Runtime): Promise<Plan> {
  const fixture = await openFixture(given.rows, runtime);
  const schema = schemaOf(source, given, fixture.inferred);
  const rows = (await fixture.rowsUnder(schema)).map(({ values }) => values);
  const records = { description: 'given rows', chunks: chunksOf(rows), rowCount: rows.length };
  return { kind: 'source', source: declaredRecords(records, schema, runtime.settings.timeZone) };
}
