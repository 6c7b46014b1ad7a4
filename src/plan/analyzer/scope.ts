/** What names mean at one point of a plan. */
import { AnalysisError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';
import type { RowFile } from '../functions/input-file.js';
import { inputsOf } from '../plan.js';
import type { Plan } from '../plan.js';
import type { Query, Relation } from '../relation.js';
import type { Attribute, Typed } from '../typed.js';

export interface ScopeColumn {
  /** Its label is the column's name. */
  readonly attribute: Attribute;
  /** The table name or alias that may stand before the name. */
  readonly qualifier?: string | undefined;
  /** An earlier column of the same SELECT. */
  readonly isLateralAlias?: boolean;
  /** For a column that both sides of a self-join have: the side it came by, and its ids before. */
  readonly lineage?: { readonly side: Plan; readonly ids: readonly number[] };
}

/** The aggregation below a point, which HAVING and ORDER BY may add aggregates to. */
export interface Grouping {
  readonly input: Analyzed;
  /** The expression in terms of the keys and aggregates. */
  lower(expression: Typed): Typed;
}

export interface Analyzed {
  readonly relation: Relation;
  readonly columns: readonly ScopeColumn[];
  /** Reached only with a qualifier: each side's key of a join with USING. */
  readonly qualifiedOnly?: readonly ScopeColumn[] | undefined;
  /** The input of a projection, whose columns a filter or a sort may still use. */
  readonly beneath?: Analyzed | undefined;
  readonly grouping?: Grouping | undefined;
  readonly file?: RowFile | undefined;
}

export function toQuery({ relation, columns }: Analyzed): Query {
  return { relation, columns: columns.map(({ attribute }) => attribute) };
}

/** With one more column at the end, if each row's file is known. */
export function toQueryWithFile(analyzed: Analyzed): Query {
  const { relation, columns } = toQuery(analyzed);
  return { relation, columns: analyzed.file ? [...columns, analyzed.file.index] : columns };
}

export function unqualified(attributes: readonly Attribute[]): ScopeColumn[] {
  return attributes.map((attribute) => ({ attribute }));
}

export function reachable({
  columns,
  qualifiedOnly = [],
}: Pick<Analyzed, 'columns' | 'qualifiedOnly'>): ScopeColumn[] {
  return [...columns, ...qualifiedOnly];
}

export function sameName(left: string | undefined, right: string): boolean {
  return left === right || left?.toLowerCase() === right.toLowerCase();
}

export function named(columns: readonly ScopeColumn[], name: string): ScopeColumn[] {
  const lowered = name.toLowerCase();
  return columns.filter(({ attribute }) => attribute.label.toLowerCase() === lowered);
}

function fullName({ attribute, qualifier }: ScopeColumn): string {
  return qualifier === undefined ? attribute.label : `${qualifier}.${attribute.label}`;
}

export interface Match {
  readonly column: ScopeColumn;
  /** The parts of the name that are left over, and name fields of the column. */
  readonly fields: readonly string[];
}

export function findColumn(
  scope: Pick<Analyzed, 'columns' | 'qualifiedOnly'>,
  parts: readonly string[],
): Match | undefined {
  const qualified =
    parts.length > 1
      ? named(reachable(scope), parts[1]).filter(({ qualifier }) => sameName(qualifier, parts[0]))
      : [];
  const candidates = qualified.length > 0 ? qualified : named(scope.columns, parts[0]);
  if (new Set(candidates.map(({ attribute }) => attribute.id)).size > 1) {
    throw new AnalysisError(
      'AMBIGUOUS_REFERENCE',
      `The name "${parts.join('.')}" is ambiguous: it could be ${candidates.map(fullName).join(' or ')}`,
      {
        hint: 'Give the tables aliases and put one before the name, or rename a column.',
      },
    );
  }
  return candidates.length > 0
    ? { column: candidates[0], fields: parts.slice(qualified.length > 0 ? 2 : 1) }
    : undefined;
}

export function unknownColumn(
  parts: readonly string[],
  columns: readonly ScopeColumn[],
): AnalysisError {
  const name = parts.join('.');
  const known = columns.map((column) =>
    parts.length > 1 ? fullName(column) : column.attribute.label,
  );
  const dotted = parts.length > 1 && named(columns, name).length > 0;
  return new AnalysisError('UNRESOLVED_COLUMN', `There is no column "${name}"`, {
    hint: dotted
      ? `A name with a dot needs backticks: \`${name}\`.`
      : suggest(name, known, 'columns'),
  });
}

function distance(from: Plan, to: Plan): number {
  let level = new Set([from]);
  for (let steps = 0; level.size > 0; steps++) {
    if (level.has(to)) {
      return steps;
    }
    level = new Set([...level].flatMap(inputsOf));
  }
  return Infinity;
}

/** Finds a column of `origin` again. In a self-join it is the one from the side nearer to `origin`. */
export function findDescendant(
  columns: readonly ScopeColumn[],
  wanted: Attribute,
  origin: Plan,
): ScopeColumn | undefined {
  const ranked = columns
    .filter(
      ({ attribute, lineage }) => attribute.id === wanted.id || lineage?.ids.includes(wanted.id),
    )
    .map((column) => ({
      column,
      steps: column.lineage ? distance(column.lineage.side, origin) : Infinity,
    }))
    .sort((left, right) => left.steps - right.steps);
  const [best, ...others] = ranked;
  if (
    others.some(
      ({ column, steps }) =>
        steps === best.steps && column.attribute.id !== best.column.attribute.id,
    )
  ) {
    throw new AnalysisError(
      'AMBIGUOUS_COLUMN_REFERENCE',
      `The column "${wanted.label}" could come from either side of a self-join`,
      {
        hint: `Give each side an alias, as in df.alias('a'), and write col('a.${wanted.label}').`,
      },
    );
  }
  return best?.column;
}
