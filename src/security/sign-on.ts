import { audit } from './audit.js';
import { DECOY_HASH, passwordMatches } from './passwords.js';
import { atomically, type Desk, findUser } from './users.js';

const FAILURES_BEFORE_LOCK = 5;
const LOCK_MINUTES = 15;

const IS_UNLOCKED = "coalesce(locked_until, '-infinity') <= now()";

/** Counted after the password is checked, so that guesses made side by side cannot outrun the lock. */
async function countAttempt({ db }: Desk, id: string, isRight: boolean): Promise<string> {
  const [counted] = await db.query<{ locked: boolean }>(
    `update users set failed_sign_ons = case when $2 then 0 else (failed_sign_ons + 1) % $3 end,
       locked_until = case when not $2 and failed_sign_ons + 1 >= $3 then now() + $4 * interval '1 minute' end
     where id = $1 and ${IS_UNLOCKED} returning locked_until is not null as locked`,
    [id, isRight, FAILURES_BEFORE_LOCK, LOCK_MINUTES],
  );
  if (!counted) return 'try to sign on while locked out';
  if (isRight) return 'sign on';
  return counted.locked ? 'fail to sign on, and get locked out' : 'fail to sign on';
}

/** Gives the user's ID. Unknown, locked and mistaken users get the same answer after the same work. */
export async function signOn(
  outer: Desk,
  name: string,
  password: string,
): Promise<string | undefined> {
  const user = await findUser(outer.db, name, outer.today);
  const [account] = await outer.db.query<{ passwordHash: string }>(
    'select password_hash from users where id = $1',
    [user?.id ?? ''],
  );
  const isRight = await passwordMatches(password, account?.passwordHash ?? DECOY_HASH);
  if (!user) return undefined;
  return atomically({ ...outer, user }, async (desk) => {
    const action = await countAttempt(desk, user.id, isRight);
    await audit(desk, { action, agency: user.agency ?? '', subject: `user ${user.id}` });
    return action === 'sign on' ? user.id : undefined;
  });
}

/** Gives the user's ID if the key is theirs. It is a sign-on only once the client has `proved` it. */
export async function signOnWithKey(
  desk: Desk,
  name: string,
  fingerprint: string,
  proved: boolean,
): Promise<string | undefined> {
  const user = await findUser(desk.db, name, desk.today);
  const keys = await desk.db.query(
    `select from user_keys join users on id = user_id where id = $1 and fingerprint = $2 and ${IS_UNLOCKED}`,
    [user?.id ?? '', fingerprint],
  );
  if (!user || keys.length === 0) return undefined;
  const entry = {
    action: 'sign on',
    agency: user.agency ?? '',
    subject: `user ${user.id}`,
    after: { fingerprint },
  };
  if (proved) await audit({ ...desk, user }, entry);
  return user.id;
}

export const DEMO_PASSWORD = 'greenbar';

export interface UserGroup {
  /** An agency and its profile, or ALL AGENCIES. */
  heading: string;
  ids: string[];
}

/** Who can sign on to a demo. Real books list nobody. */
export function demoUsers({ db }: Desk): Promise<UserGroup[]> {
  return db.query<UserGroup>(
    `select coalesce(a.profile || ' AGENCY ' || a.code, 'ALL AGENCIES') as heading,
       array_agg(u.id order by u.approval_level = 0, u.id) as ids
     from users u left join agencies a on a.code = u.agency
     where u.active and (select is_demo from settings)
     group by a.code order by a.code is null, count(*) desc, 1`,
  );
}

export async function hasDemoPasswords({ db }: Desk): Promise<boolean> {
  const accounts = await db.query<{ passwordHash: string }>(
    'select password_hash from users where active and (select is_demo from settings)',
  );
  for (const { passwordHash } of accounts)
    if (await passwordMatches(DEMO_PASSWORD, passwordHash)) return true;
  return false;
}
