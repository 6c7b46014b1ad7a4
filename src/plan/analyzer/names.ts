/** Resolves column names and stars. */
import { AnalysisError, UnsupportedError } from '../../schema/errors.js';
import { suggest } from '../../schema/suggest.js';
import { StringType } from '../../schema/types.js';
import type { ColumnName, Star } from '../expression.js';
import { extract, fieldsOf } from '../functions/access.js';
import { fileMetadata, METADATA_COLUMN } from '../functions/input-file.js';
import type { RowFile } from '../functions/input-file.js';
import type { Plan } from '../plan.js';
import { constant, labelled } from '../typed.js';
import type { Attribute, Typed } from '../typed.js';
import type { Context } from './context.js';
import { findColumn, findDescendant, reachable, sameName, unknownColumn } from './scope.js';
import type { Analyzed, Match, ScopeColumn } from './scope.js';

export type Tier = Pick<Analyzed, 'columns' | 'qualifiedOnly' | 'file'>;

export function withFields(base: Typed, fields: readonly string[]): Typed {
  return fields.reduce((parent, field) => extract(parent, constant(field, StringType)), base);
}

/** The columns that an expression can see. An earlier tier hides a later one. */
export class Names {
  constructor(
    private readonly context: Context,
    private readonly tiers: readonly Tier[],
  ) {}

  get file(): RowFile | undefined {
    return this.tiers.find((tier) => tier.file)?.file;
  }

  /** Spark's hidden column about each row's file, for a name that no other column has. */
  metadata({ parts: [first, ...fields], origin }: ColumnName): Typed | undefined {
    const { file } = this;
    return file && !origin && sameName(first, METADATA_COLUMN)
      ? withFields(fileMetadata(file, this.context.environment.timeZone), fields)
      : undefined;
  }

  match({ parts, origin }: ColumnName): Match | undefined {
    if (origin) {
      const source = this.context.analyze(origin);
      const found = findColumn(source, parts);
      if (!found) {
        throw unknownColumn(parts, source.columns);
      }
      const column = this.descendant(found.column.attribute, origin);
      return column && { column, fields: found.fields };
    }
    for (const tier of this.tiers) {
      const found = findColumn(tier, parts);
      if (found) {
        return found;
      }
    }
    return undefined;
  }

  find(name: ColumnName): Typed | undefined {
    const found = this.match(name);
    if (!found) {
      return name.origin ? undefined : this.context.outer?.(name.parts);
    }
    // Spark names the column as the query spells it.
    const spelling = name.parts[name.parts.length - found.fields.length - 1];
    const label = found.column.isLateralAlias ? `lateralAliasReference(${spelling})` : spelling;
    return withFields(labelled(found.column.attribute, label), found.fields);
  }

  unknown({ parts, origin }: Pick<ColumnName, 'parts' | 'origin'>): AnalysisError {
    if (!origin) {
      return unknownColumn(parts, this.tiers[0]?.columns ?? []);
    }
    return new AnalysisError(
      'MISSING_ATTRIBUTES',
      `The column "${parts.join('.')}" belongs to another DataFrame, or has been dropped or replaced`,
      {
        hint: 'Name it with col(name), which means the column of that name here.',
      },
    );
  }

  /** The columns that a star stands for, or the fields of a struct. */
  expand(star: Star): (ScopeColumn | Typed)[] {
    const all = this.expandTarget(star);
    const excluded = (star.except ?? []).map((parts) => {
      const columns = all.flatMap((item) => ('attribute' in item ? [item] : []));
      const match = findColumn({ columns }, parts);
      if (match && match.fields.length > 0) {
        throw new UnsupportedError('A nested field in SELECT * EXCEPT');
      }
      const found =
        match?.column ??
        all.find((item) => 'label' in item && sameName(item.label, parts.join('.')));
      if (!found) {
        throw this.unknown({ parts });
      }
      return found;
    });
    return all.filter((item) => !excluded.includes(item));
  }

  private expandTarget({ target, origin }: Star): (ScopeColumn | Typed)[] {
    const [tier = { columns: [] }] = this.tiers;
    if (target.length === 0) {
      return origin ? this.columnsOf(origin) : [...tier.columns];
    }
    const { columns, qualifiedOnly = [] } = tier;
    const ofTable = [...qualifiedOnly, ...columns].filter(
      ({ qualifier }) => target.length === 1 && sameName(qualifier, target[0]),
    );
    if (ofTable.length > 0) {
      return ofTable;
    }
    const name: ColumnName = { kind: 'column', parts: target, origin };
    const struct = this.find(name) ?? this.metadata(name);
    if (struct?.type.kind !== 'struct') {
      const tables = columns.flatMap(({ qualifier }) => qualifier ?? []);
      throw new AnalysisError(
        'CANNOT_RESOLVE_STAR_EXPAND',
        `"${target.join('.')}" is neither a table nor a struct column`,
        {
          hint: suggest(target.join('.'), tables, 'tables'),
        },
      );
    }
    return fieldsOf(struct);
  }

  private columnsOf(origin: Plan): ScopeColumn[] {
    return this.context.analyze(origin).columns.map(({ attribute }) => {
      const column = this.descendant(attribute, origin);
      if (!column) {
        throw this.unknown({ parts: [attribute.label], origin });
      }
      return column;
    });
  }

  private descendant(wanted: Attribute, origin: Plan): ScopeColumn | undefined {
    for (const tier of this.tiers) {
      const column = findDescendant(reachable(tier), wanted, origin);
      if (column) {
        return column;
      }
    }
    return undefined;
  }
}
