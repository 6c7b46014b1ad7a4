// Making Rows, and reading them by position and by name.
import { Row } from 'millrace';
import type { MillraceError } from 'millrace';

const byValues = Row.of('Andy', 30);
const bySequence = Row.fromSeq(['Michael', null]);
const byObject = Row.fromObject({ name: 'Justin', age: 19 });

console.log(byValues.get(0), byValues.getString(0), byValues.getInt(1));
console.log(bySequence.isNullAt(0), bySequence.isNullAt(1));
console.log(byObject.getAs('name'), byObject.toObject());

for (const mistake of [
  () => byObject.get(2),
  () => byObject.fieldIndex('nmae'),
  () => byObject.getInt(0),
]) {
  try {
    mistake();
  } catch (error) {
    console.log((error as MillraceError).message);
  }
}
