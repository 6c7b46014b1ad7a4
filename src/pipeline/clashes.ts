/** Sinks and files of rejects must not get in the way of each other, or of the input. */
import { existsSync } from 'node:fs';
import { Mistake } from './errors.js';
import type { Sink } from './sink.js';
import type { Source } from './source.js';
import { holds, partsOf } from './targets.js';
import type { Transform } from './transform.js';

export function requireSeparateTargets(sinks: readonly Sink[]): void {
  sinks.forEach(({ name, owner, target: { parts } }, index) => {
    const other = sinks
      .slice(0, index)
      .find(({ target }) => holds(target.parts, parts) || holds(parts, target.parts));
    if (other) {
      const clash =
        other.target.parts.length === parts.length ? 'the same target' : 'nested targets';
      throw new Mistake(
        name.position,
        `${owner} and the sink "${other.name.text}" have ${clash}`,
        'Give each a place of its own, or write a union with one sink.',
      );
    }
  });
}

/** Overwriting a folder deletes all that is in it. A sink may still replace just what was read. */
export function requireInputsKept(
  sinks: readonly Sink[],
  sources: readonly Source[],
  file: string,
): void {
  for (const { name, owner, target } of sinks.filter(({ order }) => order.mode === 'overwrite')) {
    const isInside = (path: string): boolean => {
      const parts = partsOf(path);
      return parts.length > target.parts.length && holds(target.parts, parts);
    };
    const source = sources.find(({ order }) => order.paths.some(isInside));
    const lost = holds(target.parts, partsOf(file))
      ? existsSync(file)
        ? 'the pipeline file'
        : 'the working directory'
      : source && `the files of the source "${source.name.text}"`;
    if (lost !== undefined) {
      throw new Mistake(
        name.position,
        `${owner} would delete ${lost}`,
        'Write to a folder of its own.',
      );
    }
  }
}

export function rejectsOf(writer: Source | Transform | Sink): Sink['rejects'] {
  return writer.expectations?.rejects ?? ('rejects' in writer ? writer.rejects : undefined);
}

export function requireSeparateRejects(
  nodes: readonly (Source | Transform)[],
  sinks: readonly Sink[],
): void {
  const taken = sinks.map(({ name, target }) => ({ owner: `the sink "${name.text}"`, ...target }));
  for (const writer of [...nodes, ...sinks]) {
    const rejects = rejectsOf(writer);
    if (rejects) {
      const [owner, parts] = [writer.owner.replace('The', 'the'), partsOf(rejects.text)];
      const other = taken.find((place) => holds(place.parts, parts));
      if (other) {
        throw new Mistake(
          rejects.position,
          `The rejects of ${owner} would go where ${other.owner} writes`,
          'Give them a file of their own.',
        );
      }
      taken.push({ owner, description: rejects.text, parts });
    }
  }
}
