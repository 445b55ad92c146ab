import { randomInt } from 'node:crypto';
import { type Database, onlyRow } from '../db/database.js';
import { refuse } from '../values/refusal.js';
import { audit } from './audit.js';
import { hashPassword } from './passwords.js';
import { signOn } from './sign-on.js';
import { atomically, type Desk, findUser } from './users.js';

// Whoever can open the database owns it, so `greenbar user` needs no permission for these.

const PASSWORD_LENGTHS = { least: 8, most: 40 };

export interface UserKey {
  fingerprint: string;
  comment: string;
}

async function knownUser(
  { db }: Desk,
  name: string,
): Promise<{ id: string; agency: string | null }> {
  const user = await findUser(db, name);
  if (!user) throw new Error(`There is no user ${name}. Check the ID.`);
  return user;
}

/** Runs one statement on a user, whose ID is $1, and says whether it changed anything. */
function amend(
  outer: Desk,
  name: string,
  action: string,
  sql: string,
  given: string[],
  after?: object,
): Promise<boolean> {
  return atomically(outer, async (desk) => {
    const { id, agency } = await knownUser(desk, name);
    const changed = await desk.db.query(`${sql} returning 1`, [id, ...given]);
    if (changed.length > 0)
      await audit(desk, { action, agency: agency ?? '', subject: `user ${id}`, after });
    return changed.length > 0;
  });
}

const UNLOCKED = 'failed_sign_ons = 0, locked_until = null';

function checkPassword(password: string): void {
  const { least, most } = PASSWORD_LENGTHS;
  if (password.length < least || password.length > most || password !== password.trim()) {
    refuse(
      `A password has ${least} to ${most} characters, with no space at either end.`,
      'password',
    );
  }
}

/** A user who has yet to choose their own password must still do so. */
export async function setPassword(desk: Desk, name: string, password: string): Promise<void> {
  checkPassword(password);
  const sql = `update users set password_hash = $2, ${UNLOCKED} where id = $1`;
  await amend(desk, name, 'set password', sql, [await hashPassword(password)]);
}

// No two of these look alike, and all are on a 3270 keyboard.
const PASSWORD_LETTERS = 'abcdefghjkmnpqrstuvwxyz23456789';

/** Gives a user a random password, which they must change when they sign on, and returns it. */
export async function issuePassword(desk: Desk, name: string): Promise<string> {
  const group = (): string =>
    Array.from({ length: 4 }, () => PASSWORD_LETTERS[randomInt(PASSWORD_LETTERS.length)]).join('');
  const password = [group(), group(), group()].join('-');
  const sql = `update users set password_hash = $2, must_change_password = true, ${UNLOCKED} where id = $1`;
  await amend(desk, name, 'issue password', sql, [await hashPassword(password)]);
  return password;
}

/** The old password is tried as a sign-on, so that guesses at it lead to a lock-out. */
export async function changeOwnPassword(desk: Desk, old: string, password: string): Promise<void> {
  checkPassword(password);
  if (password === old) refuse('MUST DIFFER FROM THE OLD ONE', 'password');
  if (!(await signOn(desk, desk.user.id, old))) refuse('IS WRONG, OR YOU ARE LOCKED OUT', 'old');
  const sql = 'update users set password_hash = $2, must_change_password = false where id = $1';
  await amend(desk, desk.user.id, 'change password', sql, [await hashPassword(password)]);
}

export const unlock = (desk: Desk, name: string): Promise<boolean> =>
  amend(
    desk,
    name,
    'unlock user',
    `update users set ${UNLOCKED} where id = $1 and locked_until > now()`,
    [],
  );

export const addKey = (desk: Desk, name: string, key: UserKey): Promise<boolean> =>
  amend(
    desk,
    name,
    'add key',
    'insert into user_keys values ($1, $2, $3) on conflict do nothing',
    [key.fingerprint, key.comment],
    key,
  );

export const removeKey = (desk: Desk, name: string, fingerprint: string): Promise<boolean> =>
  amend(
    desk,
    name,
    'remove key',
    'delete from user_keys where user_id = $1 and fingerprint = $2',
    [fingerprint],
    { fingerprint },
  );

export async function keysOf(desk: Desk, name: string): Promise<UserKey[]> {
  const { id } = await knownUser(desk, name);
  return desk.db.query<UserKey>(
    'select fingerprint, comment from user_keys where user_id = $1 order by 1',
    [id],
  );
}

/** The servers' SSH key. The first server to ask supplies it. */
export async function hostKey(db: Database, candidate: string): Promise<string> {
  await db.query('insert into ssh_host_key (private_key) values ($1) on conflict do nothing', [
    candidate,
  ]);
  return (await onlyRow<{ privateKey: string }>(db, 'select private_key from ssh_host_key'))
    .privateKey;
}

export async function setPrinter(desk: Desk, name: string, printerId: string): Promise<void> {
  const sql = 'update users set printer_id = $2 where id = $1';
  await amend(desk, name, 'set printer', sql, [printerId], { printerId });
}
