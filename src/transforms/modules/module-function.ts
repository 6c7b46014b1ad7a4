import { invalidArgument } from '../../schema/errors.js';
import { quoteValue } from '../../schema/misfit.js';
import { absolutePath } from '../../sources/files/paths.js';
import type { Reference } from './load.js';
import { pack } from './packing.js';
import type { Packed } from './packing.js';

/** The third argument of `sparkContext.moduleFunction`. */
export interface ModuleFunctionOptions {
  /** The function's second argument. It is copied, so it must be plain data. */
  readonly params?: object;
  /** Whether to use worker threads. The default is to use them for a large input. */
  readonly parallel?: boolean;
}

/** A function that a module exports. Unlike a closure, it can run on worker threads. */
export class ModuleFunction<Input = unknown, Output = unknown> {
  /** It is never set, and only carries the function's type. */
  declare protected readonly signature?: (input: Input) => Output;
  /** @internal */
  readonly reference: Reference;
  /** @internal */
  readonly parameters: Packed;
  /** @internal */
  readonly parallel: boolean | undefined;

  /** @internal */
  constructor(module: string | URL, name: string, options: ModuleFunctionOptions) {
    const { params = {}, parallel, ...rest } = options;
    const [unknown] = Object.keys(rest);
    if (typeof name !== 'string') {
      throw invalidArgument(`Expected the name of an export, not ${quoteValue(name)}`);
    }
    if (unknown !== undefined) {
      throw invalidArgument(
        `moduleFunction has no option "${unknown}"`,
        'The options are params and parallel.',
      );
    }
    const path = absolutePath(module);
    this.reference = { path, given: path, name };
    this.parameters = pack(params);
    this.parallel = parallel;
  }
}
