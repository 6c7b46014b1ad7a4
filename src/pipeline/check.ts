/** Checks the columns and types of every node. It opens the sources, and writes nothing. */
import type { Runtime } from '../api/runtime.js';
import { MillraceError } from '../schema/errors.js';
import { Mistake, RunFailure } from './errors.js';
import type { Graph, GraphNode } from './graph.js';
import { positionOfError } from './sql-positions.js';

async function checkNode({ declared, stages }: GraphNode, runtime: Runtime): Promise<void> {
  for (const { plan, origin } of stages) {
    try {
      await runtime.schema(plan);
    } catch (error) {
      // A file that is missing or a server that is down may be there at the next run.
      if (declared.kind === 'source' || !(error instanceof MillraceError)) {
        throw new RunFailure(declared.owner, error);
      }
      throw new Mistake(positionOfError(origin, error), error.reason, error.hint);
    }
  }
}

export async function checkGraph({ nodes }: Graph, runtime: Runtime): Promise<void> {
  for (const node of nodes) {
    await checkNode(node, runtime);
  }
}
