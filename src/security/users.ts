import type { Database } from '../db/database.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';

const deeds = {
  inquire: 'SEE THE BOOKS',
  key: 'KEY OR CHANGE BATCHES',
  release: 'APPROVE OR RELEASE BATCHES',
  override: 'OVERRIDE EDITS: THAT IS FOR CENTRAL USERS',
  cancel: 'CANCEL PAYMENTS: THAT IS FOR CENTRAL USERS',
  close: 'CLOSE A MONTH: THAT IS FOR CENTRAL USERS',
};

export type Permission = keyof typeof deeds;

export const permissions = Object.keys(deeds) as Permission[];

/** The length of each kind of code in a profile, by the name of its element. */
export type CodeWidths = Record<string, number>;

export interface User {
  id: string;
  /** Null for a central user, who works in every agency. */
  agency: string | null;
  profile: string | null;
  codeWidths: CodeWidths;
  approvalLevel: number;
  /** Blank to leave what they print in the spool. */
  printerId: string;
  permissions: Permission[];
}

/** Who is working, from where, on which books and on what day. */
export interface Desk {
  db: Database;
  user: User;
  /** For the audit trail: an operating-system account or a network address. */
  origin: string;
  today: PlainDate;
}

/** The user at a terminal before sign-on. */
export const NOBODY: User = {
  id: '',
  agency: '',
  profile: null,
  codeWidths: {},
  approvalLevel: 0,
  printerId: '',
  permissions: [],
};

/** The cycle, or whoever runs a command without naming a user. They can only read. */
export const systemUser = (id: string): User => ({
  ...NOBODY,
  id,
  agency: null,
  permissions: ['inquire'],
});

export async function findUser(db: Database, id: string): Promise<User | undefined> {
  const [user] = await db.query<User>(
    `select u.id, u.agency, a.profile, coalesce(p.code_widths, '{}') as code_widths,
       u.approval_level, u.printer_id, r.permissions
     from users u
     join roles r on r.name = u.role
     left join agencies a on a.code = u.agency
     left join profiles p on p.name = a.profile
     where u.id = $1 and u.active`,
    // The ID may come straight from the network, and Postgres refuses text with a NUL in it.
    [id.toUpperCase().replaceAll('\0', '?')],
  );
  return user;
}

export const may = (user: User, permission: Permission): boolean =>
  user.permissions.includes(permission);

export const denial = (user: User, permission: Permission): string =>
  `${user.id} MAY NOT ${deeds[permission]}`;

export const worksIn = (user: User, agency: string): boolean =>
  user.agency === null || user.agency === agency;

/** Every domain function that a user can reach passes through here. */
export function authorize(user: User, permission: Permission, agency?: string): void {
  if (!may(user, permission)) refuse(denial(user, permission));
  if (agency !== undefined && !worksIn(user, agency)) {
    refuse(`${user.id} IS AUTHORIZED FOR AGENCY ${user.agency} ONLY, NOT ${agency}`, 'agency');
  }
}

/** Runs `work` with the desk's database replaced by a transaction on it. */
export const atomically = <Result>(
  desk: Desk,
  work: (desk: Desk) => Promise<Result>,
): Promise<Result> => desk.db.transaction((db) => work({ ...desk, db }));
