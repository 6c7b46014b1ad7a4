/** The options that reading and writing share, so that one set of properties serves both. */
import { z } from 'zod';
import { count, flag, text } from '../schema/options.js';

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
  useSSL: flag
    .refine((wanted) => !wanted, { error: 'TLS is not supported' })
    .optional()
    .describe('Only false is accepted.'),
  serverTimezone: text.optional().describe('Has no effect: every connection works in UTC.'),
  characterEncoding: text.optional().describe('Has no effect: every connection uses UTF-8.'),
});

export type ConnectionOptions = z.output<typeof connectionOptions>;
