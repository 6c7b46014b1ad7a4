import { readFileSync } from 'node:fs';
import { createSecureContext } from 'node:tls';
import { messageOf } from '../../schema/errors.js';
import { ServerFault } from '../fault.js';
import type { Tls } from './tls-options.js';

interface TlsFiles {
  readonly rejectUnauthorized: boolean;
  readonly ca: string | undefined;
  readonly cert: string | undefined;
  readonly key: string | undefined;
  readonly passphrase: string | undefined;
}

export function readPem(path: string): string {
  // The text of a key, given in place of its path, must not get into a message.
  if (path.includes('-----BEGIN')) {
    throw new ServerFault('connect', 'a certificate or a key is given as text', {
      hint: 'Give the path of a file that holds it.',
    });
  }
  let content: string;
  try {
    content = readFileSync(path, 'utf8');
  } catch (error) {
    throw new ServerFault('connect', messageOf(error));
  }
  if (!content.includes('-----BEGIN')) {
    throw new ServerFault('connect', `${path} is not a PEM file`, {
      hint: 'Convert it with openssl. Java key stores and DER files are not read.',
    });
  }
  return content;
}

/** What Node's TLS needs. The files are read for each connection, so that renewed ones count. */
export function tlsFiles(tls: Tls): TlsFiles {
  const [ca, cert, key] = [tls.authorityFile, tls.certificateFile, tls.keyFile].map((path) =>
    path ? readPem(path) : undefined,
  );
  const files = { ca, cert, key, passphrase: tls.keyPassword };
  try {
    // The drivers would meet this in the middle of a handshake.
    if (key) {
      createSecureContext(files);
    }
  } catch (error) {
    const { reason = messageOf(error) } = error as { reason?: string };
    throw new ServerFault('connect', `the client's certificate and key cannot be used: ${reason}`, {
      hint: 'Check that sslkey belongs to sslcert, and give sslpassword if the key has one.',
    });
  }
  return { ...files, rejectUnauthorized: tls.verifies !== 'nothing' };
}
