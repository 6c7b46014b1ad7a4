/** Posts the summary of a run. */
import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataError, MillraceError } from '../schema/errors.js';
import { causesOf, RunFailure } from './errors.js';
import type { NodeRecord, RunRecord } from './history/record.js';
import type { Hook } from './hooks.js';
import { counted } from './wording.js';

export interface Patience {
  readonly timeoutMillis: number;
  /** One for each further attempt. */
  readonly pauseMillis: readonly number[];
}

const PATIENCE: Patience = { timeoutMillis: 5000, pauseMillis: [1000, 3000] };

interface Fault {
  readonly reason: string;
  readonly mayPass: boolean;
}

function nodeSummary(node: NodeRecord): object {
  const { kind, name, rowCount, seconds, badRows, findings, isCommitted } = node;
  return {
    kind,
    name,
    rowCount,
    seconds,
    isCommitted,
    badRows: badRows && {
      rowCount: badRows.rowCount,
      badCount: badRows.badCount,
      fate: badRows.fate,
    },
    findings: findings.map(({ expectation, action, isMet, rowCount, badCount }) => ({
      expectation,
      action,
      isMet,
      rowCount,
      badCount,
    })),
  };
}

function mayQuoteData(error: unknown): boolean {
  return (
    error instanceof DataError ||
    (error instanceof MillraceError && error.errorClass === 'FAILED_EXECUTE_UDF')
  );
}

/** Only the first line, since those below may show rows. Of an error about data, only its subject. */
function errorLine(record: RunRecord, thrown: unknown): string | undefined {
  const causes = causesOf(thrown);
  if (!causes.some(mayQuoteData)) {
    return record.error?.split('\n')[0];
  }
  const subject = causes.find((cause) => cause instanceof RunFailure)?.subject ?? 'The run';
  return `${subject} failed on its data. "millrace history" has the error.`;
}

/** @param thrown What the run failed with. */
export function summaryOf(record: RunRecord, headline: string, thrown?: unknown): object {
  const { version, id, pipeline, status, startedAt, scheduledAt, seconds, batchCount } = record;
  const error = errorLine(record, thrown);
  const broken = record.nodes
    .flatMap(({ findings }) => findings)
    .filter(({ action, isMet }) => action === 'fail' && !isMet)
    .map(({ expectation }) => expectation);
  const written = record.nodes
    .filter(({ isCommitted }) => isCommitted)
    .map(({ name, rowCount = 0 }) => `${name} (${counted(rowCount, 'row')})`);
  const lines = [
    headline,
    error,
    broken.length > 0 && `Broken: ${broken.join('; ')}`,
    written.length > 0 && `Written: ${written.join(', ')}`,
  ];
  return {
    // Chat services read <!channel> and the like as commands, and an error may quote any name.
    text: lines
      .filter(Boolean)
      .join('\n')
      .replace(/<(?=[!@#]|\w+:)/g, '< '),
    version,
    id,
    pipeline,
    status,
    startedAt,
    scheduledAt,
    seconds,
    batchCount,
    error,
    nodes: record.nodes.map(nodeSummary),
  };
}

function faultOf(status: number): Fault | undefined {
  if (status >= 200 && status < 300) {
    return undefined;
  }
  const remark = status >= 300 && status < 400 ? ', and redirects are not followed' : '';
  return {
    reason: `it answered with status ${status}${remark}`,
    mayPass: status >= 500 || status === 408 || status === 429,
  };
}

/** Of an error only the code is told, as its message may name a part of the address. */
function postOnce(
  { url, headers }: Hook,
  body: string,
  timeoutMillis: number,
): Promise<Fault | undefined> {
  const signal = AbortSignal.timeout(timeoutMillis);
  const options = {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'user-agent': 'millrace', ...headers },
    agent: false,
    signal,
  };
  return new Promise<Fault | undefined>((resolve, reject) => {
    const send = /^https:/i.test(url) ? secureRequest : plainRequest;
    const request = send(url, options, (response) => {
      resolve(faultOf(response.statusCode ?? 0));
      response.destroy();
    });
    request.on('error', reject).end(body);
  }).catch(({ code = 'no reason given' }: NodeJS.ErrnoException) => ({
    reason: signal.aborted
      ? `it did not answer within ${timeoutMillis / 1000} s`
      : `it could not be reached (${code})`,
    mayPass: true,
  }));
}

/** Gives the reason if the summary did not arrive. It never throws. */
export async function post(
  hook: Hook,
  summary: object,
  { timeoutMillis, pauseMillis }: Patience = PATIENCE,
): Promise<string | undefined> {
  for (let count = 1; ; count++) {
    const fault = await postOnce(hook, JSON.stringify(summary), timeoutMillis);
    if (!fault?.mayPass || count > pauseMillis.length) {
      return fault && `${fault.reason}${count > 1 ? `, at the last of ${count} attempts` : ''}`;
    }
    await sleep(pauseMillis[count - 1]);
  }
}
