// Makes one file of the declarations that index.d.ts leads to, and a report of them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = fileURLToPath(new URL('../..', import.meta.url));

const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path, 'utf8')));

/** Where tsc has stripped an internal constructor, `new Column()` would compile. Errors inherit theirs. */
function withClosedConstructors(text) {
  return text.replace(/^(export declare class .*\{\n)([^]*?^\})/gm, (whole, head, body) =>
    /^ {4}(private |protected )?constructor\(/m.test(body) || /extends \w*Error /.test(head)
      ? whole
      : `${head}    private constructor();\n${body}`,
  );
}

/** API Extractor drops the comment of an `export * as`. */
function withNamespaceComments(text, entryText) {
  const commented = entryText.matchAll(/^(\/\*\*\n(?: \*.*\n)+)export \* as (\w+) /gm);
  return [...commented].reduce((result, [, comment, name]) => {
    const head = `export declare namespace ${name} `;
    return result.replace(head, () => comment + head);
  }, text);
}

function extract(entry, target) {
  const inReport = { logLevel: 'warning', addToApiReportFile: true };
  const compilerOptions = {
    strict: true,
    module: 'NodeNext',
    lib: ['ES2023'],
    types: ['node'],
    skipLibCheck: true,
  };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: entry,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
      dtsRollup: { enabled: true, untrimmedFilePath: target },
      apiReport: {
        enabled: true,
        reportFileName: 'millrace',
        reportFolder: dirname(entry),
        reportTempFolder: dirname(entry),
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        tsdocMessageReporting: { default: inReport },
        extractorMessageReporting: {
          default: inReport,
          'ae-missing-release-tag': { logLevel: 'none' },
        },
      },
    },
  });
  const messageCallback = (message) => {
    message.handled = message.logLevel !== 'error';
  };
  if (!Extractor.invoke(config, { localBuild: true, messageCallback }).succeeded) {
    throw new Error('The public declarations could not be rolled up');
  }
}

/** Writes the declarations to `target`, and millrace.api.md into the folder. */
export function rollUp(folder, target) {
  const entry = join(folder, 'index.d.ts');
  for (const name of readdirSync(folder, { recursive: true })) {
    if (name.endsWith('.d.ts')) {
      rewrite(join(folder, name), withClosedConstructors);
    }
  }
  extract(entry, target);
  rewrite(target, (text) => withNamespaceComments(text, readFileSync(entry, 'utf8')));
}
