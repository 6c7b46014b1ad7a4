/** Opens the files that a query needs, and no others. */
import { about, conditionsOf } from '../../../plan/conditions.js';
import type { Conditions } from '../../../plan/conditions.js';
import type { RelationOf } from '../../../plan/relation.js';
import { attributesOf } from '../../../plan/typed.js';
import type { Typed } from '../../../plan/typed.js';
import { fromDDL } from '../../../schema/ddl.js';
import { MillraceError } from '../../../schema/errors.js';
import { bottomUp } from '../compile/demand.js';
import { columnName } from '../compile/expressions.js';
import { pathColumns } from '../compile/leaves.js';
import type { PathColumn } from '../compile/leaves.js';
import type { RelationCompiler } from '../compile/relations.js';
import { valueOfFile } from './file-values.js';
import { partsOf } from './parts.js';

/** The engine itself is asked, so that a condition means for a file just what it means for a row. */
async function passing(
  { builder, expressions }: RelationCompiler,
  files: readonly number[],
  columns: readonly PathColumn[],
  condition: Typed,
): Promise<readonly number[]> {
  const mentioned = new Set(attributesOf(condition).map(({ id }) => id));
  const items = columns
    .filter(({ attribute }) => mentioned.has(attribute.id))
    .map(({ attribute, values }) => {
      const chosen = files.map((file) => values[file]);
      return `${valueOfFile(builder, 'range', chosen, attribute.type)} AS ${columnName(attribute)}`;
    });
  try {
    const rows = await builder.run.rows(
      `SELECT range FROM (SELECT ${['range', ...items].join(', ')} FROM range(${files.length})) WHERE ${expressions.condition(condition)} ORDER BY range`,
      fromDDL('position int'),
    );
    return rows.map(({ values }) => files[values[0] as number]);
  } catch (error) {
    builder.run.signal.throwIfAborted();
    if (!(error instanceof MillraceError)) {
      throw error;
    }
    // It may fail only for values that no row brings to it. If one does, the query says so.
    return files;
  }
}

async function neededFiles(
  compiler: RelationCompiler,
  relation: RelationOf<'files'>,
  conditions: Conditions,
): Promise<readonly number[]> {
  const columns = pathColumns(relation);
  let files: readonly number[] = [...relation.set.files.keys()];
  const isKnown = (id: number): boolean => columns.some(({ attribute }) => attribute.id === id);
  for (const condition of relation.set.readsEveryFile ? [] : about(conditions, isKnown)) {
    files = await passing(compiler, files, columns, condition);
  }
  return files;
}

export async function openFileSets(compiler: RelationCompiler): Promise<void> {
  const relations = compiler.demands.relations().filter((node) => node.kind === 'files');
  if (relations.length === 0) {
    return;
  }
  const conditions = conditionsOf(bottomUp(compiler.root.relation).reverse());
  for (const relation of relations) {
    const { set } = relation;
    const { ids } = compiler.demands.of(relation);
    const needed = await neededFiles(compiler, relation, conditions.get(relation) ?? []);
    const scans = await set.open(needed, compiler.builder.run.signal);
    const opened = needed.flatMap((index, at) => {
      const scan = scans[at];
      return scan ? [{ scan, index, name: set.files[index].name }] : [];
    });
    const needsIndex = pathColumns(relation).some(({ attribute }) => ids.has(attribute.id));
    compiler.leaves.parts.set(relation, partsOf(opened, needsIndex));
  }
}
