import type { Dialect } from './dialect.js';

export type DialectName = 'mysql' | 'postgres';

interface DialectEntry {
  readonly name: DialectName;
  readonly schemes: readonly string[];
  readonly defaultPort: number;
}

export const DIALECTS: readonly DialectEntry[] = [
  { name: 'mysql', schemes: ['mysql', 'mariadb'], defaultPort: 3306 },
  { name: 'postgres', schemes: ['postgres', 'postgresql'], defaultPort: 5432 },
];

/** A dialect brings its driver, so it is loaded only when a URL asks for it. */
export async function loadDialect(name: DialectName): Promise<Dialect> {
  switch (name) {
    case 'mysql':
      return (await import('./mysql/dialect.js')).mysqlDialect;
    case 'postgres':
      return (await import('./postgres/dialect.js')).postgresDialect;
  }
}
