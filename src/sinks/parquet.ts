import { z } from 'zod';
import { ArrayType, BooleanType, MapType, StructField, StructType } from '../schema/types.js';
import type { DataType } from '../schema/types.js';
import { Footers } from '../sources/files/parquet-footers.js';
import { fileSink } from './files/file-sink.js';
import { codec } from './files/options.js';
import { mergeSchemaOption, requireJoinable } from './files/stored-columns.js';

const options = z.object({
  compression: codec(['snappy', 'zstd', 'gzip', 'lz4_raw'])
    .default('snappy')
    .describe('snappy, zstd, gzip, lz4_raw or none.'),
  mergeSchema: mergeSchemaOption,
});

const INFIXES = { snappy: '.snappy', zstd: '.zstd', gzip: '.gz', lz4_raw: '.lz4raw', none: '' };

/** The engine has no type for a column of bare NULLs. */
function asStored(type: DataType): DataType {
  switch (type.kind) {
    case 'void':
      return BooleanType;
    case 'array':
      return new ArrayType(asStored(type.elementType));
    case 'map':
      return new MapType(asStored(type.keyType), asStored(type.valueType));
    case 'struct':
      return new StructType(
        type.fields.map(({ name, dataType }) => new StructField(name, asStored(dataType))),
      );
    default:
      return type;
  }
}

export const parquetSink = fileSink({
  name: 'parquet',
  options,
  remote: {},
  parts: ({ compression, mergeSchema }, { stored, engine }) => ({
    extension: `${INFIXES[compression]}.parquet`,
    layout: { format: 'parquet', compression },
    joins: async (part) => {
      const [{ layout }] = await new Footers(engine).of([part]);
      requireJoinable(layout.stored, asStored(stored) as StructType, part.name, mergeSchema);
      return true;
    },
  }),
});
