import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { changesBetween, faultsIn } from '../../../scripts/api/faults.js';
import { rollUp } from '../../../scripts/bundle/declarations.js';
import { folder } from '../../support/session.js';

it('finds what lacks a doc comment, and a type that is named and not exported', () => {
  const path = folder({
    'package.json': '{ "name": "sample", "type": "module" }',
    'index.d.ts': `export { Table } from './table.js';\nexport * as verbs from './verbs.js';\n`,
    'table.d.ts': `export interface Plan {}
      /** Has one. */
      export declare class Table {
        count(): number;
        /** Has one. */
        plan(): Plan;
      }`,
    'verbs.d.ts': 'export declare const sum: () => number;',
  });
  rollUp(path(), path('rolled-up.ts'));
  expect(faultsIn(readFileSync(path('millrace.api.md'), 'utf8'))).toEqual([
    'No doc comment: const sum: () => number;',
    'No doc comment: count(): number;',
    expect.stringMatching(/^The symbol "Plan" needs to be exported.*: plan\(\): Plan;$/),
  ]);
});

it('lists the lines that changed, also one that another class has too', () => {
  const recorded = 'class A {\n  stop(): void;\n}\nclass B {\n  stop(): void;\n}\n';
  expect(changesBetween(recorded, recorded.replaceAll('\n', '\r\n'))).toEqual([]);
  expect(changesBetween(recorded, recorded.replace('stop', 'close')).slice(1)).toEqual([
    '- stop(): void;',
    '+ close(): void;',
  ]);
});
