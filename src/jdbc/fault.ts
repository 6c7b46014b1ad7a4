import { AnalysisError, DataError, MillraceError } from '../schema/errors.js';

export type FaultKind =
  'connect' | 'lost' | 'timeout' | 'lock' | 'no_table' | 'statement' | 'data' | 'other';

interface FaultDetails {
  /** Counts from 1. */
  readonly row?: number | undefined;
  readonly hint?: string | undefined;
  /** Set if connecting again may succeed. */
  readonly isPassing?: boolean;
}

const HINTS: Partial<Record<FaultKind, string>> = {
  lock: 'Another transaction holds the table, perhaps another sink of this run. Let it finish first, or raise lockTimeout.',
};

/**
 * What a server refused, before its place is known. It never keeps the driver's error, whose
 * properties may hold credentials or whole statements.
 */
export class ServerFault extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
    readonly details: FaultDetails = {},
  ) {
    super(message);
  }

  at(place: string): MillraceError {
    const { row, hint = HINTS[this.kind] } = this.details;
    const reason = `${place}${row === undefined ? '' : `, row ${row}`}: ${this.message}`;
    switch (this.kind) {
      case 'connect':
        return new MillraceError(
          'FAILED_JDBC.CONNECTION',
          `${place}: cannot connect: ${this.message}`,
          { hint },
        );
      case 'lost':
        return new MillraceError(
          'FAILED_JDBC.CONNECTION',
          `${place}: the connection was lost: ${this.message}`,
          { hint },
        );
      case 'timeout':
        return new MillraceError('FAILED_JDBC.TIMEOUT', reason, { hint });
      case 'no_table':
        return new AnalysisError('TABLE_OR_VIEW_NOT_FOUND', reason, { hint });
      case 'statement':
        return new AnalysisError('FAILED_JDBC.STATEMENT', reason, { hint });
      case 'data':
        return new DataError('FAILED_JDBC.ROW_REFUSED', reason, { hint });
      default:
        return new MillraceError('FAILED_JDBC.UNCLASSIFIED', reason, { hint });
    }
  }
}

/** The kind of fault that the class of a standard SQLSTATE stands for. */
export function kindOfState(sqlState: string): FaultKind {
  if (sqlState.startsWith('22') || sqlState.startsWith('23')) {
    return 'data';
  }
  return sqlState.startsWith('42') ? 'statement' : 'other';
}

/** Node gives no message when every address of a host refuses. */
export function networkMessage(error: Error): string {
  if (error instanceof AggregateError) {
    return networkMessage(error.errors[0] as Error);
  }
  // OpenSSL's messages have its source file, and several lines.
  return /:SSL routines:[^:]*:([^:]+)/.exec(error.message)?.[1] ?? error.message.split('\n')[0];
}

export function located(error: unknown, place: string): unknown {
  return error instanceof ServerFault ? error.at(place) : error;
}
