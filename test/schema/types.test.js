import fc from 'fast-check';
import {
  ArrayType,
  DecimalType,
  IntegerType,
  LongType,
  MapType,
  ParseError,
  StringType,
  StructField,
  StructType,
} from 'millrace';
import { describe, expect, it } from 'vitest';
import { anySchema } from '../support/arbitraries.js';

describe('DDL', () => {
  it('reads names, nullability and nested types', () => {
    const ddl =
      'id BIGINT NOT NULL, `a ``b` decimal(12, 2) comment "x", m map<string,array<int>>, s struct<v: varchar(3)>';
    expect(StructType.fromDDL(ddl)).toEqual(
      new StructType([
        new StructField('id', LongType, false),
        new StructField('a `b', new DecimalType(12, 2)),
        new StructField('m', new MapType(StringType, new ArrayType(IntegerType))),
        new StructField('s', new StructType().add('v', StringType)),
      ]),
    );
  });

  it('reads back what toDDL writes', () => {
    fc.assert(
      fc.property(
        anySchema,
        (schema) => void expect(StructType.fromDDL(schema.toDDL())).toEqual(schema),
      ),
      { seed: 1 },
    );
  });

  it.each([
    ['id strng', /Unknown type "strng". Did you mean "string"\? \(line 1, column 4\)/],
    ['a int,\n b', /Expected a type.*line 2, column 3/],
    ['a int b int', /Expected a comma/],
    ['a decimal(40,2)', /precision is 1 to 38/],
    ['a variant', /variant is not supported/],
    [`a ${'array<'.repeat(5000)}`, /limit of 100/],
  ])('says what is wrong with %.30s', (ddl, message) => {
    expect(() => StructType.fromDDL(ddl)).toThrow(ParseError);
    expect(() => StructType.fromDDL(ddl)).toThrow(message);
  });
});

it('refuses a class where an instance is meant', () => {
  expect(() => new StructField('price', DecimalType)).toThrow(/new DecimalType\(10, 2\)/);
});
