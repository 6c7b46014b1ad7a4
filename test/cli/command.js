import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

export const inCheckout = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/**
 * Node takes twice as long to start if it has extra certificates to read, and no test needs them.
 * Nor may a command see whether npx started the tests.
 */
export const childEnvironment = (variables) => ({
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  npm_command: undefined,
  npm_config_call: undefined,
  npm_config_package: undefined,
  npm_config_yes: undefined,
  ...variables,
});

/** Starts a script of the checkout. The promise of its end also has the process, as `child`. */
export function start(script, args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [inCheckout(script), ...args], {
    cwd,
    env: childEnvironment(env),
  });
  const output = { stdout: '', stderr: '' };
  for (const name of Object.keys(output)) {
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  return Object.assign(ended, { child });
}

export const millrace = (args, options) => start('dist/cli/main.js', args, options);
