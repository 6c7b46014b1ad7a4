/** The options that reading and writing share, so that one set of properties serves both. */
import { z } from 'zod';
import { count, flag, text } from '../../schema/options.js';
import { tlsOptions } from './tls-options.js';

const zeroDateBehavior = z.preprocess(
  (value) => (typeof value === 'string' ? value.toLowerCase().replaceAll('_', '') : value),
  z.enum(['exception', 'converttonull'], { error: 'expected exception or convertToNull' }),
);

export const connectionOptions = z.object({
  url: text.describe(
    'Where the database is: mysql://user:password@host:port/database, postgres://..., or a jdbc: URL.',
  ),
  user: text.optional().describe('The user name. It wins over one in the URL.'),
  password: text.optional().describe('The password. It wins over one in the URL.'),
  socket: text
    .optional()
    .describe(
      "The path of a Unix socket, in place of the URL's host. For PostgreSQL, also its folder.",
    ),
  connectTimeout: text
    .refine((given) => /^\d{1,6}(?:m?s)?$/.test(given), { error: 'expected a time such as 10s' })
    .optional()
    .describe(
      'How long connecting may take, such as 500ms. The default is 20s, and 0 is no limit. As in JDBC, a bare number is milliseconds for MySQL and seconds for PostgreSQL.',
    ),
  connectRetries: count
    .optional()
    .describe(
      'How often to try again if connecting fails for a passing reason, or a read is cut off before its first row. The default is 2.',
    ),
  lockTimeout: count
    .refine((seconds) => seconds >= 1 && seconds <= 86_400, { error: 'expected 1 to 86400' })
    .optional()
    .describe('How many seconds to wait for a lock before failing. The default is 30.'),
  tinyInt1isBit: flag
    .optional()
    .describe('Read MySQL TINYINT(1) as boolean. By default it is a number.'),
  zeroDateTimeBehavior: zeroDateBehavior
    .optional()
    .describe('What reading a MySQL zero date does: exception (the default) or convertToNull.'),
  preferTimestampNTZ: flag
    .optional()
    .describe('Read times without a zone as timestamp_ntz. By default they are timestamp.'),
  driver: text.optional().describe('Has no effect: the URL chooses the driver.'),
  ...tlsOptions.shape,
  allowPublicKeyRetrieval: flag
    .optional()
    .describe(
      "Without TLS, let MySQL 8's caching_sha2_password trust the key that the server sends. The default is true for localhost and loopback addresses, and otherwise false.",
    ),
  serverRSAPublicKeyFile: text
    .optional()
    .describe("A PEM file with the key for MySQL 8's caching_sha2_password without TLS."),
  serverTimezone: text.optional().describe('Has no effect: every connection works in UTC.'),
  characterEncoding: text.optional().describe('Has no effect: every connection uses UTF-8.'),
});

export type ConnectionOptions = z.output<typeof connectionOptions>;
