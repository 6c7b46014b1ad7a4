/** Finds the examples of a page. docs/testing.md says how they are written. */
import { FENCE } from './pages.js';

const NOT_RUN = /<!-- not run: \S.* -->$/;
const FILE_NAME = /`([\w./-]*\.\w+)`:$/;

function commandsOf(code) {
  const [before, ...parts] = code.split(/^\$ /m);
  if (before !== '') {
    throw new Error(`A console block must start with "$ ": ${before}`);
  }
  return parts.map((part) => {
    const end = part.indexOf('\n');
    return { kind: 'command', command: part.slice(0, end), output: part.slice(end + 1) };
  });
}

/** A piece of a program gets a session, unless it makes its own. */
function programOf(code) {
  return code.includes('SparkSession')
    ? code
    : `import { SparkSession } from 'millrace';
const spark = SparkSession.builder().getOrCreate();
${code}await spark.stop();\n`;
}

/** The files, commands and programs of a page, in order. A block that is none of them is an error. */
export function examplesIn(text) {
  const examples = [];
  let position = 0;
  for (const { groups, index, 0: block } of text.matchAll(FENCE)) {
    const { language, code } = groups;
    const lead = text.slice(position, index).trim();
    const line = text.slice(0, index).split('\n').length;
    position = index + block.length;
    if (NOT_RUN.test(lead)) {
      continue;
    }
    if (FILE_NAME.test(lead)) {
      examples.push({ kind: 'file', line, name: FILE_NAME.exec(lead)[1], code });
    } else if (language === 'console') {
      examples.push(...commandsOf(code).map((command) => ({ ...command, line })));
    } else if (language === 'sh') {
      examples.push({ kind: 'command', line, command: code });
    } else if (language === 'ts') {
      examples.push({ kind: 'program', line, code: programOf(code) });
    } else if (language === 'text' && lead === '' && examples.at(-1)?.kind === 'program') {
      examples.at(-1).output = code;
    } else {
      throw new Error(`The block in line ${line} is neither run nor marked as not run`);
    }
  }
  const commands = examples.map(({ command }) => command ?? '').join('\n');
  const idle = examples.find(({ name }) => name?.endsWith('.yaml') && !commands.includes(name));
  if (idle) {
    throw new Error(`No command uses ${idle.name} of line ${idle.line}`);
  }
  return examples;
}
