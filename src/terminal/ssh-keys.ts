import { createHash } from 'node:crypto';
import ssh2, { type ParsedKey } from 'ssh2';

/** As `ssh-keygen -l` prints it. */
export const fingerprintOf = (publicKey: Buffer): string =>
  `SHA256:${createHash('sha256').update(publicKey).digest('base64').replace(/=+$/, '')}`;

export function parseKey(key: string | Buffer): ParsedKey | undefined {
  const parsed = ssh2.utils.parseKey(key) as ParsedKey | Error | undefined;
  return parsed instanceof Error ? undefined : parsed;
}

export function newHostKey(): string {
  // About one key in 256 starts with a zero byte, which ssh2 writes in a form it cannot read.
  for (;;) {
    const key = ssh2.utils.generateKeyPairSync('ed25519').private;
    if (parseKey(key)) return key;
  }
}
