/** Checks the columns and types of every node. It opens the sources, and writes nothing. */
import type { Runtime } from '../../api/runtime.js';
import type { Plan } from '../../plan/plan.js';
import { MillraceError } from '../../schema/errors.js';
import { Mistake, RunFailure } from '../errors.js';
import type { Graph, GraphNode, Output } from '../graph.js';
import { MistakeList, UnknownColumns } from '../mistakes.js';
import { positionOfError } from '../sql-positions.js';
import type { Stage } from '../steps.js';
import { Repairs } from './repairs.js';
import { noteSlips } from './slips.js';

function hintFor({ reason, hint }: MillraceError): string | undefined {
  return /^There is no column ".*(?:\w\(| as )/i.test(reason) && !hint?.startsWith('Did you mean')
    ? 'Only a name can stand here. For an expression, use selectExpr or withColumns.'
    : hint;
}

export class GraphCheck {
  private readonly repairs = new Repairs();

  constructor(
    private readonly runtime: Runtime,
    private readonly mistakes: MistakeList,
  ) {}

  /** Whether the plan needs no stand-in for a step that is wrong. */
  isSound(plan: Plan): boolean {
    return this.repairs.applied(plan) === plan;
  }

  async check({ nodes, outputs }: Pick<Graph, 'nodes' | 'outputs'>): Promise<void> {
    for (const node of nodes) {
      for (const stage of node.stages) {
        await (node.declared.kind === 'source' ? this.open(node, stage) : this.checkStage(stage));
      }
      noteSlips(node, this.runtime);
      await this.checkExpectations(node);
    }
    for (const output of outputs) {
      await this.checkExpectations(output);
    }
  }

  private async open(node: GraphNode, { plan }: Stage): Promise<void> {
    try {
      await this.runtime.schema(plan);
    } catch (error) {
      if (!(error instanceof UnknownColumns)) {
        this.mistakes.throwIfAny();
        // A file that is missing or a server that is down may be there at the next run.
        throw new RunFailure(node.declared.owner, error);
      }
    }
  }

  private async checkExpectations({ gate }: GraphNode | Output): Promise<void> {
    let isSound = true;
    for (const trial of gate?.trials ?? []) {
      isSound = (await this.passes(trial)) && isSound;
    }
    if (gate && !isSound) {
      this.repairs.replace(gate.passed, gate.input);
    }
  }

  private async checkStage({ plan, origin }: Stage): Promise<void> {
    if (!(await this.passes({ plan, origin }))) {
      await this.repairs.repair(plan, (part) => this.passes({ plan: part, origin }));
    }
  }

  private async passes({ plan, origin }: Stage): Promise<boolean> {
    const repaired = this.repairs.applied(plan);
    try {
      await this.runtime.check(repaired);
      return true;
    } catch (error) {
      if (!(error instanceof MillraceError)) {
        throw error;
      }
      // A column that could not be computed stands as a NULL of the type void.
      const isEcho = repaired !== plan && /\bvoid\b/i.test(error.reason);
      if (!(error instanceof UnknownColumns) && !isEcho) {
        this.mistakes.add(
          error instanceof Mistake
            ? error
            : new Mistake(positionOfError(origin, error), error.reason, hintFor(error)),
        );
      }
      return false;
    }
  }
}

/** Throws all mistakes at once, or the failure of the first source that cannot be opened. */
export async function checkGraph(
  graph: Pick<Graph, 'nodes' | 'outputs'>,
  runtime: Runtime,
): Promise<void> {
  const mistakes = new MistakeList();
  await new GraphCheck(runtime, mistakes).check(graph);
  mistakes.throwIfAny();
}
