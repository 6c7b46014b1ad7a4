import { expect, it } from 'vitest';
import {
  describeMysql,
  describePostgres,
  freshMysql,
  freshPostgres,
} from '../support/databases.js';

describeMysql('the throwaway MySQL server', () => {
  it('listens on loopback only, and gives an empty database', async () => {
    const database = await freshMysql();
    expect(await database.query('SELECT @@bind_address AS host')).toEqual([{ host: '127.0.0.1' }]);
    expect(await database.query('SHOW TABLES')).toEqual([]);
    await database.close();
  });
});

describePostgres('the throwaway PostgreSQL server', () => {
  it('listens on loopback only, and gives an empty database', async () => {
    const database = await freshPostgres();
    expect(await database.query('SHOW listen_addresses')).toEqual([
      { listen_addresses: '127.0.0.1' },
    ]);
    expect(await database.query('SELECT * FROM pg_stat_user_tables')).toEqual([]);
    await database.close();
  });
});
