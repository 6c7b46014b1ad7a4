import type { DataType } from '../../schema/types.js';
import { standInFinder } from './keys.js';
import type { Leaves } from './leaves.js';
import { ANY_VALUE } from './plain-values.js';
import type { Guide } from './shortcut.js';

/** The values that are sure to fit a type, and that the engine reads as they are written. */
export function typeGuide(type: DataType, allowsNull: boolean, leaves: Leaves): Guide {
  switch (type.kind) {
    case 'array': {
      const element = (): Guide => typeGuide(type.elementType, type.containsNull, leaves);
      return { scalars: [], allowsNull, element };
    }
    case 'map': {
      const member = (): Guide => typeGuide(type.valueType, type.valueContainsNull, leaves);
      return {
        scalars: [],
        allowsNull,
        member: type.keyType.kind === 'string' ? member : undefined,
      };
    }
    case 'struct': {
      const findStandIn = standInFinder(type);
      const fields = new Map(type.fields.map((field) => [field.name, field]));
      const member = (key: string): Guide | undefined => {
        const field = fields.get(key);
        if (field) {
          return typeGuide(field.dataType, field.nullable, leaves);
        }
        return findStandIn(key) === undefined ? ANY_VALUE : undefined;
      };
      const required = type.fields.filter(({ nullable }) => !nullable).map(({ name }) => name);
      return { scalars: [], allowsNull, member, required };
    }
    default:
      return { scalars: leaves.of(type).patterns, allowsNull };
  }
}
