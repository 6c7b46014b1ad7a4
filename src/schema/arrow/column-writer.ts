/**
 * Writes JavaScript values into the buffers of one column, as they come. One class with a switch
 * serves all types, since a loop over a row's columns can inline no call that has many targets.
 */
import { converterFor } from '../convert.js';
import { Misfit } from '../misfit.js';
import { isNested } from '../type-traits.js';
import type { DataType } from '../types.js';
import { LocalDate, LocalDateTime, Timestamp } from '../values/datetime.js';
import { Decimal, powerOfTen } from '../values/decimal.js';
import type { YearMonthInterval } from '../values/interval.js';
import type { TimeZone } from '../values/time-zone.js';
import type { Value } from '../values/value.js';
import { bitmapSize } from './plain-column.js';
import type { PlainColumn } from './plain-column.js';

/** Stands in the fields of a NULL struct, where NULL is allowed whatever the schema says. */
export const ABSENT = Symbol('absent');

/** Strings are joined up to this length, and then encoded by one native call. */
const JOINED_TEXT = 1024 * 1024;
/** The most digits that always fit in 64 bits. */
const NARROW_DIGITS = 18;

/** Bytes for each row. A string has its offset there, and a boolean its byte until it is packed. */
const WIDTHS: Partial<Record<DataType['kind'], number>> = {
  boolean: 1,
  byte: 1,
  short: 2,
  integer: 4,
  float: 4,
  date: 4,
  year_month_interval: 4,
  string: 4,
  binary: 4,
  long: 8,
  double: 8,
  timestamp: 8,
  timestamp_ntz: 8,
  day_time_interval: 8,
  decimal: 16,
};

const VIEWS: Partial<
  Record<DataType['kind'], new (buffer: ArrayBuffer, at: number, length: number) => ArrayBufferView>
> = {
  byte: Int8Array,
  short: Int16Array,
  integer: Int32Array,
  float: Float32Array,
  date: Int32Array,
  year_month_interval: Int32Array,
  double: Float64Array,
};

export class ColumnWriter {
  /** The values of a nested type, which are only kept. */
  readonly kept: unknown[] = [];
  private readonly kind: DataType['kind'] | 'unread text' | 'nested';
  private readonly convert: (value: unknown) => Value | undefined;
  /** A Decimal of this scale and between these bounds is stored as it is. */
  private readonly scale: number = -1;
  private readonly above: bigint = 0n;
  private readonly below: bigint = 0n;
  private readonly nulls: number[] = [];
  private fault: Misfit | undefined;
  // Views of the same bytes.
  private slots: DataView<ArrayBuffer>;
  private longs: BigInt64Array<ArrayBuffer>;
  // Never from Node's pool, as they may be transferred to another thread.
  private bytes = Buffer.allocUnsafeSlow(0);
  private byteCount = 0;
  /** The strings from row `joinedFrom` on. Their offsets are right only if they are ASCII. */
  private joined = '';
  private joinedFrom = 0;

  /** @param isUsed A column that will not be read is checked, but may come out empty. */
  constructor(
    private readonly type: DataType,
    private readonly nullable: boolean,
    zone: TimeZone,
    capacity: number,
    isUsed = true,
  ) {
    const isUnread = !isUsed && type.kind === 'string';
    this.kind = isNested(type) ? 'nested' : isUnread ? 'unread text' : type.kind;
    this.convert = converterFor(type, zone);
    this.longs = this.newSlots(capacity);
    this.slots = new DataView(this.longs.buffer);
    if (type.kind === 'decimal' && type.precision <= NARROW_DIGITS) {
      this.scale = type.scale;
      this.below = powerOfTen(type.precision);
      this.above = -this.below;
    }
  }

  grow(capacity: number): void {
    const larger = this.newSlots(capacity);
    larger.set(this.longs);
    this.longs = larger;
    this.slots = new DataView(larger.buffer);
  }

  /** Takes each row's value once, in order. One that does not fit is thrown by `finish`. */
  put(value: unknown, row: number): void {
    const { kind } = this;
    if (typeof value === 'string') {
      if (kind === 'string') {
        return this.putText(value, row);
      }
      if (kind === 'unread text' && value.isWellFormed()) {
        return;
      }
    } else if (typeof value === 'number') {
      if (kind === 'double') {
        return this.slots.setFloat64(row * 8, value, true);
      }
      if (kind === 'integer' && (value | 0) === value) {
        return this.slots.setInt32(row * 4, value, true);
      }
      if (kind === 'long' && Number.isSafeInteger(value)) {
        this.slots.setInt32(row * 8, value, true);
        return this.slots.setInt32(row * 8 + 4, Math.floor(value / 2 ** 32), true);
      }
    } else if (this.putExact(value, row)) {
      return;
    }
    this.putOther(value, row);
  }

  /** Throws a Misfit for the first value that the type cannot hold exactly. */
  finish(length: number): PlainColumn {
    this.encodeJoined(length);
    if (this.fault) {
      throw this.fault;
    }
    const nullCount = this.nulls.length;
    const nullBitmap = nullCount > 0 ? new Uint8Array(bitmapSize(length)).fill(255) : undefined;
    for (const row of this.nulls) {
      (nullBitmap as Uint8Array)[row >> 3] &= ~(1 << (row & 7));
    }
    return { length, nullCount, nullBitmap, ...this.buffers(length) };
  }

  /** One more than the rows, for the end of the last string. */
  private newSlots(capacity: number): BigInt64Array<ArrayBuffer> {
    return new BigInt64Array(Math.ceil(((capacity + 1) * (WIDTHS[this.type.kind] ?? 0)) / 8));
  }

  private putText(text: string, row: number): void {
    if (this.joined.length + text.length > JOINED_TEXT) {
      this.encodeJoined(row);
    }
    this.joined += text;
    this.slots.setInt32(row * 4 + 4, this.byteCount + this.joined.length, true);
  }

  private encodeJoined(end: number): void {
    const { joined, joinedFrom, byteCount: base } = this;
    [this.joined, this.joinedFrom] = ['', end];
    if (joined === '') {
      return;
    }
    const size = Buffer.byteLength(joined);
    this.reserve(size);
    // Only ASCII has as many bytes as characters.
    if (size === joined.length) {
      this.byteCount += this.bytes.write(joined, base, 'latin1');
      return;
    }
    for (let row = joinedFrom, start = 0; row < end; row++) {
      const text = joined.slice(start, this.slots.getInt32(row * 4 + 4, true) - base);
      start += text.length;
      if (!text.isWellFormed()) {
        return this.refuse(text, row);
      }
      this.endBytes(this.bytes.write(text, this.byteCount), row);
    }
  }

  /** Stores a value that is in its type's own form already. */
  private putExact(value: unknown, row: number): boolean {
    const { kind, longs } = this;
    if (kind === 'long' && typeof value === 'bigint' && BigInt.asIntN(64, value) === value) {
      longs[row] = value;
    } else if (kind === 'decimal' && value instanceof Decimal && this.isNarrow(value)) {
      longs[row * 2] = value.unscaled;
      const sign = this.slots.getInt32(row * 16 + 4, true) >> 31;
      this.slots.setInt32(row * 16 + 8, sign);
      this.slots.setInt32(row * 16 + 12, sign);
    } else if (kind === 'timestamp_ntz' && value instanceof LocalDateTime) {
      longs[row] = value.micros;
    } else if (kind === 'timestamp' && value instanceof Timestamp) {
      longs[row] = value.micros;
    } else if (kind === 'date' && value instanceof LocalDate) {
      this.slots.setInt32(row * 4, value.epochDay, true);
    } else {
      return false;
    }
    return true;
  }

  private isNarrow({ scale, unscaled }: Decimal): boolean {
    return scale === this.scale && unscaled < this.below && unscaled > this.above;
  }

  private putOther(value: unknown, row: number): void {
    if (this.kind === 'nested') {
      this.kept.push(value);
    } else if (value === null || value === undefined || value === ABSENT) {
      this.putNull(value, row);
    } else {
      const exact = this.convert(value);
      if (exact === undefined) {
        this.refuse(value, row);
        this.leaveEmpty(row);
      } else {
        this.store(exact, row);
      }
    }
  }

  private putNull(value: unknown, row: number): void {
    if (!this.nullable && value !== ABSENT) {
      this.noteFault(row, () => Misfit.missing());
    }
    this.nulls.push(row);
    this.leaveEmpty(row);
  }

  private leaveEmpty(row: number): void {
    if (this.kind === 'string') {
      this.putText('', row);
    } else if (this.kind === 'binary') {
      this.endBytes(0, row);
    }
  }

  private noteFault(row: number, describe: () => Misfit): void {
    if (!this.fault || row < this.fault.index) {
      this.fault = Object.assign(describe(), { index: row });
    }
  }

  private refuse(value: unknown, row: number): void {
    const hint =
      this.type.kind === 'string' && typeof value === 'string'
        ? 'The text holds half of a surrogate pair, which UTF-8 cannot store.'
        : undefined;
    this.noteFault(row, () => Misfit.of(value, this.type, hint));
  }

  private store(value: Value, row: number): void {
    const { slots, longs } = this;
    switch (this.kind) {
      case 'binary':
        this.reserve((value as Uint8Array).length);
        this.bytes.set(value as Uint8Array, this.byteCount);
        return this.endBytes((value as Uint8Array).length, row);
      case 'boolean':
      case 'byte':
        return slots.setInt8(row, Number(value));
      case 'short':
        return slots.setInt16(row * 2, value as number, true);
      case 'integer':
        return slots.setInt32(row * 4, value as number, true);
      case 'float':
        return slots.setFloat32(row * 4, value as number, true);
      case 'double':
        return slots.setFloat64(row * 8, value as number, true);
      case 'date':
        return slots.setInt32(row * 4, (value as LocalDate).epochDay, true);
      case 'year_month_interval':
        return slots.setInt32(row * 4, (value as YearMonthInterval).months, true);
      case 'long':
        longs[row] = value as bigint;
        return;
      case 'decimal':
        longs[row * 2] = (value as Decimal).unscaled;
        longs[row * 2 + 1] = (value as Decimal).unscaled >> 64n;
        return;
      default:
        longs[row] = (value as Timestamp).micros;
    }
  }

  private reserve(size: number): void {
    const { bytes, byteCount } = this;
    if (byteCount + size > bytes.length) {
      this.bytes = Buffer.allocUnsafeSlow(Math.max(bytes.length * 2, byteCount + size));
      bytes.copy(this.bytes, 0, 0, byteCount);
    }
  }

  private endBytes(size: number, row: number): void {
    this.slots.setInt32(row * 4 + 4, (this.byteCount += size), true);
  }

  private buffers(length: number): Pick<PlainColumn, 'values' | 'valueOffsets'> {
    const { buffer } = this.longs;
    switch (this.type.kind) {
      case 'void':
        return {};
      case 'string':
      case 'binary':
        return {
          valueOffsets: new Int32Array(buffer, 0, length + 1),
          values: new Uint8Array(this.bytes.buffer, 0, this.byteCount),
        };
      case 'boolean': {
        const bits = new Uint8Array((length + 7) >> 3);
        for (let row = 0; row < length; row++) {
          bits[row >> 3] |= this.slots.getInt8(row) << (row & 7);
        }
        return { values: bits };
      }
      case 'decimal':
        return { values: new Uint32Array(buffer, 0, length * 4) };
      default:
        return { values: new (VIEWS[this.type.kind] ?? BigInt64Array)(buffer, 0, length) };
    }
  }
}
