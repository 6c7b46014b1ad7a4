import { distance } from 'fastest-levenshtein';

const MOST_LISTED = 12;

/** A hint for an unknown name: the nearest known names, or else what there is to choose from. */
export function suggest(name: string, known: Iterable<string>, plural: string): string {
  const ranked = [...new Set(known)]
    .map((candidate) => ({ candidate, gap: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .sort((left, right) => left.gap - right.gap);
  if (ranked.length === 0) {
    return `There are no ${plural}.`;
  }
  const near = ranked
    .filter(({ gap }) => gap <= Math.min(ranked[0].gap, Math.max(2, name.length / 3)))
    .slice(0, 3);
  if (near.length > 0) {
    return `Did you mean ${near.map(({ candidate }) => `"${candidate}"`).join(' or ')}?`;
  }
  const listed = ranked.slice(0, MOST_LISTED).map(({ candidate }) => candidate);
  const rest = ranked.length > MOST_LISTED ? ` and ${ranked.length - MOST_LISTED} more` : '';
  return `The ${plural} are: ${listed.join(', ')}${rest}.`;
}
