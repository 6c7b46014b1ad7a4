import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 12;

function ranking(name: string, known: Iterable<string>): { candidate: string; gap: number }[] {
  return [...new Set(known)]
    .map((candidate) => ({ candidate, gap: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .sort((left, right) => left.gap - right.gap);
}

/** The known names of which this one may be a slip. */
export function nearest(name: string, known: Iterable<string>): string[] {
  const ranked = ranking(name, known);
  return ranked
    .filter(({ gap }) => gap <= Math.min(ranked[0].gap, Math.max(2, name.length / 3)))
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}

/** A hint for an unknown name: the nearest known names, or else what there is to choose from. */
export function suggest(name: string, known: Iterable<string>, plural: string): string {
  const all = [...new Set(known)];
  if (all.length === 0) {
    return `There are no ${plural}.`;
  }
  const near = nearest(name, all);
  if (near.length > 0) {
    return `Did you mean ${near.map((candidate) => `"${candidate}"`).join(' or ')}?`;
  }
  if (all.length <= MOST_LISTED) {
    return `The ${plural} are: ${all.join(', ')}.`;
  }
  const listed = ranking(name, all)
    .slice(0, MOST_LISTED)
    .map(({ candidate }) => candidate);
  return `The ${plural} are: ${listed.join(', ')} and ${all.length - MOST_LISTED} more.`;
}
