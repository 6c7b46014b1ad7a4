import { BaseSequencer } from 'vitest/node';

const LONGEST = [
  'package/tarball',
  'conformance/replay',
  'docs/examples',
  'examples/examples',
  'incremental/kill',
  'incremental/cursor',
  'crash/crash',
  'cli/copy',
  'jdbc/kill',
];

/** Starts the long files first, so that no worker is left alone with one at the end. */
export class LongestFirst extends BaseSequencer {
  async sort(files) {
    const isLong = ({ moduleId }) => LONGEST.some((name) => moduleId.endsWith(`/${name}.test.js`));
    const sorted = await super.sort(files);
    return [...sorted.filter(isLong), ...sorted.filter((file) => !isLong(file))];
  }
}
