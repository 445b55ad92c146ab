import { refuse } from '../values/refusal.js';
import { audit } from './audit.js';
import {
  type Access,
  agenciesOf,
  atomically,
  authorize,
  denial,
  type Desk,
  findUser,
  may,
  type Permission,
  type User,
  worksIn,
} from './users.js';

/** What a screen's file says about who may use it. */
export interface Guarded {
  id: string;
  /** The permission that opens it. Blank opens it to everyone. */
  needs: string;
  /** The permissions that its changes take. Access to change it gives the first, on this screen. */
  changes: string[];
  /** The menu type that a user must have, if any. */
  menuType?: string;
  /** The shipped screen whose work this one does. Its access applies here too. */
  base?: Guarded;
}

const READING: string[] = ['inquire', 'audit', 'reveal', 'payroll'] satisfies Permission[];

/** The access that a user's permissions give. */
function usualAccess(user: User, { needs, changes, base, menuType }: Guarded): Access {
  const has = (permission: string): boolean => may(user, permission as Permission);
  if (base) return needs === base.needs || has(needs) ? accessTo(user, base) : '';
  if (menuType && menuType !== user.menuType) return '';
  if (changes.some(has)) return '2';
  return needs === '' || has(needs) ? '0' : '';
}

export const accessTo = (user: User, screen: Guarded): Access =>
  user.screens[screen.id] ?? usualAccess(user, screen);

/** Why the user may not open the screen, if they may not. */
export function screenDenial(user: User, screen: Guarded): string | undefined {
  if (accessTo(user, screen) !== '') return undefined;
  const { id, needs, base } = screen;
  if (base && !(id in user.screens) && accessTo(user, base) === '') return screenDenial(user, base);
  if (!(id in user.screens) && screen.menuType && screen.menuType !== user.menuType)
    return `IT TAKES MENU TYPE ${screen.menuType}, WHICH AN ADMINISTRATOR GIVES ON S96A`;
  return id in user.screens
    ? `${user.id} HAS NO ACCESS TO THIS SCREEN`
    : denial(user, needs as Permission);
}

/** The user with the permissions that they have on this screen, and in the imports that stand for it. */
export function onScreen(user: User, screen: Guarded): User {
  const refusal = screenDenial(user, screen);
  if (refusal) refuse(`${screen.id}: ${refusal}`);
  const access = user.screens[screen.id] ?? user.screens[screen.base?.id ?? ''];
  if (access === undefined) return user;
  const reads = READING.includes(screen.needs) ? screen.needs : 'inquire';
  const permissions =
    access === '0'
      ? [reads, ...user.permissions.filter((each) => READING.includes(each))]
      : [reads, ...user.permissions, ...screen.changes.slice(0, 1)];
  return { ...user, access, permissions: permissions as Permission[] };
}

/** An administrator who has agencies looks after only the users who work within them. */
export const oversees = (administrator: User, agencies: string[] | null): boolean =>
  agencies?.every((agency) => worksIn(administrator, agency)) ?? administrator.agency === null;

/** The rights that reach beyond a user's own agencies. */
export const STATEWIDE_RIGHTS: string[] = [
  'close',
  'cycle',
  'statewide',
  'vendors',
  'bank',
  'reveal',
] satisfies Permission[];

export const BEYOND_AGENCY =
  'THAT REACHES EVERY AGENCY, SO ONLY AN ADMINISTRATOR OF ALL OF THEM GIVES IT';

export const OWN_PROFILE = 'NOBODY CHANGES THEIR OWN PROFILE; ASK ANOTHER ADMINISTRATOR';

export async function viewedUser({ db, user }: Desk, id: string): Promise<User> {
  if (!may(user, 'administer')) authorize(user, 'audit');
  const found = await findUser(db, id);
  return found && oversees(user, agenciesOf(found))
    ? found
    : refuse(`USER ${id} IS NOT ON FILE`, 'id');
}

/** For a change to a user, inside its transaction. */
export async function lockOtherUser(desk: Desk, id: string): Promise<User> {
  authorize(desk.user, 'administer');
  if (id === desk.user.id) refuse(OWN_PROFILE, 'id');
  await desk.db.query('select from users where id = $1 for no key update', [id]);
  return viewedUser(desk, id);
}

/** Sets a user's access to some screens. Only what differs from their permissions is kept. */
export function setAccess(
  outer: Desk,
  id: string,
  changes: [Guarded, Access | null][],
): Promise<User> {
  return atomically(outer, async (desk) => {
    const user = await lockOtherUser(desk, id);
    const screens = { ...user.screens };
    for (const [screen, wanted] of changes) {
      const access = wanted && screen.changes.length === 0 ? '0' : wanted;
      const isStatewide = Number(access) > 0 && STATEWIDE_RIGHTS.includes(screen.changes[0] ?? '');
      if (isStatewide && desk.user.agency !== null) refuse(`${screen.id}: ${BEYOND_AGENCY}`);
      if (access === null || access === usualAccess(user, screen)) delete screens[screen.id];
      else screens[screen.id] = access;
    }
    await desk.db.query('update users set screens = $2 where id = $1', [id, screens]);
    const levels = (of: User): object =>
      Object.fromEntries(changes.map(([screen]) => [screen.id, accessTo(of, screen) || 'NONE']));
    const changed = { ...user, screens };
    const entry = { action: 'change access', agency: user.agency ?? '', subject: `user ${id}` };
    await audit(desk, { ...entry, before: levels(user), after: levels(changed) });
    return changed;
  });
}
