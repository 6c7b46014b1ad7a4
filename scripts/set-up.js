// Makes a fresh clone ready: installs the dependencies if the lock file has changed, and builds.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));

function packagesIn(lockFile) {
  const path = join(root, lockFile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
// Optional packages are mostly binaries for other platforms, but the project's own suit any.
const wanted = Object.keys(packagesIn('package-lock.json')[''].optionalDependencies ?? {}).map(
  (name) => `node_modules/${name}`,
);
const isMissing = ([path, { version, optional }]) =>
  path !== '' && (!optional || wanted.includes(path)) && installed[path]?.version !== version;

if (Object.entries(packagesIn('package-lock.json')).some(isMissing)) {
  execSync('npm ci --include=dev', { cwd: root, stdio: 'inherit' });
}
await import('./build.js');
