/** Runs one unit test. It opens no source and no sink. */
import type { Log } from '../../api/log.js';
import { Runtime } from '../../api/runtime.js';
import type { Plan } from '../../plan/plan.js';
import { MillraceError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';
import { asNullable } from '../../schema/type-traits.js';
import { StructType } from '../../schema/types.js';
import { collectItems } from '../../stream/chunks.js';
import { checkGraph } from '../check/graph.js';
import { Mistake } from '../errors.js';
import { brokenText } from '../expect/broken.js';
import { evaluateExpectations } from '../expect/enforce.js';
import { buildGraph } from '../graph.js';
import type { GraphNode } from '../graph.js';
import { loadPipeline } from '../load.js';
import type { Call, Pipeline } from '../load.js';
import { UNKNOWN_PLAN } from '../mistakes.js';
import { neededBy, nodeNamed } from '../needed.js';
import type { Source } from '../source.js';
import type { Expected, UnitTest } from './declaration.js';
import { Difference } from './difference.js';
import { openFixture } from './fixture.js';
import { givenPlan } from './given.js';

async function givenPlans(
  { nodes }: Pipeline,
  test: UnitTest,
  runtime: Runtime,
): Promise<Map<object, Plan>> {
  const sources = nodes.filter((node): node is Source => node.kind === 'source');
  const plans = new Map<object, Plan>();
  for (const given of test.given) {
    const { text, position } = given.source;
    const source = sources.find(({ name }) => name.text.toLowerCase() === text.toLowerCase());
    if (!source) {
      const known = sources.map(({ name }) => name.text);
      throw new Mistake(position, `There is no source "${text}"`, suggest(text, known, 'sources'));
    }
    plans.set(source, await givenPlan(source, given, runtime));
  }
  return plans;
}

function requireGiven(node: GraphNode, expected: Expected, plans: ReadonlyMap<object, Plan>): void {
  const lacking = neededBy([node])
    .filter(({ declared }) => declared.kind === 'source' && !plans.has(declared))
    .map(({ declared }) => `"${declared.name.text}"`);
  if (lacking.length > 0) {
    throw new Mistake(
      expected.node.position,
      `"${expected.node.text}" needs rows for ${lacking.join(' and ')}, which the test does not give`,
      'Add them under given:. A test never reads a source itself.',
    );
  }
}

/** Unless the test says which ones fail, only one that would stop a run counts against it. */
function findingLines({ findings }: GraphNode, fails: Expected['fails']): string[] {
  const names = findings.map(({ expectation }) => expectation);
  const unknown = fails?.find(({ text }) => !names.includes(text));
  if (unknown) {
    const hint = suggest(unknown.text, names, 'expectations');
    throw new Mistake(unknown.position, `The node has no expectation "${unknown.text}"`, hint);
  }
  return findings.flatMap((finding) => {
    if (fails?.some(({ text }) => text === finding.expectation)) {
      return finding.isMet
        ? [`the expectation "${finding.expectation}" should fail, but is met`]
        : [];
    }
    return !finding.isMet && (fails || finding.action === 'fail')
      ? [brokenText(finding), ...finding.samples.map((sample) => `  ${sample}`)]
      : [];
  });
}

async function rowLines(
  { plan }: GraphNode,
  { rows, isOrdered }: Expected,
  runtime: Runtime,
): Promise<string[]> {
  if (!rows) {
    return [];
  }
  const fixture = await openFixture(rows, runtime);
  const schema = asNullable(await runtime.schema(plan));
  const named = fixture.positionsIn(schema);
  const expected = await fixture.rowsUnder(new StructType(named.map((at) => schema.fields[at])));
  // Where no row is expected, those that come are shown whole.
  const shown = expected.length > 0 ? named : [...schema.fields.keys()];
  const actual = (await collectItems(runtime.rows(plan))).map(({ values }) => ({
    values: shown.map((at) => values[at]),
  }));
  const columns = new StructType(shown.map((at) => schema.fields[at]));
  return new Difference(columns, runtime.settings.timeZone).lines(expected, actual, isOrdered);
}

async function problemsOf(pipeline: Pipeline, test: UnitTest, runtime: Runtime): Promise<string[]> {
  const plans = await givenPlans(pipeline, test, runtime);
  const graph = buildGraph(pipeline, (source) => plans.get(source) ?? { ...UNKNOWN_PLAN });
  const wanted = new Map(
    test.expected.map((each) => [nodeNamed(graph, each.node.text, each.node.position), each]),
  );
  wanted.forEach((expected, node) => requireGiven(node, expected, plans));
  const nodes = neededBy([...wanted.keys()]);
  await checkGraph({ nodes, outputs: [] }, runtime);
  await evaluateExpectations([...wanted.keys()], runtime);
  const problems: string[] = [];
  for (const node of nodes) {
    const expected = wanted.get(node);
    const lines = [
      ...findingLines(node, expected?.fails),
      ...(expected ? await rowLines(node, expected, runtime) : []),
    ];
    const name = node.declared.name.text;
    problems.push(...lines.map((line) => (line.startsWith(' ') ? line : `${name}: ${line}`)));
  }
  return problems;
}

/** The pipeline has been read once without the test's values, so a mistake is in those. */
async function loadFor(test: UnitTest, call: Call): Promise<Pipeline> {
  const { parameters, at, name } = test;
  try {
    return await loadPipeline(name.position.file, { ...call, parameters, at });
  } catch (error) {
    throw error instanceof Mistake ? new Mistake(name.position, error.reason, error.hint) : error;
  }
}

/** Gives the lines that say why the test fails, and none if it passes. It throws a mistake. */
export async function runUnitTest(test: UnitTest, call: Call, log?: Log): Promise<string[]> {
  const pipeline = await loadFor(test, { ...call, isOffline: true });
  const runtime = new Runtime(pipeline.settings, log);
  try {
    return await problemsOf(pipeline, test, runtime);
  } catch (error) {
    if (error instanceof Mistake || !(error instanceof MillraceError)) {
      throw error;
    }
    return error.message.split('\n');
  } finally {
    await runtime.stop();
  }
}
