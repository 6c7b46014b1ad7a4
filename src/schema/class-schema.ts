import { fromDDL } from './ddl.js';
import { Inference } from './infer.js';
import { StructType } from './types.js';

/** A class whose instances are records. It may declare its columns as `static schema`. */
export interface RecordClass<Instance extends object = object> {
  /** It is never called: instances are made from the prototype. */
  new (...parameters: never[]): Instance;
  /** What the elements inherit, and so their methods. */
  readonly prototype: Instance;
  /** The columns, as a StructType or DDL. Without it they are inferred from the instances. */
  readonly schema?: StructType | string;
}

const parsedSchemas = new WeakMap<object, StructType>();

export function declaredSchemaOf(recordClass: RecordClass): StructType | undefined {
  const { schema } = recordClass;
  if (typeof schema !== 'string') {
    return schema instanceof StructType ? schema : undefined;
  }
  const parsed = parsedSchemas.get(recordClass) ?? fromDDL(schema);
  parsedSchemas.set(recordClass, parsed);
  return parsed;
}

/** Inference that takes a class at its word where it declares a schema. */
export const inference = new Inference((instance) => {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  return prototype ? declaredSchemaOf(prototype.constructor as RecordClass) : undefined;
});
