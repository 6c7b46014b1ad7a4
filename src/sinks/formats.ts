import { arrowSink } from './arrow.js';
import { csvSink } from './csv.js';
import { jdbcSink } from './jdbc.js';
import { jsonSink } from './json.js';
import { parquetSink } from './parquet.js';
import type { SinkFormat } from './sink.js';
import { textSink } from './text.js';

export const SINK_FORMATS: Readonly<Record<string, SinkFormat>> = {
  csv: csvSink,
  json: jsonSink,
  text: textSink,
  parquet: parquetSink,
  arrow: arrowSink,
  jdbc: jdbcSink,
};
