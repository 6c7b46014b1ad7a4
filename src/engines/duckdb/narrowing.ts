/** Tells each source that can use it which columns and rows the query needs. The query still filters. */
import { tap } from 'rxjs';
import type { Demands } from '../../plan/demand.js';
import { scanRequests } from '../../plan/scan-requests.js';
import { valueOf } from './compile/constants.js';
import type { LeafCompiler } from './compile/leaves.js';
import type { RelationCompiler } from './compile/relations.js';

/** Counting in the query would cost a second call into JavaScript for each batch. */
function countAtSources(demands: Demands, { narrowed, selfCounting }: LeafCompiler): void {
  for (const { child, onRows } of demands.relations().filter((node) => node.kind === 'observe')) {
    const scan = narrowed.get(child);
    if (scan && demands.of(child).consumers === 1) {
      const batches = scan.batches.pipe(tap(({ numRows }) => onRows(numRows)));
      narrowed.set(child, { ...scan, batches });
      selfCounting.add(child);
    }
  }
}

export async function narrowScans({
  demands,
  expressions,
  leaves,
  root,
}: RelationCompiler): Promise<void> {
  const relations = demands
    .relations()
    .filter((node) => node.kind === 'scan')
    .filter(({ scan }) => scan.kind === 'batches' && scan.narrow);
  if (relations.length === 0) {
    return;
  }
  const requests = await scanRequests(relations, root.relation, demands, (constant) =>
    valueOf(expressions, constant),
  );
  for (const [relation, request] of requests) {
    if (relation.scan.kind === 'batches' && relation.scan.narrow) {
      leaves.narrowed.set(relation, relation.scan.narrow(request));
    }
  }
  countAtSources(demands, leaves);
}
