/** Turns a logical plan into one that an engine can run. */
import { UnsupportedError } from '../../schema/errors.js';
import type { Value } from '../../schema/values/value.js';
import { fingerprint } from '../fingerprint.js';
import { NeedsFolding } from '../functions/parameters.js';
import { inputsOf } from '../plan.js';
import type { Plan, PlanOf } from '../plan.js';
import type { Query } from '../relation.js';
import type { Resolved } from '../scan.js';
import { newAttribute } from '../typed.js';
import { analyzeAggregate } from './aggregation.js';
import type { Context, Environment, OuterLookup } from './context.js';
import { queryOf } from './extension.js';
import { analyzeJavaScript } from './javascript.js';
import { analyzeJoin } from './joins.js';
import { analyzeRange, analyzeSource, analyzeValues } from './leaves.js';
import { awaitPrerequisites } from './prerequisites.js';
import type { Outcomes } from './prerequisites.js';
import * as projections from './projections.js';
import { analyzePivot, analyzeUnpivot } from './reshaping.js';
import { Resolver } from './resolver.js';
import {
  analyzeDistinct,
  analyzeFilter,
  analyzeLimit,
  analyzeQualify,
  analyzeSort,
} from './row-operations.js';
import { toQuery, toQueryWithFile } from './scope.js';
import type { Analyzed } from './scope.js';
import { analyzeSetOperation } from './set-operations.js';
import { withTimeWindow } from './time-windows.js';

class Analyzer implements Context {
  private readonly results = new Map<Plan, Analyzed>();
  private readonly root: Analyzer;

  constructor(
    readonly environment: Environment,
    private readonly outcomes: Outcomes,
    readonly folded: ReadonlyMap<string, Value>,
    readonly outer: OuterLookup | undefined = undefined,
    root?: Analyzer,
  ) {
    this.root = root ?? this;
  }

  analyze(plan: Plan): Analyzed {
    // A chain of thousands of calls is walked in a loop, from its bottom up.
    const chain: Plan[] = [];
    for (
      let node: Plan | undefined = plan;
      node && !this.results.has(node);
      node = inputsOf(node).at(0)
    ) {
      chain.push(node);
    }
    for (const node of chain.reverse()) {
      this.results.set(node, this.cachedIfAsked(node, this.analyzeNode(node)));
    }
    return this.results.get(plan) as Analyzed;
  }

  analyzeWithin(plan: Plan, outer: OuterLookup): Analyzed {
    return new Analyzer(this.environment, this.outcomes, this.folded, outer, this.root).analyze(
      plan,
    );
  }

  private cachedIfAsked(plan: Plan, result: Analyzed): Analyzed {
    const key = this.environment.cacheKeys.get(plan);
    if (!key) {
      return result;
    }
    const input = toQueryWithFile(result);
    return {
      relation: { kind: 'cache', input, key, columns: input.columns },
      columns: result.columns,
      file: result.file,
    };
  }

  private analyzeView({ plan, name }: PlanOf<'view'>): Analyzed {
    const viewed = this.root.analyze(plan);
    const input = toQueryWithFile(viewed);
    const columns = input.columns.map((column) => newAttribute(column.label, column));
    return {
      relation: { kind: 'instance', input, columns },
      columns: viewed.columns.map((_, at) => ({ attribute: columns[at], qualifier: name })),
      file: viewed.file && { ...viewed.file, index: columns[viewed.columns.length] },
    };
  }

  private analyzeNode(plan: Plan): Analyzed {
    switch (plan.kind) {
      case 'source':
        return analyzeSource(plan.source.description, this.outcomes.get(plan) as Resolved);
      case 'deferred':
        return this.analyze(this.outcomes.get(plan) as Plan);
      case 'range':
        return analyzeRange(this, plan);
      case 'values':
        return analyzeValues(this, plan);
      case 'view':
        return this.analyzeView(plan);
      case 'join':
        return analyzeJoin(this, plan);
      case 'setOperation':
        return analyzeSetOperation(this, plan);
      default:
        return this.analyzeOver(plan, this.analyze(plan.child));
    }
  }

  private analyzeOver(plan: Extract<Plan, { child: Plan }>, input: Analyzed): Analyzed {
    switch (plan.kind) {
      case 'alias':
        return {
          relation: input.relation,
          columns: input.columns.map((column) => ({ ...column, qualifier: plan.name })),
          file: input.file,
        };
      case 'select':
        return projections.analyzeSelect(this, plan, input);
      case 'withColumns':
        return projections.analyzeWithColumns(this, plan, input);
      case 'rename':
        return projections.analyzeRename(plan, input);
      case 'toDF':
        return projections.analyzeToDF(plan, input);
      case 'drop':
        return projections.analyzeDrop(this, plan, input);
      case 'generate':
        return projections.analyzeGenerate(this, plan, input);
      case 'filter':
        return analyzeFilter(this, plan, input);
      case 'qualify':
        return analyzeQualify(this, plan, input);
      case 'sort':
        return analyzeSort(this, plan, input);
      case 'limit':
        return analyzeLimit(this, plan, input);
      case 'distinct':
        return analyzeDistinct(plan, input);
      case 'aggregate':
        return analyzeAggregate(this, ...withTimeWindow(this, plan, input));
      case 'pivot':
        return analyzePivot(this, plan, input);
      case 'unpivot':
        return analyzeUnpivot(this, plan, input);
      case 'javaScript':
        return analyzeJavaScript(this, plan, input);
      case 'repartition':
        plan.keys.forEach((key) => Resolver.over(this, input).resolve(key));
        return input;
      case 'observe':
        return {
          ...input,
          relation: { kind: 'observe', child: input.relation, onRows: plan.onRows },
        };
    }
  }
}

export async function analyze(plan: Plan, environment: Environment): Promise<Query> {
  const outcomes = await awaitPrerequisites(plan);
  const folded = new Map<string, Value>();
  for (;;) {
    try {
      return toQuery(new Analyzer(environment, outcomes, folded).analyze(plan));
    } catch (error) {
      if (!(error instanceof NeedsFolding)) {
        throw error;
      }
      const { owner, expression } = error;
      if (folded.has(fingerprint(expression))) {
        throw new UnsupportedError(
          `The computed constant "${expression.label}" in ${owner}`,
          'Write its value as a literal.',
        );
      }
      folded.set(
        fingerprint(expression),
        await environment.evaluate(
          queryOf({ kind: 'values', rows: [[]], columns: [] }, [expression]),
        ),
      );
    }
  }
}
