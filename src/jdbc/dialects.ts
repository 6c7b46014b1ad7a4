import type { DialectName } from './databases.js';
import type { Dialect } from './dialect.js';

/** A dialect brings its driver, so it is loaded only when a URL asks for it. */
export async function loadDialect(name: DialectName): Promise<Dialect> {
  switch (name) {
    case 'mysql':
      return (await import('./mysql/dialect.js')).mysqlDialect;
    case 'postgres':
      return (await import('./postgres/dialect.js')).postgresDialect;
  }
}
