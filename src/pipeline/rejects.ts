/** The files of rejects must not be lost to one another, or to a sink. */
import { Mistake } from './errors.js';
import type { Sink } from './sink.js';
import type { Source } from './source.js';
import { holds, partsOf } from './targets.js';

export function requireSeparateRejects(sources: readonly Source[], sinks: readonly Sink[]): void {
  const taken = sinks.map(({ name, target }) => ({ owner: `the sink "${name.text}"`, ...target }));
  const writers = [...sources, ...sinks.map((sink) => ({ ...sink, kind: 'sink' }))];
  for (const { kind, name, rejects } of writers) {
    if (rejects) {
      const parts = partsOf(rejects.text);
      const other = taken.find((place) => holds(place.parts, parts));
      if (other) {
        throw new Mistake(
          rejects.position,
          `The rejects of the ${kind} "${name.text}" would go where ${other.owner} writes`,
          'Give them a file of their own.',
        );
      }
      taken.push({ owner: `the ${kind} "${name.text}"`, description: rejects.text, parts });
    }
  }
}
