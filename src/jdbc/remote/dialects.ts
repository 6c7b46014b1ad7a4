import type { DialectName } from '../databases.js';
import type { RemoteDialect } from './dialect.js';

export async function loadRemoteDialect(name: DialectName): Promise<RemoteDialect> {
  switch (name) {
    case 'mysql':
      return (await import('../mysql/remote.js')).mysqlRemote;
    case 'postgres':
      return (await import('../postgres/remote.js')).postgresRemote;
  }
}
