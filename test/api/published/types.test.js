// dist/index.d.ts, as a user's compiler sees it.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import * as millrace from 'millrace';
import typescript from 'typescript';
import { beforeAll, expect, it } from 'vitest';

const DECLARATIONS = resolve('dist/index.d.ts');
const USAGE = resolve('test/api/published/usage.ts');

/** An example may use any export, and a session named spark. */
function examplesIn(declarations) {
  const head = `import { ${Object.keys(millrace).join(', ')} } from 'millrace';
    declare const spark: SparkSession;`;
  const blocks = [...declarations.matchAll(/@example\n *\* ```ts\n([^]*?) *\* ```/g)];
  return new Map(
    blocks.map(([, code], index) => [
      resolve(`test/api/published/example-${index}.ts`),
      `${head}\n{\n${code.replace(/^ *\* ?/gm, '')}}`,
    ]),
  );
}

const declarations = readFileSync(DECLARATIONS, 'utf8');
const examples = examplesIn(declarations);
let program;

beforeAll(() => {
  const options = {
    strict: true,
    target: typescript.ScriptTarget.ES2022,
    module: typescript.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: ['node'],
  };
  const host = typescript.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (path) => examples.get(resolve(path)) ?? readFile(path);
  program = typescript.createProgram([USAGE, ...examples.keys()], options, host);
});

function complaintsAbout(path) {
  const file = program.getSourceFile(path);
  const all = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  return all.map(({ messageText, start }) => {
    const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line];
    return `${line.trim()}: ${typescript.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}

it('compiles by itself', () => {
  expect(complaintsAbout(DECLARATIONS)).toEqual([]);
});

it('has examples that compile under strict', () => {
  expect(examples.size).toBeGreaterThan(10);
  expect(examples.size).toBe(declarations.split('@example').length - 1);
  expect([...examples.keys()].flatMap(complaintsAbout)).toEqual([]);
});

it('infers what a program expects, and refuses its mistakes', () => {
  expect(complaintsAbout(USAGE)).toEqual([]);
});

it('declares the very values that are exported at run time', () => {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(DECLARATIONS));
  const valuesIn = (symbol) => checker.getPropertiesOfType(checker.getTypeOfSymbol(symbol));
  const namesIn = (symbol) => valuesIn(symbol).map(({ name }) => name);
  const functions = valuesIn(module).find(({ name }) => name === 'functions');
  expect(namesIn(module).sort()).toEqual(Object.keys(millrace).sort());
  expect(namesIn(functions).sort()).toEqual(Object.keys(millrace.functions).sort());
  expect(functions.getDocumentationComment(checker)).not.toEqual([]);
});
