import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const KEY_PASSWORD = 'open sesame';

/**
 * Makes NAME.pem and NAME.key for two authorities, `authority` and `stranger`, and from the first
 * for `server`, which is 127.0.0.1, and for `client`, whose key has a password.
 */
export function makeCertificates() {
  const root = mkdtempSync(join(tmpdir(), 'millrace-certificates-'));
  const make = (name, ...args) => {
    const key = [
      '-newkey',
      'ec',
      '-pkeyopt',
      'ec_paramgen_curve:prime256v1',
      '-keyout',
      `${name}.key`,
    ];
    const certificate = ['-x509', '-days', '2', '-subj', `/CN=${name}`, '-out', `${name}.pem`];
    execFileSync('openssl', ['req', ...key, ...certificate, ...args], { cwd: root, stdio: 'pipe' });
  };
  const signed = [
    '-CA',
    'authority.pem',
    '-CAkey',
    'authority.key',
    '-addext',
    'basicConstraints=CA:FALSE',
  ];
  make('authority', '-nodes');
  make('stranger', '-nodes');
  make('server', '-nodes', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
  make('client', '-passout', `pass:${KEY_PASSWORD}`, ...signed);
  return {
    path: (name) => join(root, name),
    text: (name) => readFileSync(join(root, name), 'utf8'),
    remove: () => rmSync(root, { recursive: true }),
  };
}
