import { expect, it, onTestFinished } from 'vitest';
import { millrace } from '../cli/command.js';
import { describeBothDatabases, freshMysql, freshPostgres } from '../support/databases.js';
import { folder } from '../support/session.js';

const PIPELINE = `
name: nightly
schedule: 15 2 * * *
sources:
  payments:
    url: \${env.SHOP_URL}
    dbtable: payments
    incremental: { cursor: created_at, lookback: 5m }
sinks:
  warehouse: { from: payments, url: '\${env.DW_URL}', dbtable: payments, mode: append }
`;

const HALF = 1500;
const GATE = 7;

/** A sequence counts outside the transaction, so it shows how far a write came that never commits. */
const STOP_HALFWAY = `
  CREATE SEQUENCE arrivals;
  CREATE FUNCTION arrive() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF nextval('arrivals') = ${HALF} THEN PERFORM pg_advisory_xact_lock(${GATE}); END IF;
    RETURN NEW;
  END $$;
  CREATE TRIGGER arrive BEFORE INSERT ON payments FOR EACH ROW EXECUTE FUNCTION arrive();
  SELECT pg_advisory_lock(${GATE})`;

const idsFrom = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);
const payment = (id) => [id, `${id}.05`, id % 7 === 0 ? null : `№ ${id}\t"\\N"\n`];

describeBothDatabases('a nightly incremental copy', () => {
  it('has every row once after a run that was killed in the middle of its write', async () => {
    const [shop, warehouse] = await Promise.all([freshMysql(), freshPostgres()]);
    onTestFinished(() => Promise.all([shop.close(), warehouse.close()]));
    const at = folder({ 'nightly.yaml': PIPELINE });
    const env = { SHOP_URL: shop.url, DW_URL: warehouse.url };
    const call = (command, ...flags) => millrace([command, at('nightly.yaml'), ...flags], { env });
    const pay = (ids, time) =>
      shop.query('INSERT INTO payments VALUES ?', [ids.map((id) => [...payment(id), time])]);
    const ask = async (sql) => (await warehouse.query(sql)).map(Object.values);
    const stored = () => ask('SELECT id, amount, note FROM payments ORDER BY id');
    const waits = () =>
      ask(`SELECT wait_event FROM pg_stat_activity
        WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`);

    await shop.query(
      'CREATE TABLE payments (id int PRIMARY KEY, amount decimal(9,2), note text, created_at datetime)',
    );
    await pay(idsFrom(1, 1000), '2024-03-01 23:59:00');
    expect(await call('run')).toMatchObject({ code: 0 });

    await pay([1001], '2024-03-01 23:57:00');
    await pay(idsFrom(1002, 1010), '2024-03-01 23:59:00');
    await pay(idsFrom(1011, 4000), '2024-03-02 12:00:00');
    await warehouse.query(STOP_HALFWAY);
    const doomed = call('run');
    onTestFinished(() => doomed.child.kill('SIGKILL'));
    await expect.poll(waits, { timeout: 50_000, interval: 20 }).toContainEqual(['advisory']);
    expect(await ask('SELECT last_value::int FROM arrivals')).toEqual([[HALF]]);
    doomed.child.kill('SIGKILL');
    expect((await doomed).code).toBe(null);
    await warehouse.query(`SELECT pg_advisory_unlock(${GATE})`);
    await expect.poll(waits, { timeout: 10_000, interval: 20 }).toEqual([]);
    expect(await stored()).toEqual(idsFrom(1, 1000).map(payment));

    expect(await call('run')).toMatchObject({ code: 0 });
    expect(await stored()).toEqual(idsFrom(1, 4000).map(payment));
    const runs = JSON.parse((await call('history', '--json')).stdout);
    expect(runs.map(({ status }) => status)).toEqual(['done', 'killed', 'done']);
  });
});
