// Bundles build into the scripts in dist/parts, the modules that start them, and dist/index.d.ts.
import { once } from 'node:events';
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { rollup } from 'rollup';
import { isLibrary, libraries, licencesOf } from './libraries.js';

const ENTRIES = {
  index: { source: 'index.js', target: 'index.js' },
  worker: { source: 'transforms/modules/worker.js', target: 'worker.js' },
  main: { source: 'cli/main.js', target: 'cli/main.js', isCommand: true },
};

/** Gives each part the form that src/loader.ts runs. */
const asScripts = {
  name: 'as-scripts',
  transform: (code, id) => (isLibrary(id) ? null : code.replace(/^#!.*/, '')),
  resolveImportMeta: (property) => (property === 'url' ? 'moduleUrl' : null),
  renderDynamicImport: ({ targetModuleId, targetChunk }) =>
    targetModuleId && targetChunk ? null : { left: 'importModule(', right: ')' },
  renderChunk: (code) => `(function (exports, require, importModule, moduleUrl) {${code}\n})\n`,
};

function starterOf({ name, fileName, exports }) {
  const { isCommand } = ENTRIES[name];
  const loader = `import { loadPart } from '${isCommand ? '..' : '.'}/loader.js';`;
  const part = `loadPart('${fileName}')`;
  if (isCommand) {
    return ['#!/usr/bin/env node', loader, `await ${part}.finished;`];
  }
  const exportOf = (key) =>
    key === 'default' ? 'export default part.default;' : `export const ${key} = part.${key};`;
  return [loader, `const part = ${part};`, ...exports.map(exportOf)];
}

async function bundleCode(root) {
  const write = (name, text) => {
    const path = join(root, 'dist', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  };
  const modules = await rollup({
    input: Object.fromEntries(
      Object.entries(ENTRIES).map(([name, { source }]) => [name, join(root, 'build', source)]),
    ),
    plugins: [libraries, asScripts],
    onwarn: (warning, warn) => {
      const isOfLibrary = isLibrary(warning.id ?? '');
      return warning.code === 'CIRCULAR_DEPENDENCY' || isOfLibrary || warn(warning);
    },
  });
  const { output } = await modules.write({
    dir: join(root, 'dist', 'parts'),
    format: 'cjs',
    exports: 'named',
    entryFileNames: '[name].js',
    chunkFileNames: '[name].js',
    generatedCode: 'es2015',
    externalLiveBindings: false,
    hoistTransitiveImports: false,
    minifyInternalExports: false,
  });
  await modules.close();
  for (const chunk of output.filter(({ isEntry }) => isEntry)) {
    write(ENTRIES[chunk.name].target, `${starterOf(chunk).join('\n')}\n`);
  }
  copyFileSync(join(root, 'build', 'loader.js'), join(root, 'dist', 'loader.js'));
  write('THIRD-PARTY-LICENSES', licencesOf(output.flatMap(({ moduleIds }) => moduleIds)));
}

export async function bundle(root) {
  // On a thread of its own, so that the build does not take longer for it.
  const declarations = new Worker(new URL('declarations-worker.js', import.meta.url), {
    workerData: [join(root, 'build', 'types'), join(root, 'dist', 'index.d.ts')],
  });
  await Promise.all([once(declarations, 'exit'), bundleCode(root)]);
}
