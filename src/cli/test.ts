/** `millrace test`. */
import { Mistake } from '../pipeline/errors.js';
import { EXIT_CODES } from '../pipeline/exit-codes.js';
import { findPipelines } from '../pipeline/unit-tests/find.js';
import { loadPipeline } from '../pipeline/load.js';
import type { Call } from '../pipeline/load.js';
import type { Secrets } from '../schema/secrets.js';
import type { UnitTest } from '../pipeline/unit-tests/declaration.js';
import { runUnitTest } from '../pipeline/unit-tests/run.js';
import { localCall, terminalLog } from './command.js';
import { reportFailure } from './failure.js';
import { visibleLines } from './visible.js';

type ExitCode = number;

function print(text: string, secrets: Secrets): void {
  console.log(visibleLines(secrets.hide(text)));
}

/** The other tests go on after it. */
function reportMistake(error: unknown, secrets: Secrets): ExitCode {
  if (!(error instanceof Mistake)) {
    throw error;
  }
  return reportFailure(error, secrets);
}

async function testOne(test: UnitTest, call: Call): Promise<ExitCode> {
  const { text, position } = test.name;
  const { secrets } = call;
  try {
    const problems = await runUnitTest(test, call, terminalLog(secrets));
    if (problems.length === 0) {
      print(`  pass  ${text}`, secrets);
      return EXIT_CODES.done;
    }
    const heading = `  FAIL  ${text} (${position.file}:${position.line})`;
    print([heading, ...problems].join('\n        '), secrets);
    return EXIT_CODES.failed;
  } catch (error) {
    print(`  ERROR ${text}`, secrets);
    return reportMistake(error, secrets);
  }
}

/** A file that cannot be read counts as one test with a mistake. */
async function testFile(file: string, call: Call): Promise<ExitCode[]> {
  let tests: readonly UnitTest[];
  try {
    ({ tests } = await loadPipeline(file, call));
  } catch (error) {
    return [reportMistake(error, call.secrets)];
  }
  print(tests.length > 0 ? file : `${file} has no tests`, call.secrets);
  const codes: ExitCode[] = [];
  for (const test of tests) {
    codes.push(await testOne(test, call));
  }
  return codes;
}

function tallyText(codes: readonly ExitCode[]): string {
  const [passed, failed, invalid] = [EXIT_CODES.done, EXIT_CODES.failed, EXIT_CODES.invalid].map(
    (code) => codes.filter((each) => each === code).length,
  );
  return `${passed} passed, ${failed} failed${invalid > 0 ? `, ${invalid} could not run` : ''}`;
}

export async function testCommand(places: readonly string[], secrets: Secrets): Promise<void> {
  const call = { ...localCall(secrets), isOffline: true, takesAnyPath: true };
  const codes: ExitCode[] = [];
  for (const file of await findPipelines(places)) {
    codes.push(...(await testFile(file, call)));
  }
  if (codes.length === 0) {
    throw new Mistake(
      undefined,
      'No test was found',
      'Add tests: to a pipeline, each with name, given and expect.',
    );
  }
  console.log(tallyText(codes));
  process.exitCode = Math.max(...codes);
}
