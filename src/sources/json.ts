import { fileSource } from './files/file-source.js';
import { inferSchema } from './json/inference.js';
import { jsonOptions } from './json/options.js';
import { Sieve } from './json/sieve.js';
import { checkSpellingOptions } from './spelling/options.js';

/** JSON lines, one array of objects, or objects that span lines. */
export const jsonSource = fileSource({
  name: 'json',
  extension: /\.(?:json|jsonl|ndjson)(?:\.gz)?$/i,
  options: jsonOptions,
  check: checkSpellingOptions,
  remote: { load: async () => (await import('./remote/json/read.js')).readJson },
  inspect: async (options, request) => {
    const { schema, clean } = request.schema
      ? { schema: request.schema, clean: undefined }
      : await inferSchema(options, request);
    const sieve = new Sieve(schema, options, request);
    return { schema: sieve.schema, open: (file) => sieve.open(file, clean?.get(file)) };
  },
});
