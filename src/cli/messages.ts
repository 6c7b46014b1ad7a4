/** Notes and errors, without passwords and control characters. */
import { sep } from 'node:path';
import { Mistake, mistakesIn } from '../pipeline/errors.js';
import type { Position } from '../pipeline/errors.js';
import type { Secrets } from '../schema/secrets.js';
import { messageOf } from '../schema/errors.js';
import { visibleLines } from './visible.js';

export function shortened(target: string): string {
  const here = process.cwd() + sep;
  return target.startsWith(here) ? target.slice(here.length) : target;
}

export function noteText(text: string, secrets: Secrets): string {
  return `note: ${visibleLines(shortened(secrets.hide(text)))}`;
}

export function placedText(position: Position | undefined, text: string, secrets: Secrets): string {
  const place = position ? `${position.file}:${position.line}:${position.column}: ` : '';
  return place + visibleLines(secrets.hide(text));
}

export function errorText(error: unknown, secrets: Secrets): string {
  if (!(error instanceof Mistake)) {
    return visibleLines(secrets.hide(messageOf(error) || String(error)));
  }
  const texts = mistakesIn(error).map(({ position, message }) =>
    placedText(position, message, secrets),
  );
  return [...texts, ...(texts.length > 1 ? [`${texts.length} mistakes`] : [])].join('\n');
}
