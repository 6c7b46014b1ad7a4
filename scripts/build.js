// Compiles src to dist, unless dist is already made from these very sources.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const stampPath = join(root, 'node_modules', '.millrace-build');
const command = join(root, 'dist', 'cli', 'main.js');

const sources = readdirSync(join(root, 'src'), { recursive: true }).map((name) =>
  join('src', name),
);
const hash = createHash('sha256');
for (const name of ['tsconfig.json', 'package.json', ...sources.sort()]) {
  if (statSync(join(root, name)).isFile()) {
    hash.update(name).update(readFileSync(join(root, name)));
  }
}
const stamp = hash.digest('hex');

if (!existsSync(command) || !existsSync(stampPath) || readFileSync(stampPath, 'utf8') !== stamp) {
  rmSync(stampPath, { force: true });
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [compiler], { cwd: root, stdio: ['ignore', 2, 2] });
  chmodSync(command, 0o755);
  writeFileSync(stampPath, stamp);
}
