/** Reads a pipeline file. It touches no data and no database. */
import { readFile } from 'node:fs/promises';
import { dirname, parse, resolve } from 'node:path';
import type { RuntimeConfig } from '../api/settings.js';
import type { Trigger } from '../api/trigger.js';
import { dataPath } from '../sources/files/paths.js';
import { formatByExtension } from '../sources/formats.js';
import { requireInputsKept, requireSeparateRejects, requireSeparateTargets } from './clashes.js';
import { readConfig, settingsWith } from './config.js';
import { Mistake, unreadableFile } from './errors.js';
import type { Position } from './errors.js';
import { MistakeList } from './mistakes.js';
import { readParameters } from './parameters.js';
import { Placeholders } from './placeholders.js';
import type { Environment } from './placeholders.js';
import type { Scope } from './scope.js';
import type { Secrets } from '../schema/secrets.js';
import { readSink } from './sink.js';
import type { Sink } from './sink.js';
import { readSource } from './source.js';
import type { Source } from './source.js';
import { readTransform, unreadableNode } from './transform.js';
import type { Transform } from './transform.js';
import { readSchedule } from './schedule/declaration.js';
import type { Schedule } from './schedule/declaration.js';
import { timeParameters } from './schedule/scheduled-time.js';
import type { ScheduledTime } from './schedule/scheduled-time.js';
import { readTrigger } from './follow/declaration.js';
import { readHooks } from './hooks.js';
import type { Hooks } from './hooks.js';
import { readUnitTests } from './unit-tests/declaration.js';
import type { UnitTest } from './unit-tests/declaration.js';
import { decodeFile } from './yaml/decode.js';
import { parseYaml } from './yaml/parse.js';
import { readTolerantly } from './yaml/tolerance.js';
import {
  entriesOf,
  entryNamed,
  requireDistinctKeys,
  requireKnownKeys,
  scalarOf,
} from './yaml/tree.js';
import type { Entry, Tree } from './yaml/tree.js';

export const PIPELINE_KEYS = [
  'name',
  'schedule',
  'trigger',
  'params',
  'config',
  'sources',
  'transforms',
  'sinks',
  'onFailure',
  'onSuccess',
  'tests',
];

export interface Pipeline {
  readonly name: string;
  /** Absolute. */
  readonly file: string;
  readonly scope: Scope;
  readonly settings: RuntimeConfig;
  readonly nodes: readonly (Source | Transform)[];
  readonly sinks: readonly Sink[];
  readonly schedule: Schedule | undefined;
  readonly scheduledTime: ScheduledTime;
  readonly trigger: Trigger;
  readonly hooks: Hooks;
  readonly tests: readonly UnitTest[];
}

export interface Call {
  /** The values of `-p`. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly environment: Environment;
  /** The scheduled time, as `--at` gave it. */
  readonly at?: string | undefined;
  /** The connection string of the cluster to run on. */
  readonly remote?: string | undefined;
  /** Set if no source or sink is going to be opened, so that their variables need not be set. */
  readonly isOffline?: boolean;
  /** Set if paths that only a cluster could open are to pass without one. */
  readonly takesAnyPath?: boolean;
  /** Learns the passwords as they are met. */
  readonly secrets: Secrets;
}

interface Root {
  readonly entries: readonly Entry[];
  readonly section: (name: string) => readonly Entry[];
  /** That of a key, or of the file if it has no such key. */
  readonly positionOf: (name: string) => Position;
}

function readRoot(tree: Tree): Root {
  const entries = entriesOf(tree, 'A pipeline');
  requireKnownKeys(entries, PIPELINE_KEYS, 'A pipeline');
  const section = (name: string): readonly Entry[] => {
    const entry = entryNamed(entries, name);
    return entry ? entriesOf(entry.value, `"${name}"`) : [];
  };
  ['params', 'config', 'sources', 'transforms', 'sinks'].forEach(section);
  const positionOf = (name: string): Position => (entryNamed(entries, name)?.key ?? tree).position;
  return { entries, section, positionOf };
}

/** Gives nothing if the key's value has a mistake. */
function readEntry<Result>(
  entry: Entry | undefined,
  read: (entry: Entry) => Result,
  mistakes: MistakeList,
): Result | undefined {
  return entry && readTolerantly(entry.value, (value) => read({ ...entry, value }), mistakes);
}

function readScope(
  { entries, section, positionOf }: Root,
  file: string,
  call: Call,
  mistakes: MistakeList,
): Pick<Pipeline, 'scope' | 'schedule' | 'scheduledTime'> {
  const { environment, secrets, isOffline } = call;
  const placeholders = new Placeholders(environment, secrets, (mistake, { position }) => {
    mistakes.blame(position, mistake);
    if (!isOffline) {
      mistakes.add(mistake);
    }
  });
  const { fill, lacksVariable } = placeholders;
  const schedule = readEntry(
    entryNamed(entries, 'schedule'),
    (entry) => readSchedule(entry, fill),
    mistakes,
  );
  const scheduledTime = timeParameters(schedule, call.at);
  const parameters = readParameters(
    { position: positionOf('params'), entries: section('params') },
    call.parameters,
    fill,
    scheduledTime.parameters,
  );
  parameters.forEach(({ text }, name) => secrets.noteValue(name, text));
  placeholders.parameters = parameters;
  const values = new Map([...parameters].map(([name, { value }]) => [name, value]));
  const isRemote = call.remote !== undefined;
  const scope = {
    file: resolve(file),
    parameters: values,
    fill,
    lacksVariable,
    secrets,
    mistakes,
    isRemote,
    dataPath: (path: string) =>
      dataPath(path, isRemote || call.takesAnyPath === true, dirname(resolve(file))),
  };
  return { scope, schedule, scheduledTime };
}

function readNodes({ section, positionOf }: Root, scope: Scope): Pick<Pipeline, 'nodes' | 'sinks'> {
  const { mistakes } = scope;
  const readAll = <Node>(
    name: string,
    read: (entry: Entry, scope: Scope) => Node,
  ): (Node | undefined)[] =>
    section(name).map((entry) => readEntry(entry, (each) => read(each, scope), mistakes));
  const declared = [...section('sources'), ...section('transforms')];
  mistakes.attempt(() => requireDistinctKeys(declared));
  const nodes = [...readAll('sources', readSource), ...readAll('transforms', readTransform)].map(
    (node, position) => node ?? unreadableNode(declared[position].key),
  );
  const sinks = readAll('sinks', readSink).filter((sink) => sink !== undefined);
  if (section('sinks').length === 0) {
    mistakes.add(
      new Mistake(
        positionOf('sinks'),
        'The pipeline has no sinks, so it would do nothing',
        'Add one under sinks:, with from: and a path or a url.',
      ),
    );
  }
  const sources = nodes.filter((node) => node.kind === 'source');
  mistakes.attempt(() => requireSeparateTargets(sinks));
  mistakes.attempt(() => requireInputsKept(sinks, sources, scope.file));
  mistakes.attempt(() => requireSeparateRejects(nodes, sinks));
  return { nodes, sinks };
}

/** Leaves out what has a mistake, and notes those in `scope.mistakes`. It throws only if little is left. */
function draftPipeline(text: string, file: string, call: Call): Pipeline {
  const mistakes = new MistakeList();
  const root = readTolerantly(parseYaml(text, file), readRoot, mistakes);
  const head = root && mistakes.attempt(() => readScope(root, file, call, mistakes));
  if (!root || !head) {
    throw mistakes.asError();
  }
  const { scope } = head;
  const read = <Result>(
    key: string,
    reader: (entry: Entry, scope: Scope) => Result,
  ): Result | undefined =>
    readEntry(entryNamed(root.entries, key), (entry) => reader(entry, scope), mistakes);
  const hooks = mistakes.attempt(() => readHooks(root.entries, scope));
  return {
    ...head,
    name: read('name', (entry) => scope.fill(scalarOf(entry))) ?? parse(file).name,
    file: scope.file,
    settings:
      read('config', ({ value }) =>
        readConfig(entriesOf(value, '"config"'), scope.fill, call.remote),
      ) ?? settingsWith(call.remote),
    ...readNodes(root, scope),
    trigger: read('trigger', readTrigger) ?? readTrigger(undefined, scope),
    hooks: hooks ?? readHooks([], scope),
    tests: read('tests', readUnitTests) ?? [],
  };
}

async function readText(file: string): Promise<string> {
  // A pipeline may be JSON, which is YAML too, and Notepad adds .txt to any name.
  if (!['json', 'text', undefined].includes(formatByExtension(file))) {
    throw new Mistake(
      undefined,
      `${file} is named like data, not like a pipeline`,
      '"millrace init FILE" writes a pipeline that reads it.',
    );
  }
  const bytes = await readFile(file).catch((error: unknown) => {
    throw unreadableFile(`The pipeline ${file}`, error);
  });
  return decodeFile(bytes, file);
}

/** @param file What messages call the text. Its paths are relative to that file. */
export function parsePipeline(text: string, file: string, call: Call): Pipeline {
  const pipeline = draftPipeline(text, file, call);
  pipeline.scope.mistakes.throwIfAny();
  return pipeline;
}

export async function loadPipeline(file: string, call: Call): Promise<Pipeline> {
  return parsePipeline(await readText(file), file, call);
}

/** A pipeline that may have mistakes, for finding the rest of them. It must not be run. */
export async function loadDraft(file: string, call: Call): Promise<Pipeline> {
  return draftPipeline(await readText(file), file, call);
}
