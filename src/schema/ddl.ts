import { MillraceError, ParseError } from './errors.js';
import { suggest } from './suggest.js';
import * as types from './types.js';
import { StructField, StructType } from './types.js';
import type { DataType, DayTimeUnit, YearMonthUnit } from './types.js';

const MAX_TYPE_DEPTH = 100;

// A function, because StructType.fromDDL makes this module load before the types exist.
const namedTypes = (): Map<string, DataType> =>
  new Map<string, DataType>([
    ['void', types.NullType],
    ['boolean', types.BooleanType],
    ['tinyint', types.ByteType],
    ['byte', types.ByteType],
    ['smallint', types.ShortType],
    ['short', types.ShortType],
    ['int', types.IntegerType],
    ['integer', types.IntegerType],
    ['bigint', types.LongType],
    ['long', types.LongType],
    ['float', types.FloatType],
    ['real', types.FloatType],
    ['double', types.DoubleType],
    ['string', types.StringType],
    ['binary', types.BinaryType],
    ['date', types.DateType],
    ['timestamp', types.TimestampType],
    ['timestamp_ltz', types.TimestampType],
    ['timestamp_ntz', types.TimestampNTZType],
  ]);

const SPARK_ONLY_TYPES = ['variant', 'time', 'geometry', 'geography'];

class TypeReader {
  private depth = 0;

  constructor(
    private readonly text: string,
    public offset = 0,
  ) {}

  private match(pattern: RegExp): string | undefined {
    while (/\s/.test(this.text[this.offset] ?? '')) {
      this.offset++;
    }
    pattern.lastIndex = this.offset;
    const found = pattern.exec(this.text)?.[0];
    this.offset += found?.length ?? 0;
    return found;
  }

  private expect(pattern: RegExp, what: string): string {
    return this.match(pattern) ?? this.fail(`Expected ${what}`);
  }

  private fail(reason: string, offset = this.offset, errorClass?: string): never {
    throw new ParseError(reason, this.text, offset, errorClass);
  }

  end(): void {
    this.expect(/$/y, 'a comma or the end of the schema');
  }

  fields(): StructType {
    const fields = [this.field()];
    while (this.match(/,/y)) {
      fields.push(this.field());
    }
    return new StructType(fields);
  }

  private field(): StructField {
    const word = this.expect(/`(?:[^`]|``)*`|[\p{L}\p{N}_]+/uy, 'a column name');
    const name = word.startsWith('`') ? word.slice(1, -1).replaceAll('``', '`') : word;
    this.match(/:/y);
    const type = this.type();
    const nullable = !this.match(/not\s+null\b/iy);
    this.match(/comment\s*(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")/iy);
    return new StructField(name, type, nullable);
  }

  type(): DataType {
    const word = this.expect(/\w+/y, 'a type, such as string or int');
    const start = this.offset - word.length;
    if (++this.depth > MAX_TYPE_DEPTH) {
      this.fail(`Types nest deeper than the limit of ${MAX_TYPE_DEPTH}`, start);
    }
    try {
      return this.typeNamed(word.toLowerCase(), start);
    } catch (error) {
      if (error instanceof MillraceError && !(error instanceof ParseError)) {
        this.fail(`${error.reason}. ${error.hint ?? ''}`.trim(), start, error.errorClass);
      }
      throw error;
    } finally {
      this.depth--;
    }
  }

  private typeNamed(name: string, start: number): DataType {
    switch (name) {
      case 'decimal':
      case 'dec':
      case 'numeric':
        return new types.DecimalType(...this.sizes());
      case 'char':
      case 'character':
      case 'varchar':
        if (this.sizes().length !== 1) {
          this.fail(`${name} needs a length`, start, 'DATATYPE_MISSING_SIZE');
        }
        return types.StringType;
      case 'interval':
        return this.interval();
      case 'array':
        return this.bracketed(() => new types.ArrayType(this.type()));
      case 'map':
        return this.bracketed(() => {
          const key = this.type();
          this.expect(/,/y, 'a comma');
          return new types.MapType(key, this.type());
        });
      case 'struct':
        return this.match(/<\s*>/y) ? new StructType([]) : this.bracketed(() => this.fields());
      default:
        return namedTypes().get(name) ?? this.unknownType(name, start);
    }
  }

  private unknownType(name: string, start: number): never {
    if (SPARK_ONLY_TYPES.includes(name)) {
      this.fail(`The type ${name} is not supported`, start, 'UNSUPPORTED_FEATURE');
    }
    const known = [...namedTypes().keys(), 'decimal', 'array', 'map', 'struct'];
    const hint = suggest(name, known, 'types');
    this.fail(`Unknown type "${name}". ${hint}`, start, 'UNSUPPORTED_DATATYPE');
  }

  private bracketed(read: () => DataType): DataType {
    this.expect(/</y, '"<"');
    const type = read();
    this.expect(/>/y, '">"');
    return type;
  }

  private sizes(): number[] {
    const found = this.match(/\(\s*\d+\s*(?:,\s*\d+\s*)?\)/y);
    return found ? found.slice(1, -1).split(',').map(Number) : [];
  }

  private interval(): DataType {
    const unit = (): string =>
      this.expect(/(?:year|month|day|hour|minute|second)\b/iy, 'a unit').toLowerCase();
    const start = unit();
    const end = this.match(/to\b/iy) ? unit() : start;
    return start === 'year' || start === 'month'
      ? new types.YearMonthIntervalType(start, end as YearMonthUnit)
      : new types.DayTimeIntervalType(start as DayTimeUnit, end as DayTimeUnit);
  }
}

/** Reads a schema such as `id bigint not null, tags array<string>`. */
export function fromDDL(text: string): StructType {
  if (/^\s*struct\s*</i.test(text)) {
    return parseType(text) as StructType;
  }
  const reader = new TypeReader(text);
  const schema = reader.fields();
  reader.end();
  return schema;
}

export function parseType(text: string): DataType {
  const reader = new TypeReader(text);
  const type = reader.type();
  reader.end();
  return type;
}

/** Reads the type that starts at `offset` of a longer text. */
export function parseTypeAt(text: string, offset: number): { type: DataType; end: number } {
  const reader = new TypeReader(text, offset);
  return { type: reader.type(), end: reader.offset };
}

export function toSchema(schema: StructType | string): StructType {
  return typeof schema === 'string' ? fromDDL(schema) : schema;
}

export function toType(type: DataType | string): DataType {
  return typeof type === 'string' ? parseType(type) : type;
}
