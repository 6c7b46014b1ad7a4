import { connectionOptions } from '../jdbc/options.js';
import { parseRelation, placeOf } from '../jdbc/relation.js';
import { settingsOf } from '../jdbc/settings.js';
import { text } from '../schema/options.js';
import type { SourceFormat } from './source.js';

const jdbcReadOptions = connectionOptions.extend({
  dbtable: text
    .optional()
    .describe('The table or view to read: name, schema.name, or (select ...) alias.'),
  query: text.optional().describe("A SELECT in the database's own SQL, instead of dbtable."),
});

/** A table or a query of MySQL, MariaDB or PostgreSQL. */
export const jdbcSource: SourceFormat<typeof jdbcReadOptions> = {
  options: jdbcReadOptions,

  open(options, { schema, timeZone }) {
    const settings = settingsOf(options);
    const relation = parseRelation(options.dbtable, options.query);
    return {
      description: placeOf(relation, settings.address),
      async resolve() {
        const { scanRelation } = await import('../jdbc/read.js');
        return [await scanRelation(settings, relation, schema, timeZone)];
      },
    };
  },
};
