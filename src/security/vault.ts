import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { onlyRow } from '../db/database.js';
import { refuse } from '../values/refusal.js';
import type { Desk } from './users.js';

// A sealed value is `1:TAIL:PRINT:BOX`. TAIL is the last few characters, which anyone may see.
// PRINT is a keyed hash, by which equal values are found. BOX is the value under AES-256-GCM.
// The key is in a file, so that neither the database nor a dump of it is enough to open one.

const [KEY_BYTES, NONCE_BYTES, TAG_BYTES, TAIL_LENGTH] = [32, 12, 16, 4];
const STARS = '*****';

export interface Vault {
  seal(plain: string): string;
  open(sealed: string): string;
}

export const masked = (sealed: string): string => sealed && STARS + sealed.split(':')[1];

/** The same, in SQL. */
export const maskOf = (column: string): string =>
  `case when ${column} = '' then '' else '${STARS}' || split_part(${column}, ':', 2) end`;

/** SQL for the part of a sealed value by which equal ones are found. */
export const printOf = (column: string): string => `split_part(${column}, ':', 3)`;

export const holdSame = (one: string, other: string): boolean =>
  one.split(':')[2] === other.split(':')[2];

/** It appears whole or not at all, and of two made at once, one wins. */
function createKeyFile(file: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  const draft = `${file}.${randomBytes(6).toString('hex')}`;
  fs.writeFileSync(draft, `${randomBytes(KEY_BYTES).toString('base64')}\n`, {
    mode: 0o600,
    flush: true,
  });
  try {
    fs.linkSync(draft, file);
  } catch (error) {
    if (!fs.existsSync(file)) throw error;
  } finally {
    fs.rmSync(draft);
  }
}

/** The first use makes the key and ties the books to it. Later, any other key is refused. */
export async function openVault({ db, keyFile = '' }: Desk): Promise<Vault> {
  const known = async (): Promise<string | null> =>
    (await onlyRow<{ keyCheck: string | null }>(db, 'select key_check from settings')).keyCheck;
  const isFirst = (await known()) === null;
  if (!fs.existsSync(keyFile)) {
    if (!isFirst)
      refuse(`THE KEY TO TAX IDS AND ACCOUNTS IS MISSING; SUPPORT MUST RESTORE ${keyFile}`);
    createKeyFile(keyFile);
  }
  const key = Buffer.from(fs.readFileSync(keyFile, 'utf8'), 'base64');
  const derived = (use: string): Buffer => Buffer.from(hkdfSync('sha256', key, '', use, KEY_BYTES));
  const check = derived('check').toString('hex');
  const isWhole = key.length === KEY_BYTES;
  if (isFirst && isWhole)
    await db.query('update settings set key_check = $1 where key_check is null', [check]);
  if (!isWhole || (await known()) !== check)
    refuse(`${keyFile} IS NOT THE KEY OF THESE BOOKS; SUPPORT MUST RESTORE IT`);
  const [boxKey, printKey] = [derived('box'), derived('print')];
  return {
    seal(plain) {
      const nonce = randomBytes(NONCE_BYTES);
      const cipher = createCipheriv('aes-256-gcm', boxKey, nonce);
      const text = Buffer.concat([cipher.update(plain, 'utf8'), cipher.final()]);
      const print = createHmac('sha256', printKey).update(plain).digest('base64url').slice(0, 22);
      const tail = plain.slice(plain.length - Math.min(TAIL_LENGTH, plain.length >> 1));
      return [
        '1',
        tail,
        print,
        Buffer.concat([nonce, cipher.getAuthTag(), text]).toString('base64url'),
      ].join(':');
    },
    open(sealed) {
      const box = Buffer.from(sealed.split(':')[3] ?? '', 'base64url');
      const decipher = createDecipheriv('aes-256-gcm', boxKey, box.subarray(0, NONCE_BYTES), {
        authTagLength: TAG_BYTES,
      });
      decipher.setAuthTag(box.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      return Buffer.concat([
        decipher.update(box.subarray(NONCE_BYTES + TAG_BYTES)),
        decipher.final(),
      ]).toString();
    },
  };
}
