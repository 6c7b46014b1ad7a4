import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { SparkSession } from 'millrace';
import { afterAll, onTestFinished, vi } from 'vitest';

/** A session for the tests of one file. */
export function sharedSession(settings = {}) {
  const spark = SparkSession.builder().master('local[2]').config(settings).create();
  afterAll(() => spark.stop());
  return spark;
}

/** A session for the running test. */
export function ownSession(settings = {}) {
  const spark = SparkSession.builder().master('local[2]').config(settings).create();
  onTestFinished(() => spark.stop());
  return spark;
}

/** A folder for the running test, with these files in it. Gives a function from names to paths. */
export function folder(files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'millrace-test-'));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return (...names) => join(root, ...names);
}

/** A DataFrame's rows as arrays of values. */
export async function valuesOf(dataFrame) {
  return (await dataFrame.collect()).map((row) => row.toSeq());
}

/** What an action prints. */
export async function printed(action) {
  const lines = [];
  const log = vi.spyOn(console, 'log').mockImplementation((text) => lines.push(`${text}\n`));
  try {
    await action();
  } finally {
    log.mockRestore();
  }
  return lines.join('');
}

/** Gives the list that the notes of the running test go to, in place of standard error. */
export function notes() {
  const texts = [];
  const warn = vi.spyOn(console, 'warn').mockImplementation((text) => texts.push(text));
  onTestFinished(() => warn.mockRestore());
  return texts;
}
