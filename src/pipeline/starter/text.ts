/** The YAML of a starter pipeline. */
import { Document, visit } from 'yaml';
import type { Pair, Scalar, YAMLMap } from 'yaml';
import { containsType, isFloating, positionOf } from '../../schema/type-traits.js';
import { quoteIfNeeded } from '../../schema/types.js';
import type { DataType, StructField, StructType } from '../../schema/types.js';

export interface Starter {
  /** The name of the pipeline and of its source. It is a plain word. */
  readonly name: string;
  /** The keys of the source, with their placeholders. */
  readonly source: Readonly<Record<string, unknown>>;
  readonly schema: StructType;
  readonly target: string;
  /** The path or URL of the JSON Schema. */
  readonly editorSchema: string;
}

/** A transform of one column, and a made-up row before and after it. */
interface Example {
  readonly column: string;
  readonly sql: string;
  readonly testName: string;
  readonly given: Readonly<Record<string, unknown>>;
  readonly expected: Readonly<Record<string, unknown>>;
}

const COMMENTS: Partial<Record<string, string>> = {
  transforms: ' A transform has steps, or sql: with a query that reads other nodes by name.',
  sinks: ' For a table, write url: and dbtable: in place of the path.',
  tests: ' millrace test runs these, and touches neither the source nor the sink.',
};

const ROUNDING_COMMENT =
  ' Sums of a double are not exact. For money, write a type such as decimal(12,2).';

/** Text that is to stay as it is where placeholders are filled in. */
export function unfilled(text: string): string {
  return text.replaceAll('${', () => '$${');
}

function typeText(type: DataType): string {
  switch (type.kind) {
    case 'array':
      return `array<${typeText(type.elementType)}>`;
    case 'map':
      return `map<${typeText(type.keyType)}, ${typeText(type.valueType)}>`;
    case 'struct':
      return `struct<${type.fields.map(fieldText).join(', ')}>`;
    default:
      return type.simpleString();
  }
}

function fieldText({ name, dataType }: StructField): string {
  return `${quoteIfNeeded(name)} ${typeText(dataType)}`;
}

/** In backticks always, since a plain word may be a keyword. */
function columnSql(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``;
}

function freeName(wanted: string, schema: StructType): string {
  return positionOf(schema, wanted) < 0 ? wanted : freeName(`${wanted}_`, schema);
}

function exampleFor(schema: StructType): Example {
  // SQL takes no placeholder, and a key no URL.
  const usable = schema.fields.filter(({ name }) => !/\$\{|:\/\//.test(name));
  const text = usable.find(({ dataType }) => dataType.kind === 'string')?.name;
  if (text !== undefined) {
    return {
      column: text,
      sql: `trim(${columnSql(text)})`,
      testName: `spaces around ${text} are dropped`,
      given: { [text]: ' some text ' },
      expected: { [text]: 'some text' },
    };
  }
  const column = freeName('is_complete', schema);
  const first = usable.at(0)?.name;
  return {
    column,
    sql: first === undefined ? 'false' : `${columnSql(first)} IS NOT NULL`,
    testName: 'a row without values is not complete',
    given: {},
    expected: { [column]: false },
  };
}

export function starterText({ name, source, schema, target, editorSchema }: Starter): string {
  const { column, sql, testName, given, expected } = exampleFor(schema);
  const result = `${name}_clean`;
  const document = new Document({
    name,
    sources: {
      [name]: { ...source, schema: `${unfilled(schema.fields.map(fieldText).join(',\n'))}\n` },
    },
    transforms: {
      [result]: {
        from: name,
        steps: [{ withColumns: { [column]: sql } }],
        expect: [{ check: `${columnSql(column)} IS NOT NULL`, action: 'warn' }],
      },
    },
    sinks: { result: { from: result, path: target, singleFile: true, mode: 'overwrite' } },
    tests: [{ name: testName, given: { [name]: [given] }, expect: { [result]: [expected] } }],
  });
  visit(document, {
    Pair: (_, pair) => {
      const { key } = pair as Pair<Scalar<string>>;
      key.spaceBefore = key.value !== 'name';
      key.commentBefore = COMMENTS[key.value];
      return visit.SKIP;
    },
  });
  if (containsType(schema, isFloating)) {
    const { items } = document.getIn(['sources', name]) as YAMLMap<Scalar>;
    items[items.length - 1].key.commentBefore = ROUNDING_COMMENT;
  }
  const body = document.toString({ lineWidth: 0, blockQuote: 'literal' });
  return `# yaml-language-server: $schema=${editorSchema}\n${body}`;
}
