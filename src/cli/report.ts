/** `millrace report`. */
import { existsSync, statSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { Mistake } from '../pipeline/errors.js';
import { readHistory } from '../pipeline/history/read.js';
import { reportPage } from '../pipeline/report/page.js';
import { saveReport } from '../pipeline/report/save.js';
import { runNamed } from './history.js';
import { shortened } from './messages.js';

function isFolder(path: string): boolean {
  return path === '' || path.endsWith(sep) || (existsSync(path) && statSync(path).isDirectory());
}

export async function reportCommand(file: string, run = 'last', output = '.'): Promise<void> {
  const note = (text: string): void => console.error(`note: ${shortened(text)}`);
  const history = await readHistory(file, { note });
  if (history.length === 0) {
    throw new Mistake(undefined, `${file} has no recorded run yet`, 'Run it with millrace run.');
  }
  const page = reportPage(runNamed(history, run, file), history);
  if (output === '-') {
    process.stdout.write(page);
    return;
  }
  const path = isFolder(output) ? join(output, `${parse(file).name}-report.html`) : output;
  await saveReport(path, page);
  console.log(path);
}
