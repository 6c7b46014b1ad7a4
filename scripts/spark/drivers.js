// Fetches the pinned JDBC drivers into .jars with Maven, unless they are there.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const DRIVERS = ['com.mysql:mysql-connector-j:9.7.0', 'org.postgresql:postgresql:42.7.15'];
const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy';

const folder = fileURLToPath(new URL('../../.jars', import.meta.url));

function fetchDriver(artifact) {
  if (spawnSync('mvn', ['--version']).status !== 0) {
    throw new Error('The JDBC drivers are fetched with Maven. On Debian: apt-get install maven');
  }
  const args = [
    '--batch-mode',
    '--quiet',
    COPY_GOAL,
    `-Dartifact=${artifact}`,
    `-DoutputDirectory=${folder}`,
  ];
  execFileSync('mvn', args, { cwd: tmpdir(), stdio: ['ignore', 2, 2] });
}

/** Gives the paths of the jars. */
export function installDrivers() {
  return DRIVERS.map((artifact) => {
    const [, name, version] = artifact.split(':');
    const path = join(folder, `${name}-${version}.jar`);
    if (!existsSync(path)) {
      fetchDriver(artifact);
    }
    return path;
  });
}
