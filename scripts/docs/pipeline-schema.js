// The JSON Schema of a pipeline file, for editors.
import { triggerOptions } from '../../build/api/trigger.js';
import { SETTINGS } from '../../build/pipeline/config.js';
import { dropOptions, expectationOptions } from '../../build/pipeline/expect/declaration.js';
import { hookOptions } from '../../build/pipeline/hooks.js';
import { scheduleOptions } from '../../build/pipeline/schedule/declaration.js';
import { testOptions } from '../../build/pipeline/unit-tests/options.js';
import { SINK_FORMATS } from '../../build/sinks/formats.js';
import { SAVE_MODES } from '../../build/sinks/sink.js';
import { FORMATS_BY_EXTENSION, SOURCE_FORMATS } from '../../build/sources/formats.js';
import { STEPS } from '../../build/transforms/steps.js';
import { anyCase, jsonSchemaOf, oneOfWords, reference, VALUES } from './json-schema.js';

const TEXT = reference('text');

/** Beside a $ref, draft 7 ignores every other keyword. */
const described = (description, schema) => ({
  description,
  ...(schema.$ref ? { allOf: [schema] } : schema),
});
const listOf = (items) => ({ type: 'array', items });
const oneOrMore = (item) => ({ anyOf: [item, listOf(item)] });
const orEmpty = (schema) => ({ anyOf: [schema, { type: 'null' }] });
const byName = (value) => ({ type: 'object', additionalProperties: value });
const mapOf = (properties, required) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

const EXPECT = described(
  'What must hold for the rows, and what happens if it does not.',
  oneOrMore(reference('expectation')),
);
const DROP_KEYS = jsonSchemaOf(dropOptions).properties;

const SOURCE = {
  name: 'source',
  formats: SOURCE_FORMATS,
  required: [],
  keys: {
    path: described('A file, a folder or a glob, relative to this file.', TEXT),
    schema: described('Columns and types, such as id bigint not null, name string.', TEXT),
    incremental: described('Gives only the new files, or the rows that a cursor shows as new.', {
      anyOf: [
        { const: 'files' },
        mapOf(
          {
            cursor: described('A column that grows with each change.', TEXT),
            keys: described('The columns that tell rows apart.', oneOrMore(TEXT)),
            lookback: described('How far before the last cursor to read again, as 5m.', TEXT),
          },
          ['cursor'],
        ),
      ],
    }),
  },
};

const SINK = {
  name: 'sink',
  formats: SINK_FORMATS,
  required: ['from'],
  keys: {
    from: described('The source or transform to write.', TEXT),
    path: described('A folder, or with singleFile a file, relative to this file.', TEXT),
    mode: described(
      'What happens if the target exists. The default is errorifexists.',
      oneOfWords([...SAVE_MODES, 'error', 'default']),
    ),
    partitionBy: described('The columns whose values name the folders.', oneOrMore(TEXT)),
  },
};

/** A pipeline has defaults of its own for these. */
const CSV_DEFAULTS = ['header', 'inferSchema'];

function optionsOf(format, { options }) {
  return mapValues(jsonSchemaOf(options).properties, (option, name) =>
    format === 'csv' && CSV_DEFAULTS.includes(name) ? { ...option, default: true } : option,
  );
}

/** The names of options ignore case, but only their usual spelling is offered and checked. */
function formatSchema({ keys }, options) {
  const own = mapValues({ ...keys, format: true, expect: true }, () => true);
  const properties = { ...DROP_KEYS, ...options };
  return {
    ...mapOf({ ...properties, ...own }),
    patternProperties: { [anyCase(Object.keys(properties))]: true },
  };
}

/** In the order in which they decide on the format. */
function signsOf({ formats }) {
  const has = (key, schema) => ({ required: [key], properties: { [key]: schema } });
  const extensions = FORMATS_BY_EXTENSION.filter(([, format]) => format in formats);
  return [
    ...Object.keys(formats).map((format) => [has('format', { const: format }), format]),
    [has('format', true), 'any'],
    [has('url', true), 'jdbc'],
    ...extensions.map(([{ source }, format]) => [
      has('path', { type: 'string', pattern: source }),
      format,
    ]),
  ];
}

function endpointDefinitions(role) {
  const { name, formats, keys, required } = role;
  const options = mapValues(formats, (each, format) => optionsOf(format, each));
  const any = mapValues(Object.assign({}, ...Object.values(options)), () => true);
  const byFormat = signsOf(role).reduceRight(
    (rest, [sign, format]) => ({ if: sign, then: reference(`${name}-${format}`), else: rest }),
    reference(`${name}-any`),
  );
  const format = described(
    'Needed where neither a url nor the extension tells it.',
    oneOfWords(Object.keys(formats)),
  );
  const url = described('A database, in place of a path.', TEXT);
  return {
    [name]: {
      type: 'object',
      properties: { ...keys, url, format, expect: EXPECT },
      required,
      ...byFormat,
    },
    ...Object.fromEntries(
      Object.entries({ ...options, any }).map(([each, properties]) => [
        `${name}-${each}`,
        formatSchema(role, properties),
      ]),
    ),
  };
}

function stepSchema() {
  const bare = Object.keys(STEPS).filter((name) => STEPS[name].options.safeParse(null).success);
  const steps = mapOf(mapValues(STEPS, ({ options }) => jsonSchemaOf(options)));
  const pairs = Object.entries(STEPS)
    .filter(([, { followedBy }]) => followedBy)
    .map(([name, { followedBy }]) => ({ required: [name, followedBy], maxProperties: 2 }));
  return {
    anyOf: [
      { enum: bare },
      { ...steps, minProperties: 1, anyOf: [{ maxProperties: 1 }, ...pairs] },
    ],
  };
}

const TRANSFORM = {
  ...mapOf({
    sql: described('A Spark SQL query that reads other nodes by name.', TEXT),
    from: described('The source or transform that the steps start from.', TEXT),
    steps: described('DataFrame methods, one after another.', listOf(reference('step'))),
    expect: EXPECT,
    ...DROP_KEYS,
  }),
  oneOf: [{ required: ['sql'] }, { required: ['from'] }],
  dependencies: { steps: ['from'] },
};

const KEYS = {
  name: described('The name of the pipeline. The default is that of the file.', TEXT),
  schedule: described('When millrace schedule runs it: a cron pattern, or a map with cron.', {
    anyOf: [{ type: 'string' }, jsonSchemaOf(scheduleOptions)],
  }),
  trigger: described(
    'How run --follow cuts its input into batches.',
    orEmpty(jsonSchemaOf(triggerOptions)),
  ),
  params: described(
    'Parameters with their defaults. SQL uses one as :name, and any other value as ${params.name}.',
    orEmpty(byName(TEXT)),
  ),
  config: described(
    'Settings of the session.',
    orEmpty(mapOf(Object.fromEntries(SETTINGS.map((name) => [name, TEXT])))),
  ),
  sources: described('What is read, by name.', orEmpty(byName(reference('source')))),
  transforms: described('What is computed, by name.', orEmpty(byName(reference('transform')))),
  sinks: described('What is written, by name.', { ...byName(reference('sink')), minProperties: 1 }),
  onFailure: described('A webhook that is told of a run that failed.', reference('hook')),
  onSuccess: described('A webhook that is told of a run that succeeded.', reference('hook')),
  tests: described('The unit tests that millrace test runs.', orEmpty(listOf(reference('test')))),
};

export function pipelineSchema() {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: 'Generated by npm run docs.',
    title: 'A Millrace pipeline',
    ...mapOf(KEYS, ['sinks']),
    definitions: {
      ...VALUES,
      ...endpointDefinitions(SOURCE),
      transform: TRANSFORM,
      step: stepSchema(),
      ...endpointDefinitions(SINK),
      expectation: jsonSchemaOf(expectationOptions),
      hook: jsonSchemaOf(hookOptions),
      test: jsonSchemaOf(testOptions),
    },
  };
}
