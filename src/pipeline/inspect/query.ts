/** A query over files, and over the nodes of a pipeline if there is one. */
import { basename } from 'node:path';
import type { Runtime } from '../../api/runtime.js';
import { description } from '../../api/statements.js';
import type { Expression } from '../../plan/expression.js';
import type { Plan } from '../../plan/plan.js';
import { AnalysisError } from '../../schema/errors.js';
import { formatByExtension, SOURCE_FORMATS } from '../../sources/formats.js';
import { parseStatement } from '../../sql/parse.js';
import { remembered } from '../../stream/remembered.js';
import { Mistake } from '../errors.js';
import { formatOfFiles, withFormatDefaults } from '../file-format.js';
import type { GraphNode } from '../graph.js';
import { nodeNamed } from '../needed.js';
import type { Inspection } from './inspection.js';

const FILE_FORMATS = Object.keys(SOURCE_FORMATS).filter((format) => format !== 'jdbc');

/** The tables that a query mentions. */
class Tables {
  readonly nodes: GraphNode[] = [];
  /** One plan for each, so that a file is checked once, and standard input is read once. */
  readonly files = new Map<string, Plan>();

  constructor(
    private readonly runtime: Runtime,
    private readonly inspection: Inspection | undefined,
  ) {}

  named(parts: readonly string[]): Plan {
    const name = parts.join('.');
    const graph = this.inspection?.graph;
    const isNode = graph?.nodes.some(
      ({ declared }) => declared.name.text.toLowerCase() === name.toLowerCase(),
    );
    if (!isNode && parts.length === 2 && FILE_FORMATS.includes(parts[0].toLowerCase())) {
      return this.file(parts[1], parts[0].toLowerCase());
    }
    if (!isNode && (formatByExtension(name) || name.includes('/'))) {
      return this.file(name);
    }
    if (!graph) {
      throw new Mistake(
        undefined,
        `There is no table "${name}"`,
        "Name a file, as in FROM 'orders.csv', or add --pipeline FILE to read its nodes.",
      );
    }
    const node = nodeNamed(graph, name);
    this.nodes.push(node);
    return node.plan;
  }

  /** Its columns are qualified by its name without the extension. */
  quoted(path: string): Plan {
    return { kind: 'view', name: basename(path).replace(/\..*/s, ''), plan: this.file(path) };
  }

  private file(path: string, format?: string): Plan {
    const key = `${format} ${path}`;
    const plan = this.files.get(key) ?? {
      kind: 'deferred',
      build: remembered(() => this.read(path, format)),
    };
    this.files.set(key, plan);
    return plan;
  }

  private async read(path: string, given: string | undefined): Promise<Plan> {
    const paths = [this.runtime.pathOf(path)];
    const format =
      given ?? (this.runtime.cluster ? formatByExtension(path) : await formatOfFiles(path));
    if (format === undefined) {
      throw new Mistake(
        undefined,
        `The name ${path} does not tell its format`,
        `Write the format before it, as in csv.\`${path}\`.`,
      );
    }
    const options = withFormatDefaults(format, {});
    return this.runtime.read({ format, paths, schema: undefined, options });
  }
}

async function asCalled<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof AnalysisError ? new Mistake(undefined, error.reason, error.hint) : error;
  }
}

/** Gives the query's plan, once it is checked and whatever it reads is open. */
export async function planOfQuery(
  sql: string,
  parameters: ReadonlyMap<string, Expression>,
  runtime: Runtime,
  inspection?: Inspection,
): Promise<Plan> {
  const tables = new Tables(runtime, inspection);
  const statement = await asCalled(() =>
    parseStatement(sql, {
      parameters,
      table: (parts) => tables.named(parts),
      file: (path) => tables.quoted(path),
    }),
  );
  if (statement.kind !== 'query' && statement.kind !== 'describe') {
    throw new Mistake(undefined, 'A view would not outlast the command', 'Use WITH in a query.');
  }
  // Before the query is checked, since a file that cannot be read is no mistake in it.
  for (const plan of tables.files.values()) {
    await runtime.schema(plan);
  }
  await inspection?.open(tables.nodes);
  const schema = await asCalled(() => runtime.schema(statement.plan));
  return statement.kind === 'describe' ? description(schema) : statement.plan;
}
