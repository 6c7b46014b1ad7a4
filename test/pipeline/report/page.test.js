import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Mistake } from '../../../src/pipeline/errors.js';
import { layOut } from '../../../src/pipeline/report/layout.js';
import { lines, markup } from '../../../src/pipeline/report/markup.js';
import { reportPage } from '../../../src/pipeline/report/page.js';
import { withRelativePaths } from '../../../src/pipeline/report/paths.js';
import { sampleTable } from '../../../src/pipeline/report/samples.js';
import { saveReport } from '../../../src/pipeline/report/save.js';
import { fineDurationText } from '../../../src/pipeline/report/wording.js';
import { folder } from '../../support/session.js';
import { finding, node, record, tangle } from './records.js';

const pageOf = (run) => reportPage(run, [run]);
const textOf = (page) =>
  String(page)
    .replace(/<style>.*<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .trim();

describe('the template', () => {
  test('escapes all but its own markup', () => {
    const inner = markup`<i>${['&', 0, false, undefined]}</i>`;
    expect(String(markup`<b title="${`"'`}">${'<u>'}${inner}</b>`)).toBe(
      '<b title="&#34;&#39;">&#60;u&#62;<i>&#38;0</i></b>',
    );
  });

  test('refuses an attribute without quotes', () => {
    expect(() => markup`<b title=${'a b'}>`).toThrow('needs quotes');
  });

  test('shows control characters, and keeps joiners', () => {
    expect(String(markup`${'\0\x1b\t\r\n\u202e\u2066\ud800 می\u200cشود 😀'}`)).toBe(
      '‹U+0000›‹U+001B›‹TAB›‹CR›‹LF›‹U+202E›‹U+2066›‹U+D800› می\u200cشود 😀',
    );
    expect(String(lines('a\n<\r'))).toBe('a\n&#60;‹CR›');
  });
});

describe('the page', () => {
  test('has the same elements and attributes whatever the texts are', () => {
    const filled = (text) => {
      const badRows = { rowCount: 3, badCount: 1, fate: 'rejected', path: text, first: text };
      const samples = [JSON.stringify({ [text]: text, nested: [text] })];
      const source = node('source', text, [], {
        place: text,
        columns: [{ name: text, type: text, nullable: true }],
        badRows: { ...badRows, samples: [{ place: text, reason: text, raw: text }] },
        findings: [finding({ expectation: text, samples, rejects: text })],
      });
      const sink = node('sink', text, [text], {
        badRows: { ...badRows, samples: [] },
        findings: [finding({ samples: [text] })],
      });
      const texts = { id: text, pipeline: text, file: text, error: text, scheduledAt: text };
      return pageOf(record({ ...texts, startedAt: text, notes: [text], nodes: [source, sink] }));
    };
    const tags = (page) => page.replace(/<wbr>|"[^"]*"/g, '').match(/<[^>]*>/g);
    const hostile = `"'><u>\u202e`;
    expect(tags(filled(hostile))).toEqual(tags(filled('ordinary')));
    expect(filled(hostile)).not.toContain('\u202e');
  });

  test('counts as written only what was committed', () => {
    const nodes = [
      node('source', 'orders', [], { rowCount: 1200 }),
      node('sink', 'lake', ['orders'], { rowCount: 1200 }),
      node('sink', 'warehouse', ['orders'], { rowCount: 1200, isCommitted: false }),
    ];
    const text = textOf(pageOf(record({ status: 'failed', error: 'The commit failed', nodes })));
    expect(text).toContain('The commit failed Duration 1.5 s Rows read 1,200 Rows written 1,200');
    expect(text).toContain('lake 1,200 rows ✓ committed');
    expect(text).toContain('warehouse 1,200 rows ■ not committed');
  });

  test('claims nothing of the sinks of a killed run', () => {
    const unknown = { rowCount: undefined, seconds: undefined, isCommitted: false };
    const nodes = [node('sink', 'lake', [], unknown)];
    const text = textOf(pageOf(record({ status: 'killed', seconds: undefined, nodes })));
    expect(text).toContain('UTC ⊘ Killed – – –');
    expect(text).not.toMatch(/not committed|Rows written 0|NaN|undefined/);
  });

  test('explains a run without nodes', () => {
    const text = textOf(pageOf(record({ status: 'failed', error: 'No such file', nodes: [] })));
    expect(text).toContain('No such file');
    expect(text).toContain('The run failed before its nodes were known.');
  });

  test('puts the worst expectation first', () => {
    const findings = [
      finding({ expectation: 'a', isMet: true, badCount: 0 }),
      finding({ expectation: 'b', action: 'drop' }),
      finding({ expectation: 'c', action: 'fail' }),
    ];
    expect(textOf(pageOf(record({ nodes: [node('source', 's', [], { findings })] })))).toContain(
      '✕ Failed c on s 1 of 3 rows ▲ Dropped b on s 1 of 3 rows ✓ Met a on s 3 rows',
    );
  });

  test('charts thirty runs, among them its own', () => {
    const history = Array.from({ length: 80 }, (_, index) => record({ id: `run-${index}` }));
    const ids = (index) => reportPage(history[index], history).match(/(?<=<td>(<b>)?run-)\d+/g);
    const from = (start) => Array.from({ length: 30 }, (_, index) => String(start + index));
    expect(ids(29)).toEqual(from(0));
    expect(ids(40)).toEqual(from(40));
    expect(reportPage(history[1], history)).toContain('This is an earlier run.');
    expect(reportPage(history[0], history)).not.toContain('This is an earlier run.');
  });

  test('keeps every digit of a sample', () => {
    const sample =
      '{"id":9007199254740993,"note":null,"price":1.50,"parts":[{"a":"]","b":1.0}],"ok":true}';
    expect(textOf(sampleTable([sample]))).toBe(
      'id note price parts ok 9007199254740993 null 1.50 [{"a":"]","b":1.0}] true',
    );
  });

  test.each(['{"id":1,"parts":[1,', '{"id":"cut', '{"id":1,"id":2}', '7'])(
    'shows the sample %s as it is',
    (sample) => expect(textOf(sampleTable([sample]))).toBe(`row ${sample}`),
  );

  test('shortens only the paths inside the folder of the pipeline', () => {
    const outside = '/srv/etl2/a.csv /backup/srv/etl/a.csv';
    const run = withRelativePaths(record({ error: `"/srv/etl/in/a.csv" ${outside}` }));
    expect(run).toMatchObject({ file: 'daily.yaml', error: `"in/a.csv" ${outside}` });
  });

  test.each([
    [0.0421, '42 ms'],
    [0.9996, '1.0 s'],
    [59.97, '1 min 0 s'],
    [7199, '2 h 0 min'],
  ])('words %d seconds as %s', (seconds, text) => expect(fineDurationText(seconds)).toBe(text));
});

describe('the layout', () => {
  const size = { width: 100, height: 50 };

  test('tells a sink from the source of the same name, whatever the name', () => {
    const nodes = [node('source', '__proto__'), node('sink', '__proto__', ['__PROTO__'])];
    const { boxes, arrows } = layOut(nodes, size, 'LR');
    expect(arrows).toEqual([
      [
        { x: boxes[0].x + 100, y: boxes[0].y + 25 },
        { x: boxes[1].x, y: boxes[1].y + 25 },
      ],
    ]);
  });

  test.each(['LR', 'TB'])('leads no arrow through a box or out of the frame (%s)', (direction) => {
    const { frame, boxes, arrows } = layOut(tangle(), size, direction);
    const spans = (from, to, start, length) =>
      Math.max(from, to) > start && Math.min(from, to) < start + length;
    const crosses = (from, to) =>
      boxes.some(({ x, y }) => spans(from.x, to.x, x, 100) && spans(from.y, to.y, y, 50));
    const isInside = ({ x, y }) =>
      spans(x, x, frame.x, frame.width) && spans(y, y, frame.y, frame.height);
    expect(arrows.flat().every(isInside)).toBe(true);
    expect(arrows.some((points) => points.length > 2)).toBe(true);
    expect(
      arrows.filter((points) => points.slice(1).some((to, index) => crosses(points[index], to))),
    ).toEqual([]);
  });
});

describe('saving', () => {
  const [first, second] = ['first', 'second'].map((id) => pageOf(record({ id })));

  test('replaces an earlier report, and keeps its mode and the link to it', async () => {
    const at = folder({});
    await saveReport(at('new/page.html'), first);
    chmodSync(at('new/page.html'), 0o600);
    symlinkSync(at('new/page.html'), at('link.html'));
    await saveReport(at('link.html'), second);
    expect(readFileSync(at('new/page.html'), 'utf8')).toBe(second);
    expect(statSync(at('new/page.html')).mode & 0o777).toBe(0o600);
    expect(lstatSync(at('link.html')).isSymbolicLink()).toBe(true);
    expect(readdirSync(at('new'))).toEqual(['page.html']);
  });

  test.each(['<!doctype html>\n<p>Mine', ''])('leaves the file %j alone', async (text) => {
    const at = folder({ 'page.html': text });
    await expect(saveReport(at('page.html'), first)).rejects.toThrow(Mistake);
    expect(readFileSync(at('page.html'), 'utf8')).toBe(text);
  });

  test('names a place that cannot be written', async () => {
    const at = folder({ file: '' });
    await expect(saveReport(at('file/page.html'), first)).rejects.toThrow('cannot be written');
  });
});
