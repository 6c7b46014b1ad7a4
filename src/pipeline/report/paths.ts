/** A page gets passed around, so it names files from the pipeline's folder where it can. */
import { dirname, isAbsolute, sep } from 'node:path';
import { escapeRegex } from '../../schema/regex/escape.js';
import type { NodeRecord, RunRecord } from '../history/record.js';

/** The data itself, in samples, is left as it is. */
export function withRelativePaths(run: RunRecord): RunRecord {
  if (!isAbsolute(run.file)) {
    return run;
  }
  const folder = escapeRegex(dirname(run.file) + sep);
  const prefix = new RegExp(`(?<=^|[\\s"'(\\[])${folder}(?=\\S)`, 'g');
  const short = <Text extends string | undefined>(text: Text): Text =>
    text?.replace(prefix, '') as Text;
  const shortNode = ({ place, findings, badRows, ...node }: NodeRecord): NodeRecord => ({
    ...node,
    place: short(place),
    findings: findings.map((finding) => ({ ...finding, rejects: short(finding.rejects) })),
    badRows: badRows && {
      ...badRows,
      path: short(badRows.path),
      first: short(badRows.first),
      samples: badRows.samples.map((sample) => ({ ...sample, place: short(sample.place) })),
    },
  });
  return {
    ...run,
    file: short(run.file),
    error: short(run.error),
    notes: run.notes.map(short),
    nodes: run.nodes.map(shortNode),
  };
}
