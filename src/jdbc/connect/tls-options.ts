/** The spellings of TLS in MySQL's and PostgreSQL's drivers, and the one meaning that they add up to. */
import { z } from 'zod';
import { flag, OptionError, text } from '../../schema/options.js';

export interface Tls {
  readonly verifies: 'host' | 'authority' | 'nothing';
  readonly authorityFile: string | undefined;
  readonly certificateFile: string | undefined;
  readonly keyFile: string | undefined;
  readonly keyPassword: string | undefined;
}

type Mode = Tls['verifies'] | 'off';

const MODES = new Map<string, Mode>([
  ['disable', 'off'],
  ['disabled', 'off'],
  ['require', 'host'],
  ['required', 'host'],
  ['verify-full', 'host'],
  ['verify-identity', 'host'],
  ['verify-ca', 'authority'],
  ['no-verify', 'nothing'],
  ['trust', 'nothing'],
]);

function modeNamed(name: string): Mode | undefined {
  return MODES.get(name.toLowerCase().replaceAll('_', '-'));
}

const toggle = z.preprocess(
  (value) => (value === '0' || value === '1' ? value === '1' : value),
  flag,
);

export const tlsOptions = z.object({
  sslmode: text
    .refine(modeNamed, {
      error:
        'expected verify-full, verify-ca, no-verify or disable, as TLS never falls back to plain text',
    })
    .optional()
    .describe(
      'verify-full (also require, REQUIRED, VERIFY_IDENTITY) checks the certificate and its host name, verify-ca only the certificate, and no-verify nothing. The default is disable.',
    ),
  ssl: toggle.optional().describe('true is sslmode=verify-full.'),
  useSSL: toggle.optional().describe('The same as ssl.'),
  requireSSL: toggle.optional().describe('true is sslmode=verify-full.'),
  verifyServerCertificate: flag.optional().describe('With TLS, false is sslmode=no-verify.'),
  trustServerCertificate: flag.optional().describe('With TLS, true is sslmode=no-verify.'),
  sslrootcert: text
    .optional()
    .describe("A PEM file of the authorities to trust, in place of Node's. It turns TLS on."),
  sslCa: text.optional().describe('The same as sslrootcert.'),
  sslcert: text.optional().describe("A PEM file with the client's certificate. It turns TLS on."),
  sslkey: text.optional().describe('A PEM file with the key of sslcert.'),
  sslpassword: text.optional().describe('The password of sslkey.'),
});

type TlsOptions = z.output<typeof tlsOptions>;

function contradiction(one: string, other: string): OptionError {
  return new OptionError(
    other,
    `The options "${one}" and "${other}" contradict each other`,
    'Say what you want with sslmode alone, in the URL or as an option.',
  );
}

/** The first option that asks for TLS, and the first that turns it off. */
function votesOf(options: TlsOptions, mode: Mode | undefined): (string | undefined)[] {
  const { ssl, useSSL, requireSSL, sslrootcert, sslCa, sslcert, sslkey, verifyServerCertificate } =
    options;
  const switches = { sslmode: mode && mode !== 'off', ssl, useSSL };
  const wishes = { ...switches, requireSSL, sslrootcert, sslCa, sslcert, sslkey };
  const against = Object.entries(switches).find(([, value]) => value === false)?.[0];
  const implied = verifyServerCertificate && !against ? 'verifyServerCertificate' : undefined;
  return [Object.entries(wishes).find(([, value]) => value)?.[0] ?? implied, against];
}

/** @param environment libpq's variables, which count where no option speaks of TLS. */
export function tlsOf(options: TlsOptions, environment: NodeJS.ProcessEnv): Tls | undefined {
  const given = modeNamed(options.sslmode ?? '');
  const [asking, refusing] = votesOf(options, given);
  if (asking && refusing) {
    throw contradiction(asking, refusing);
  }
  const { PGSSLMODE, PGSSLROOTCERT, PGSSLCERT, PGSSLKEY } = environment;
  const inherited = PGSSLMODE ? (modeNamed(PGSSLMODE) ?? 'host') : 'off';
  const mode = given ?? (asking ? 'host' : inherited);
  if (refusing || mode === 'off') {
    return undefined;
  }
  const isTrusting = options.verifyServerCertificate === false || options.trustServerCertificate;
  if (isTrusting && /^verify/i.test(options.sslmode ?? '')) {
    const name = options.trustServerCertificate
      ? 'trustServerCertificate'
      : 'verifyServerCertificate';
    throw contradiction('sslmode', name);
  }
  const [certificateFile, keyFile] = [options.sslcert ?? PGSSLCERT, options.sslkey ?? PGSSLKEY];
  if (!certificateFile !== !keyFile) {
    throw new OptionError(
      keyFile ? 'sslkey' : 'sslcert',
      'A client certificate needs both "sslcert" and "sslkey"',
    );
  }
  const authorityFile = options.sslrootcert ?? options.sslCa ?? PGSSLROOTCERT;
  return {
    verifies: isTrusting ? 'nothing' : mode,
    // libpq's word for the authorities that are trusted anyway.
    authorityFile: authorityFile === 'system' ? undefined : authorityFile,
    certificateFile,
    keyFile,
    keyPassword: options.sslpassword,
  };
}
