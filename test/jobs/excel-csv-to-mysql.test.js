import { writeFileSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { millrace } from '../cli/command.js';
import { describeMysql, freshMysql } from '../support/databases.js';
import { folder } from '../support/session.js';

const PIPELINE = `
sources:
  kunden:
    path: kunden.csv
    encoding: windows-1252
    locale: de-DE
    dateFormat: dd.MM.yyyy
    timestampFormat: dd.MM.yyyy HH:mm
    timeZone: Europe/Berlin
    schema: |
      \`Kunden-Nr.\` string not null, Name string, \`Straße\` string, PLZ string,
      \`Umsatz (€)\` decimal(12,2), \`Stück\` int, \`Letzte Bestellung\` date,
      \`Geändert am\` timestamp, Aktiv boolean
transforms:
  customers:
    from: kunden
    steps:
      - toDF: [id, name, street, zip, revenue, units, ordered_on, changed_at, active]
sinks:
  shop: { from: customers, url: '\${env.SHOP_URL}', dbtable: customers, mode: upsert, keys: [id] }
`;

const sheet = (rows) =>
  [
    'sep=;',
    'Kunden-Nr.;Name;Straße;PLZ;Umsatz (€);Stück;Letzte Bestellung;Geändert am;Aktiv;;',
    ...rows,
    ';;;;;;;;;;',
    ';;;;;;;;;;',
    '',
  ].join('\r\n');

const windows1252 = (text) =>
  Buffer.from(text.replaceAll('€', '\x80').replaceAll('Œ', '\x8c'), 'latin1');

const MONDAY = [
  '00017;Müller & Söhne;"Hauptstraße 5; Hof";01067;1.234,50;1.200;03.02.2024;03.02.2024 09:15;WAHR;;',
  '00018;"Café ""Œuvre""";"Am Markt 1\n2. OG";80331;-12,00;3;31.01.2024;01.07.2024 00:30;FALSCH;;',
  "00420;O'Neill \\ Co;;04109;1.000.000,00;;;01.03.2024 12:00;WAHR;;",
];
// No value here shows by itself which is the day, or that the point is for thousands.
const TUESDAY = [
  '00017;Müller & Töchter;;01067;2.000;1.201;04.02.2024;04.02.2024 10:00;FALSCH;;',
  '17;Zoë Weiß;Ring 2;00501;7;0;01.12.2024;01.12.2024 08:00;WAHR;;',
];

// prettier-ignore
const STORED = {
  mueller: ['00017', 'Müller & Söhne', 'Hauptstraße 5; Hof', '01067', '1234.50', 1200, '2024-02-03', '2024-02-03 08:15', 'yes'],
  cafe: ['00018', 'Café "Œuvre"', 'Am Markt 1\n2. OG', '80331', '-12.00', 3, '2024-01-31', '2024-06-30 22:30', 'no'],
  oneill: ['00420', "O'Neill \\ Co", null, '04109', '1000000.00', null, null, '2024-03-01 11:00', 'yes'],
  muellerChanged: ['00017', 'Müller & Töchter', null, '01067', '2000.00', 1201, '2024-02-04', '2024-02-04 09:00', 'no'],
  weiss: ['17', 'Zoë Weiß', 'Ring 2', '00501', '7.00', 0, '2024-12-01', '2024-12-01 07:00', 'yes'],
};

describeMysql('a CSV from a German Excel', () => {
  it('is upserted into MySQL, again after a change, and not at all with a bad value', async () => {
    const shop = await freshMysql();
    onTestFinished(() => shop.close());
    const at = folder({ 'kunden.yaml': PIPELINE });
    const load = (bytes) => {
      writeFileSync(at('kunden.csv'), bytes);
      return millrace(['run', 'kunden.yaml'], { cwd: at(), env: { SHOP_URL: shop.url } });
    };
    const stored = async () => {
      const rows = await shop.query(`
        SELECT id, name, street, zip, revenue, units, ordered_on,
          date_format(changed_at, '%Y-%m-%d %H:%i'), if(active, 'yes', 'no')
        FROM customers ORDER BY id`);
      return rows.map(Object.values);
    };

    expect(await load(windows1252(sheet(MONDAY)))).toMatchObject({ code: 0 });
    expect(await stored()).toEqual([STORED.mueller, STORED.cafe, STORED.oneill]);

    const broken = await load(windows1252(sheet([...TUESDAY, '00500;Neu;;;12,00 €;;;;;;'])));
    expect(broken.code).toBe(1);
    expect(broken.stderr).toContain(
      'kunden.csv:5: column "Umsatz (€)" is decimal(12,2), but the value is "12,00 €"',
    );
    expect(await stored()).toEqual([STORED.mueller, STORED.cafe, STORED.oneill]);

    const savedAsUtf8 = `\uFEFF${sheet(TUESDAY)}`;
    expect(await load(savedAsUtf8)).toMatchObject({ code: 0 });
    expect(await stored()).toEqual([
      STORED.muellerChanged,
      STORED.cafe,
      STORED.oneill,
      STORED.weiss,
    ]);
  });
});
