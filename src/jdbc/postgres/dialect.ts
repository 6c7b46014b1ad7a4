import type { Dialect } from '../dialect.js';
import { quoteName, quoteTable } from './names.js';
import { readRules } from './read-rules.js';
import { openReader } from './reader.js';
import { tablesQuery } from './tables-query.js';
import { columnTypeFor } from './types.js';
import { openWriter } from './writer.js';

export const postgresDialect: Dialect = {
  productName: 'PostgreSQL',
  quoteName,
  quoteTable,
  columnTypeFor,
  tablesQuery,
  readRules,
  openReader,
  openWriter,
};
