/** What a database's source or sink cannot do on a cluster. */
import { refusal } from '../../engines/spark/limit.js';
import type { Limit } from '../../engines/spark/limit.js';
import type { Column } from '../column.js';
import { DATABASES } from '../databases.js';
import type { ReadOrder } from '../read/order.js';
import type { Settings } from '../connect/settings.js';

export const LIMITS = {
  socket: {
    what: "A database's Unix socket",
    why: 'The executors connect to the database from their own machines.',
    instead: 'Give a host and a port that both they and this machine reach.',
  },
  keyFiles: {
    what: 'A certificate or key file for a database (sslrootcert, sslcert, sslkey, serverRSAPublicKeyFile)',
    why: 'The executors do not have the files of this machine.',
    instead:
      "Set sslmode=verify-full and log in with a password. Add a private authority to the cluster's Java trust store, and to NODE_EXTRA_CA_CERTS here.",
  },
  sortedQuery: {
    what: 'A MySQL query with ORDER BY',
    why: 'Spark runs it as a subquery, whose order the server drops.',
    instead: 'Give it as dbtable: (select ...) alias, and sort the rows afterwards.',
  },
  roundedDouble: {
    what: 'A MySQL query that computes a double with a fixed number of decimals, such as pi(),',
    why: 'Spark runs it as a subquery, where the server rounds the value to those decimals.',
    instead: 'Multiply it by 1e0 in the query.',
  },
  floatingIdentity: {
    what: 'An appending cursor that knows rows by a float or double column',
    why: 'The text of some such numbers differs between engines and Java versions, so a row could be loaded twice.',
    instead:
      'Give the cursor keys of other types. If it has a position already, run it once more without a cluster.',
  },
} satisfies Record<string, Limit>;

const QUOTES_AND_COMMENTS =
  /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`|(?:#|--\s)[^\n]*|\/\*.*?\*\//gs;

/** The ORDER BY of a window or of a subquery does not count. Parentheses around the whole query do not hide one. */
function sortsItsRows(query: string): boolean {
  const text = query.replace(QUOTES_AND_COMMENTS, ' ');
  const outerDepth = /^[\s(]*/.exec(text)?.[0].replace(/\s/g, '').length ?? 0;
  let depth = 0;
  for (const [token] of text.matchAll(/[()]|\border\s+by\b/gi)) {
    if (token.length > 1 && depth <= outerDepth) {
      return true;
    }
    depth += Number(token === '(') - Number(token === ')');
  }
  return false;
}

export function requireRemoteConnection({ socket, tls, serverKeyFile }: Settings): void {
  if (socket !== undefined) {
    throw refusal(LIMITS.socket);
  }
  const files = {
    sslrootcert: tls?.authorityFile,
    sslcert: tls?.certificateFile,
    serverRSAPublicKeyFile: serverKeyFile,
  };
  const option = Object.entries(files).find(([, file]) => file)?.[0];
  if (option !== undefined) {
    throw refusal(LIMITS.keyFiles, `The file of ${option}`);
  }
}

export function requireRemoteRead({ settings, relation }: ReadOrder): void {
  requireRemoteConnection(settings);
  const { keepsSubqueryOrder } = DATABASES[settings.dialect];
  if (!keepsSubqueryOrder && relation.kind === 'query' && sortsItsRows(relation.sql)) {
    throw refusal(LIMITS.sortedQuery);
  }
}

export function requireRemoteColumns({ relation }: ReadOrder, columns: readonly Column[]): void {
  const rounded = columns.find(({ roundsInSubquery }) => roundsInSubquery);
  if (rounded && relation.kind === 'query') {
    throw refusal(LIMITS.roundedDouble, `Reading the computed double "${rounded.name}"`);
  }
}
