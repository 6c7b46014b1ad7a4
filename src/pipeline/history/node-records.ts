/** Makes a node's result fit to be stored: plain data of bounded size, without passwords. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { SAMPLE_COUNT } from '../../sources/source.js';
import type { BadRowReport, RejectSample } from '../../sources/source.js';
import { attempt } from '../../stream/attempt.js';
import type { Reject } from '../../stream/rejects.js';
import type { NodeResult } from '../events.js';
import type { Finding } from '../expect/finding.js';
import type { Secrets } from '../../schema/secrets.js';
import type { NodeRecord } from './record.js';

const SAMPLE_LENGTH = 500;
const TAIL_BYTES = 256 * 1024;

/** Passwords go first, since one that is cut in two would not be recognized. */
export function excerpt(text: string, secrets: Secrets, length = SAMPLE_LENGTH): string {
  const hidden = secrets.hide(text);
  return hidden.length > length
    ? `${hidden.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`
    : hidden;
}

export function roundedSeconds(seconds: number): number {
  return Math.round(seconds * 1000) / 1000;
}

function lastLinesOf(path: string): string[] {
  const file = openSync(path, 'r');
  try {
    const start = Math.max(0, fstatSync(file).size - TAIL_BYTES);
    const buffer = Buffer.alloc(TAIL_BYTES);
    const length = readSync(file, buffer, 0, TAIL_BYTES, start);
    return buffer
      .toString('utf8', 0, length)
      .split('\n')
      .slice(start > 0 ? 1 : 0, -1);
  } finally {
    closeSync(file);
  }
}

/** The rows that a table refused are the last in their file, after those of earlier runs. */
function refusedRows({ path, badCount }: BadRowReport): RejectSample[] {
  if (path === undefined || badCount === 0) {
    return [];
  }
  const sampleOf = (line: string): RejectSample => {
    const { row, reason, raw } = JSON.parse(line) as Reject;
    return { place: `row ${row}`, reason, raw };
  };
  return (
    attempt(() => lastLinesOf(path).slice(-badCount).slice(0, SAMPLE_COUNT).map(sampleOf)) ?? []
  );
}

function badRowRecord(report: BadRowReport, secrets: Secrets): NodeRecord['badRows'] {
  const { path, first, samples = refusedRows(report) } = report;
  return {
    ...report,
    path: path && secrets.hide(path),
    first: first && excerpt(first, secrets),
    samples: samples.slice(0, SAMPLE_COUNT).map(({ place, reason, raw }) => ({
      place: secrets.hide(place),
      reason: excerpt(reason, secrets),
      raw: excerpt(raw, secrets),
    })),
  };
}

function findingRecord(finding: Finding, secrets: Secrets): Finding {
  const { expectation, samples, rejects } = finding;
  return {
    ...finding,
    expectation: secrets.hide(expectation),
    samples: samples.slice(0, SAMPLE_COUNT).map((sample) => excerpt(sample, secrets)),
    rejects: rejects && secrets.hide(rejects),
  };
}

export function nodeRecord(result: NodeResult, secrets: Secrets): NodeRecord {
  const { kind, name, inputs = [], schema, rowCount, seconds, badRows, findings = [] } = result;
  const place = result.target ?? result.origin;
  return {
    kind,
    name,
    inputs,
    place: place && secrets.hide(place),
    columns: schema?.fields.map((field) => ({
      name: secrets.hide(field.name),
      type: secrets.hide(field.dataType.simpleString()),
      nullable: field.nullable,
    })),
    rowCount,
    seconds: seconds && roundedSeconds(seconds),
    badRows: badRows && badRowRecord(badRows, secrets),
    findings: findings.map((finding) => findingRecord(finding, secrets)),
    isCommitted: result.isCommitted,
  };
}
