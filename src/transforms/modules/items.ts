/** A batch as the values that the user's function is given. */
import type { PlainColumn } from '../../schema/arrow/plain-column.js';
import { readBuffers } from '../../schema/arrow/read-buffers.js';
import { reviverFor } from '../../schema/revive.js';
import { isNested } from '../../schema/type-traits.js';
import type { StructType } from '../../schema/types.js';
import type { TimeZone } from '../../schema/values/time-zone.js';

/** A pipeline's function gets plain objects, and a DataFrame's gets Rows. */
export type Form = 'objects' | 'rows';

function objectsOf(
  { length, children = [] }: PlainColumn,
  schema: StructType,
  zone: TimeZone,
): object[] {
  // Copies of one template share their shape, and have `__proto__` as a key like any other.
  const template = Object.fromEntries<unknown>(schema.fields.map(({ name }) => [name, null]));
  const objects = Array.from({ length }, () => ({ ...template }));
  schema.fields.forEach(({ name, dataType }, at) => {
    const decoded = readBuffers(children[at], dataType, zone);
    const values = isNested(dataType) ? decoded.map(reviverFor(dataType, [])) : decoded;
    for (let index = 0; index < objects.length; index++) {
      objects[index][name] = values[index];
    }
  });
  return objects;
}

export function itemsOf(
  batch: PlainColumn,
  schema: StructType,
  zone: TimeZone,
  form: Form,
): readonly unknown[] {
  return (form === 'rows' ? readBuffers : objectsOf)(batch, schema, zone);
}
