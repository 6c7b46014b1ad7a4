import type { Dialect } from '../dialect.js';
import { quoteName, quoteTable } from './names.js';
import { readRules } from './read-rules.js';
import { openReader } from './reader.js';
import { columnTypeFor } from './table-types.js';
import { tablesQuery } from './tables-query.js';
import { openWriter } from './writer.js';

export const mysqlDialect: Dialect = {
  productName: 'MySQL',
  quoteName,
  quoteTable,
  columnTypeFor,
  tablesQuery,
  readRules,
  openReader,
  openWriter,
};
