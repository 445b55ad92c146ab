import { type Database, often, type Pace } from '../db/database.js';
import type { PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';

const deeds = {
  inquire: 'SEE THE BOOKS',
  key: 'KEY OR CHANGE BATCHES',
  release: 'APPROVE OR RELEASE BATCHES',
  override: 'OVERRIDE EDITS: THAT IS FOR CENTRAL USERS',
  cancel: 'CANCEL PAYMENTS: THAT IS FOR CENTRAL USERS',
  close: 'CLOSE A MONTH: THAT IS FOR CENTRAL USERS',
  tables: 'CHANGE TABLES',
  statewide: 'CHANGE STATEWIDE TABLES: THAT IS FOR CENTRAL USERS',
  vendors: 'CHANGE VENDORS',
  bank: 'APPROVE BANK ACCOUNTS',
  reveal: 'SEE TAX IDS AND ACCOUNT NUMBERS',
  audit: 'SEE THE AUDIT TRAIL OR SECURITY PROFILES',
  administer: 'CHANGE USERS OR SETTINGS: THAT IS FOR ADMINISTRATORS',
  errors: 'RELEASE A BATCH THAT HAS ERRORS: THAT TAKES RELEASE LEVEL 3',
  cycle: 'START THE CYCLE: THAT IS FOR CENTRAL USERS',
  payroll: 'SEE THE PAYROLL',
  pay: 'CHANGE THE PAYROLL',
};

export type Permission = keyof typeof deeds;

export const permissions = Object.keys(deeds) as Permission[];

/** The length of each kind of code in a profile, by the name of its element. */
export type CodeWidths = Record<string, number>;

/** None, inquiry, change, or change and delete. */
export type Access = '' | '0' | '1' | '2';

export interface User {
  id: string;
  /** Null for a central user, who works in every agency. */
  agency: string | null;
  otherAgencies: string[];
  profile: string | null;
  codeWidths: CodeWidths;
  approvalLevel: number;
  /** Blank to leave what they print in the spool. */
  printerId: string;
  permissions: Permission[];
  /** Which disbursement methods they may key. */
  disbursementLevel: string;
  /** The screens on which their access is not what their permissions would give. */
  screens: Record<string, Access>;
  /** Set while they are on one of those screens. */
  access?: Access;
  mustChangePassword: boolean;
  /** 0 is the standard menus, 1 the limited one, and 2 adds the pending cash file. */
  menuType: string;
}

/** Who is working, from where, on which books and on what day. */
export interface Desk {
  db: Database;
  user: User;
  /** For the audit trail: an operating-system account or a network address. */
  origin: string;
  today: PlainDate;
  /** Where the key to tax IDs and account numbers is kept. */
  keyFile?: string;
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
  otherAgencies: [],
  disbursementLevel: '',
  screens: {},
  mustChangePassword: false,
  menuType: '0',
};

/** The cycle, or whoever runs a command without naming a user. They can only read. */
export const systemUser = (id: string): User => ({
  ...NOBODY,
  id,
  agency: null,
  permissions: ['inquire', 'audit', 'payroll'],
});

/** SQL for the permissions of user `u`, whose role is `r`. */
export const PERMISSIONS =
  'array(select unnest(r.permissions || u.granted) except select unnest(u.withheld))';

/** An ID may come straight from the network, and Postgres refuses text with a NUL in it. */
export const storedId = (id: string): string => id.toUpperCase().replaceAll('\0', '?');

/** With a date, only a user who is in force on it. Fields are narrowed only if one profile serves. */
export async function findUser(
  db: Database,
  id: string,
  today?: PlainDate,
): Promise<User | undefined> {
  const [user] = await db.query<User>(
    often(`select u.id, u.agency, u.other_agencies, a.profile, u.approval_level, u.disbursement_level,
       u.printer_id, u.menu_type, u.screens, u.must_change_password, ${PERMISSIONS} as permissions,
       case when a.profile is null or exists (select from agencies o
              where o.code = any (u.other_agencies) and o.profile <> a.profile) then '{}'
         else p.code_widths end as code_widths
     from users u
     join roles r on r.name = u.role
     left join agencies a on a.code = u.agency
     left join profiles p on p.name = a.profile
     where u.id = $1 and ($2::date is null or (u.active and daterange(u.start_date, u.end_date, '[]') @> $2::date))`),
    [storedId(id), today],
  );
  return user;
}

export const may = (user: User, permission: Permission): boolean =>
  user.permissions.includes(permission);

export const denial = (user: User, permission: Permission): string =>
  user.access === '0'
    ? `${user.id} MAY ONLY INQUIRE ON THIS SCREEN`
    : `${user.id} MAY NOT ${deeds[permission]}`;

/** Null for a central user. */
export const agenciesOf = ({ agency, otherAgencies }: User): string[] | null =>
  agency === null ? null : [agency, ...otherAgencies];

export const worksIn = (user: User, agency: string): boolean =>
  agenciesOf(user)?.includes(agency) ?? true;

/** Every domain function that a user can reach passes through here. */
export function authorize(user: User, permission: Permission, agency?: string): void {
  if (!may(user, permission)) refuse(denial(user, permission));
  if (agency !== undefined && !worksIn(user, agency)) {
    refuse(
      `${user.id} IS AUTHORIZED FOR AGENCY ${agenciesOf(user)?.join(', ')} ONLY, NOT ${agency}`,
      'agency',
    );
  }
}

export function authorizeDeletion({ id, access }: User): void {
  if (access === '1') refuse(`${id} MAY NOT DELETE ON THIS SCREEN`);
}

/** Runs `work` with the desk's database replaced by a transaction on it. */
export const atomically = <Result>(
  desk: Desk,
  work: (desk: Desk) => Promise<Result>,
  pace?: Pace,
): Promise<Result> => desk.db.transaction((db) => work({ ...desk, db }), pace);
