/** The steps of a Dataset that call a user's function: a closure, or one that a module exports. */
import type { Plan } from '../../plan/plan.js';
import { invalidArgument } from '../../schema/errors.js';
import type { Row } from '../../schema/row.js';
import type { Records } from '../../sources/records.js';
import { filterItems } from '../../stream/items.js';
import type { ModuleFunction } from '../../transforms/modules/module-function.js';
import { moduleRowsFunction } from '../../transforms/modules/rows-function.js';
import type { StepOperation } from '../../transforms/modules/rows-function.js';
import { planOfElements } from '../elements.js';
import type { Contents } from '../elements.js';
import { AS_ROWS, Encoders, toEncoder } from '../encoders.js';
import type { Decoder, EncoderLike } from '../encoders.js';
import type { Runtime } from '../runtime.js';
import { isStreaming, throughJavaScript } from '../streaming/lineage.js';

/** The function gets Rows, since other elements cannot pass between threads. */
export function moduleStep(
  child: Plan,
  operation: StepOperation,
  { reference, parameters, parallel }: ModuleFunction<never>,
  like?: EncoderLike | string,
): Contents {
  const encoder = like === undefined ? undefined : toEncoder(like);
  if (encoder && !encoder.schema) {
    throw invalidArgument(
      "The types of a module function's result are not inferred",
      'Pass a schema, or a class that declares one.',
    );
  }
  const use = { operation, reference, parameters, parallel, schema: encoder?.schema };
  const definition = moduleRowsFunction({ ...use, form: 'rows' });
  return {
    plan: { kind: 'javaScript', child, definition, parameters: [] },
    decoder: encoder?.decoder ?? AS_ROWS,
  };
}

/** @param chunks What the closure makes of the child's elements. */
export function closureStep(
  runtime: Runtime,
  child: Plan,
  operation: string,
  chunks: Records['chunks'],
  like: EncoderLike | string | undefined,
): Contents {
  const encoder = like === undefined ? undefined : toEncoder(like);
  if (!encoder?.schema && isStreaming(child)) {
    throw invalidArgument(`${operation} on a stream needs an encoder, as inference reads all rows`);
  }
  const records = { description: `${operation} in JavaScript`, chunks };
  const { plan, decoder } = planOfElements(runtime, records, encoder);
  return { plan: throughJavaScript(child, plan), decoder };
}

/** The rows that pass stay as they are, whatever elements the closure was shown. */
export function closureFilter<Item>(
  runtime: Runtime,
  child: Plan,
  decoder: Decoder<Item>,
  keeps: (item: Item) => unknown,
): Plan {
  return runtime.bySchema(child, (schema) => {
    const decode = decoder(schema);
    const chunks = runtime.rows(child).pipe(filterItems((row: Row) => keeps(decode(row))));
    return closureStep(runtime, child, 'filter', chunks, Encoders.row(schema)).plan;
  });
}
