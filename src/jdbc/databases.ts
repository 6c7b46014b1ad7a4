/** What is known of each database before its dialect, and with it its driver, is loaded. */

export type DialectName = 'mysql' | 'postgres';

interface Database {
  readonly schemes: readonly string[];
  readonly defaultPort: number;
  readonly passwordVariable: string;
  /** Whether PGSSLMODE and its kin count. */
  readonly followsLibpq: boolean;
  /** What a connectTimeout without a unit means to the database's JDBC driver. */
  readonly timeoutUnit: 'ms' | 's';
  /** Where a table without a schema usually is. Unset if a schema is a database. */
  readonly defaultSchema?: string;
  /** If not, a query that sorts is run as it is written. */
  readonly keepsSubqueryOrder: boolean;
}

export const DATABASES: Readonly<Record<DialectName, Database>> = {
  mysql: {
    schemes: ['mysql', 'mariadb'],
    defaultPort: 3306,
    passwordVariable: 'MYSQL_PWD',
    followsLibpq: false,
    timeoutUnit: 'ms',
    keepsSubqueryOrder: false,
  },
  postgres: {
    schemes: ['postgres', 'postgresql'],
    defaultPort: 5432,
    passwordVariable: 'PGPASSWORD',
    followsLibpq: true,
    timeoutUnit: 's',
    defaultSchema: 'public',
    keepsSubqueryOrder: true,
  },
};
