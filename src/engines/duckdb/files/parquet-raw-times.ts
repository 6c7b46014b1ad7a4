/** Copies a Parquet file with a footer that declares its nanoseconds as plain numbers and bytes. */
import { constants } from 'node:fs';
import { chmod, copyFile, open } from 'node:fs/promises';

/** The types of Thrift's compact protocol, in which a footer is written. */
const THRIFT = {
  true: 1,
  false: 2,
  byte: 3,
  i32: 5,
  double: 7,
  binary: 8,
  list: 9,
  set: 10,
  struct: 12,
};
/** Field numbers in parquet.thrift: of FileMetaData, and then of SchemaElement. */
const FIELD = { schema: 2, type: 1, typeLength: 2, convertedType: 6, logicalType: 10 };

// Whole numbers are zigzag-encoded, which doubles them.
const INT96 = Buffer.of(3 * 2);
const FIXED_LEN_BYTE_ARRAY = Buffer.of(7 * 2);
const TWELVE = Buffer.of(12 * 2);
/** TIMESTAMP(isAdjustedToUTC = true, unit = NANOS) */
const ZONED_NANOS = Buffer.from('8c111c3c00000000', 'hex');
const TAIL_BYTES = 8;

interface Field {
  readonly id: number;
  readonly type: number;
  readonly value: Buffer;
}

class ThriftCursor {
  offset = 0;

  constructor(private readonly bytes: Buffer) {}

  /** The fields of the struct that starts here. */
  fields(): Field[] {
    const fields: Field[] = [];
    for (let header, id = 0; (header = this.byte()) !== 0;) {
      id = header >> 4 === 0 ? this.varint() / 2 : id + (header >> 4);
      const start = this.offset;
      this.skip(header & 15);
      fields.push({ id, type: header & 15, value: this.bytes.subarray(start, this.offset) });
    }
    return fields;
  }

  listHeader(): { length: number; type: number } {
    const header = this.byte();
    return { length: header >> 4 === 15 ? this.varint() : header >> 4, type: header & 15 };
  }

  private byte(): number {
    return this.bytes.readUInt8(this.offset++);
  }

  private varint(): number {
    const byte = this.byte();
    return byte < 128 ? byte : (byte & 127) + 128 * this.varint();
  }

  private skip(type: number): void {
    if (type === THRIFT.struct) {
      this.fields();
    } else if (type === THRIFT.list || type === THRIFT.set) {
      const items = this.listHeader();
      for (let index = 0; index < items.length; index++) {
        // A boolean takes a byte in a list, and none as a field.
        this.skip(Math.max(items.type, THRIFT.byte));
      }
    } else if (type === THRIFT.binary) {
      const length = this.varint();
      this.offset += length;
    } else if (type === THRIFT.byte || type === THRIFT.double) {
      this.offset += type === THRIFT.byte ? 1 : 8;
    } else if (type !== THRIFT.true && type !== THRIFT.false) {
      this.varint();
    }
  }
}

function structOf(fields: readonly Field[]): Buffer {
  return Buffer.concat([
    ...fields.flatMap(({ id, type, value }) => [Buffer.of(type, id * 2), value]),
    Buffer.of(0),
  ]);
}

function rawElement(fields: readonly Field[]): readonly Field[] {
  const has = (id: number, value: Buffer): boolean =>
    fields.some((field) => field.id === id && field.value.equals(value));
  const without = (...ids: number[]): Field[] => fields.filter(({ id }) => !ids.includes(id));
  if (has(FIELD.type, INT96)) {
    return [
      { id: FIELD.type, type: THRIFT.i32, value: FIXED_LEN_BYTE_ARRAY },
      { id: FIELD.typeLength, type: THRIFT.i32, value: TWELVE },
      ...without(FIELD.type, FIELD.typeLength, FIELD.convertedType, FIELD.logicalType),
    ];
  }
  return has(FIELD.logicalType, ZONED_NANOS)
    ? without(FIELD.convertedType, FIELD.logicalType)
    : fields;
}

function rawSchema(list: Buffer): Buffer {
  const cursor = new ThriftCursor(list);
  const { length } = cursor.listHeader();
  const header = list.subarray(0, cursor.offset);
  return Buffer.concat([
    header,
    ...Array.from({ length }, () => structOf(rawElement(cursor.fields()))),
  ]);
}

export async function copyWithRawTimes(path: string, copy: string): Promise<void> {
  await copyFile(path, copy, constants.COPYFILE_FICLONE);
  await chmod(copy, 0o600);
  const file = await open(copy, 'r+');
  try {
    const end = (await file.stat()).size - TAIL_BYTES;
    const { buffer: tail } = await file.read(Buffer.alloc(TAIL_BYTES), 0, TAIL_BYTES, end);
    const length = tail.readUInt32LE();
    const { buffer } = await file.read(Buffer.alloc(length), 0, length, end - length);
    const footer = structOf(
      new ThriftCursor(buffer)
        .fields()
        .map((field) =>
          field.id === FIELD.schema ? { ...field, value: rawSchema(field.value) } : field,
        ),
    );
    tail.writeUInt32LE(footer.length);
    // A reader finds the footer from the end of the file, so the old one can stay.
    await file.writev([footer, tail], end + TAIL_BYTES);
  } finally {
    await file.close();
  }
}
