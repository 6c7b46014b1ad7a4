// Installs the pinned Spark and pyarrow into .venv, unless they are there. It needs Python 3.10 and Java 17, or later.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SPARK_VERSION = '4.3.0';
const PACKAGES = [`pyspark==${SPARK_VERSION}`, 'pyarrow==22.0.0'];

const environment = fileURLToPath(new URL('../../.venv', import.meta.url));
const python = join(environment, 'bin', 'python');

/** Gives the path of a Python that has pyspark and pyarrow. */
export function installSpark() {
  if (
    spawnSync(process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java', [
      '-version',
    ]).status !== 0
  ) {
    throw new Error(
      'Spark needs Java 17 or later. On Debian: apt-get install default-jre-headless',
    );
  }
  const query =
    "import importlib.metadata as m; print(*(f'{n}=={m.version(n)}' for n in ('pyspark', 'pyarrow')))";
  if (
    spawnSync(python, ['-c', query], { encoding: 'utf8' }).stdout?.trim() !== PACKAGES.join(' ')
  ) {
    const shown = { stdio: ['ignore', 2, 2] };
    execFileSync('python3', ['-m', 'venv', environment], shown);
    execFileSync(python, ['-m', 'pip', 'install', '--quiet', ...PACKAGES], shown);
  }
  return python;
}

/** Keeps Spark on the loopback interface, and the host's zone and locale out of its answers. */
export function sparkEnvironment() {
  return {
    ...process.env,
    // Even an empty one would make pyspark a client of Spark Connect.
    SPARK_REMOTE: undefined,
    TZ: 'UTC',
    LC_ALL: 'C.UTF-8',
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: python,
    PYTHONPATH: fileURLToPath(new URL('.', import.meta.url)),
    // Python would leave a __pycache__ there.
    PYTHONDONTWRITEBYTECODE: '1',
  };
}
