import type { Dialect } from '../dialect.js';
import { quoteName, quoteTable } from './names.js';
import { openReader } from './reader.js';
import { columnTypeFor } from './types.js';
import { openWriter } from './writer.js';

export const postgresDialect: Dialect = {
  productName: 'PostgreSQL',
  quoteName,
  quoteTable,
  columnTypeFor,
  openReader,
  openWriter,
};
