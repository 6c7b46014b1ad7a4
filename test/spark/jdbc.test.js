/** Holds the types and values that are read against Spark's, with the real JDBC drivers. */
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { installDrivers } from '../../scripts/spark/drivers.js';
import { installSpark, sparkEnvironment } from '../../scripts/spark/install.js';
import { describeBothDatabases, freshMysql, freshPostgres } from '../support/databases.js';
import { sharedSession, valuesOf } from '../support/session.js';

const spark = sharedSession();

// A column's type and value. Where Millrace differs on purpose, what Spark reads and what it reads follow.
// prettier-ignore
const MYSQL = [
  ['tinyint', '-128'],
  ['tinyint unsigned', '255'],
  ['tinyint(1)', '2', 'boolean true', 'tinyint 2'],
  ['smallint', '-32768'],
  ['smallint unsigned', '65535'],
  ['mediumint', '-8388608'],
  ['mediumint unsigned', '16777215'],
  ['int', '-2147483648'],
  ['int unsigned', '4294967295'],
  ['bigint', '-9223372036854775808'],
  ['bigint unsigned', '18446744073709551615'],
  ['decimal(18,3)', '-12.345'],
  ['decimal(5,2) unsigned', '1.5'],
  ['decimal(38,0)', '9'.repeat(38)],
  ['decimal(50,2)', '1.5', 'decimal(38,0) 2', 'decimal(38,2) 1.50'],
  ['decimal(65,30)', '1.5', 'decimal(38,3) 1.500', 'decimal(38,18) 1.500000000000000000'],
  ['float', '0.1'],
  ['float', '16777215', 'float 1.67772E7', 'float 1.6777215E7'],
  ['float unsigned', '0.1', 'double 0.1', 'double 0.10000000149011612'],
  ['double', '0.30000000000000004'],
  ['double unsigned', '1e300'],
  ['bit(1)', '1'],
  ['bit(12)', '258', 'binary 313130', 'binary 0102'],
  ['char(5)', "'é'", 'string é    ', 'string é'],
  ['varchar(5) character set latin1', "'€ü'"],
  ['tinytext', "'a'"],
  ['longtext', "'😀'"],
  ['text collate utf8mb4_bin', "'a'"],
  ["enum('a', 'b')", "'b'"],
  ["set('a', 'b')", "'b,a'"],
  ['json', `'{"n": 9007199254740993}'`],
  ['binary(3)', "x'00ff'"],
  ['varbinary(9)', "x'00ff5c0a09'"],
  ['longblob', "''"],
  ['date', "'2024-03-01'"],
  ['date', "'1000-01-01'"],
  ['year', '2024'],
  ['datetime(6)', "'9999-12-31 23:59:59.000001'"],
  ['timestamp(6) null', "'2024-03-01 10:00:00.000001'"],
  ['time(6)', "'10:00:00.000001'", 'timestamp 1970-01-01 10:00:00', 'string 10:00:00.000001'],
];

// prettier-ignore
const POSTGRES = [
  ['boolean', 'true'],
  ['bit(1)', "'1'"],
  ['bit(3)', "'010'", 'binary 303130', 'string 010'],
  ['varbit', "'010'"],
  ['smallint', '-32768'],
  ['integer', '2147483647'],
  ['bigint', '9223372036854775807'],
  ['oid', '4294967295'],
  ['numeric(18,3)', '-12.345'],
  ['numeric(3,-2)', '12300', 'decimal(38,38) NUMERIC_VALUE_OUT_OF_RANGE.WITHOUT_SUGGESTION', 'decimal(5,0) 12300'],
  ['numeric(50,2)', '1.5', 'decimal(38,0) 2', 'decimal(38,2) 1.50'],
  ['numeric', '1.5'],
  ['real', '16777215'],
  ['real', "'NaN'"],
  ['float8', '0.30000000000000004'],
  ['money', '1.5'],
  ['char(3)', "'é'"],
  ['varchar(3)', "'😀'"],
  ['text', "''"],
  ['name', "'a'"],
  ['mood', "'calm'"],
  ['price', '1.5'],
  ['json', `'{"n":  9007199254740993}'`],
  ['jsonb', `'{"b":1,"a":2}'`],
  ['xml', "'<a/>'"],
  ['uuid', "'123e4567-e89b-12d3-a456-426614174000'"],
  ['inet', "'10.0.0.1'"],
  ['point', "'(1,2)'"],
  ['int4range', "'[1,3)'"],
  ['bytea', "'\\x00ff5c0a09'"],
  ['date', "'2024-03-01'"],
  ['date', "'1000-01-01'"],
  ['timestamp', "'2024-03-01 10:00:00.000001'"],
  ['timestamptz', "'2024-03-01 10:00:00.000001+09'"],
  ['time', "'10:00:00.000001'", 'timestamp 1970-01-01 10:00:00', 'string 10:00:00.000001'],
  ['timetz', "'10:00:00+02'", 'timestamp 1970-01-01 08:00:00', 'string 10:00:00+02'],
  ['interval', "'1 mon 2 days 00:00:03'"],
  ['smallint[]', "'{1,NULL}'"],
  ['bigint[]', "'{}'"],
  ['float8[]', "'{0.1}'"],
  ['boolean[]', "'{t,f}'"],
  ['numeric(5,2)[]', "'{1.5}'"],
  ['text[]', `'{"a,b",NULL}'`],
  ['uuid[]', "'{123e4567-e89b-12d3-a456-426614174000}'"],
  ['date[]', "'{2024-03-01}'"],
  ['timestamptz[]', "'{2024-03-01 10:00+01}'"],
];

const SPREAD = `CREATE TABLE spread (id int, dated date, clock timestamp NULL, amount decimal(5,2));
  INSERT INTO spread VALUES (-5, '2023-01-01', '2023-01-01 00:00:00', 1.5), (NULL, NULL, NULL, NULL),
    (3, '2024-03-02', '2024-03-01 12:00:00', 2), (70, '2025-01-01', '2025-01-01 00:00:00', 3)`;

// prettier-ignore
const OPTIONS = [
  { partitionColumn: 'id', lowerBound: 0, upperBound: 10, numPartitions: 3 },
  { partitionColumn: 'dated', lowerBound: '2024-03-01', upperBound: '2024-03-09', numPartitions: 3 },
  { partitionColumn: 'clock', lowerBound: '2024-03-01 00:00:00', upperBound: '2024-03-02 00:00:00', numPartitions: 2 },
  { customSchema: 'AMOUNT double, id decimal(38,0)', fetchsize: 2, queryTimeout: 60 },
];

async function readInSpark(reads) {
  const script = fileURLToPath(new URL('read_jdbc.py', import.meta.url));
  const given = JSON.stringify({ jars: installDrivers(), reads });
  const { stdout } = await promisify(execFile)(installSpark(), [script, given], {
    env: sparkEnvironment(),
  });
  return JSON.parse(stdout);
}

async function readInMillrace(options) {
  const frame = spark.read.format('jdbc').options(options).load();
  const columns = (await frame.schema()).fields.map(({ name, dataType }) => [
    name,
    dataType.simpleString(),
  ]);
  const texts = columns.map(([name, type]) => `${type === 'binary' ? 'hex' : 'string'}(${name})`);
  return { columns, rows: await valuesOf(frame.selectExpr(...texts)) };
}

async function filled(fresh, cases, preparation) {
  const database = await fresh();
  onTestFinished(() => database.close());
  await database.query(`${preparation}; ${SPREAD};
    CREATE TABLE typed (${cases.map(([type], at) => `c${at} ${type}`)});
    INSERT INTO typed VALUES (${cases.map(([, value]) => value)}), (${cases.map(() => 'NULL')})`);
  return database;
}

describeBothDatabases('reading as Spark does', () => {
  test('types, values and options', { timeout: 900_000 }, async () => {
    const mysql = await filled(freshMysql, MYSQL, 'DO 0');
    const postgres = await filled(
      freshPostgres,
      POSTGRES,
      "CREATE TYPE mood AS ENUM ('calm'); CREATE DOMAIN price AS numeric(5,2)",
    );
    const login = ({ jdbcUrl, user, password }, driver) => ({
      url: jdbcUrl,
      user,
      password,
      driver,
    });
    const logins = [
      // Connector/J would take the server's clock times for times in Java's zone.
      {
        ...login(mysql, 'com.mysql.cj.jdbc.Driver'),
        sessionInitStatement: "SET time_zone = '+00:00'",
      },
      login(postgres, 'org.postgresql.Driver'),
    ];
    const reads = [
      ...logins.map((each) => ({ ...each, dbtable: 'typed' })),
      ...logins.flatMap((each) =>
        OPTIONS.map((options) => ({ ...each, ...options, dbtable: 'spread' })),
      ),
      {
        ...logins[0],
        query: 'select cast(clock as datetime) as local_time, clock from spread',
        preferTimestampNTZ: true,
      },
      {
        ...logins[1],
        query: 'select clock::timestamptz as instant, clock from spread',
        preferTimestampNTZ: true,
      },
    ];
    const theirs = await readInSpark(reads);
    const ours = [];
    for (const read of reads) {
      ours.push(await readInMillrace(read));
    }

    [MYSQL, POSTGRES].forEach((cases, index) => {
      const outcome = ({ columns, rows }, at) => `${columns[at][1]} ${rows[0][at]}`;
      const found = cases.map(([type, value], at) => {
        const both = [outcome(theirs[index], at), outcome(ours[index], at)];
        return [type, value, ...(both[0] === both[1] ? [] : both)];
      });
      expect.soft(found).toEqual(cases);
      expect.soft(ours[index].rows[1]).toEqual(theirs[index].rows[1]);
    });
    const inAnyOrder = ({ columns, rows }) => ({ columns, rows: rows.toSorted() });
    expect(ours.slice(2).map(inAnyOrder)).toEqual(theirs.slice(2).map(inAnyOrder));
  });
});
