import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { describeEachDatabase, rowsOf, write } from './harness.js';

const PROGRAM = fileURLToPath(new URL('stage-and-wait.js', import.meta.url));

describeEachDatabase('a write that is killed', (database) => {
  it('leaves the target as it was, and nothing at all after the rerun', async () => {
    await database.query('CREATE TABLE existing (n int); INSERT INTO existing VALUES (1)');
    const child = spawn(process.execPath, ['--import', 'tsx', PROGRAM, 'existing', 'fresh'], {
      env: { ...process.env, DATABASE_URL: database.url },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => child.kill('SIGKILL'));
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await expect.poll(database.otherSessions, { timeout: 10_000 }).toEqual([]);
    expect(await database.values('SELECT n FROM existing')).toEqual([1]);
    expect(await database.tables()).not.toContain('fresh');

    await write(database.table('fresh'), rowsOf('n int', [[4]]));
    expect((await database.tables()).sort()).toEqual(['existing', 'fresh']);
    expect(await database.values('SELECT n FROM fresh')).toEqual([4]);
  });
});
