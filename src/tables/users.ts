import { issuePassword } from '../security/credentials.js';
import { DECOY_HASH } from '../security/passwords.js';
import {
  BEYOND_AGENCY,
  oversees,
  OWN_PROFILE,
  STATEWIDE_RIGHTS,
} from '../security/screen-access.js';
import { atomically, type Desk, PERMISSIONS, permissions } from '../security/users.js';
import {
  type Change,
  datesInOrder,
  differs,
  eachChange,
  listOf,
  type Row,
  STATUS,
  type Table,
  textOf,
} from './table.js';
import { agencyNamed } from './typed-rows.js';
import { saveRow } from './writing.js';

interface Role {
  name: string;
  permissions: string[];
  approvalLevel: number;
  disbursementLevel: string;
}

const flagsOf = (held: string[]): Row =>
  Object.fromEntries(
    permissions.map((permission) => [permission, held.includes(permission) ? 'Y' : 'N']),
  );

/** A new user, or one whose role changes, gets the role's rights, but for those typed at the same time. */
function startedFrom(role: Role, change: Change): Row {
  const { approvalLevel, disbursementLevel } = role;
  const usual = Object.entries({ ...flagsOf(role.permissions), approvalLevel, disbursementLevel });
  const isOpen = (name: string): boolean =>
    (differs(change, 'role') && !differs(change, name)) ||
    (name !== 'disbursementLevel' && textOf(change.row[name]) === '');
  return {
    ...change.row,
    ...Object.fromEntries(usual.filter(([name]) => isOpen(name))),
    usual: role.permissions.join(' '),
  };
}

const agenciesIn = ({ agency, otherAgencies }: Row): string[] | null =>
  agency ? [textOf(agency), ...listOf(otherAgencies)] : null;

const flagColumns = (rights: string[]): Table['columns'] =>
  Object.fromEntries(rights.map((right) => [right, { type: 'flag', kept: 'virtual' }]));

/** These come last, since the columns of an export never move. */
const LATER_RIGHTS = ['errors', 'cycle', 'payroll', 'pay'];

export const users: Table = {
  name: 'users',
  noun: 'user',
  screenId: 'S96A',
  sqlName: 'users',
  source: `select u.*, ${PERMISSIONS} as held from users u join roles r on r.name = u.role`,
  key: ['id'],
  columns: {
    id: { type: 'code', required: true, width: 12 },
    name: { type: 'text', required: true, width: 40 },
    role: { type: 'code', required: true, kept: 'virtual' },
    agency: { type: 'code', nullable: true },
    otherAgencies: { type: 'list', width: 50 },
    approvalLevel: { type: 'number', range: [0, 9] },
    disbursementLevel: { type: 'code', choices: ['0', '1', '2', '3'] },
    ...flagColumns(permissions.filter((each) => !LATER_RIGHTS.includes(each))),
    printerId: { type: 'code', width: 8 },
    status: STATUS,
    startDate: { type: 'date' },
    endDate: { type: 'date' },
    ...flagColumns(['errors', 'cycle']),
    menuType: { type: 'code', choices: ['0', '1', '2'], initial: '0' },
    ...flagColumns(['payroll', 'pay']),
  },
  owner: 'agency',
  reads: 'audit',
  changes: ['administer'],
  normalize: (rows, { widths }) =>
    rows.map((row) => ({
      ...row,
      ...('otherAgencies' in row && {
        otherAgencies: listOf(row.otherAgencies)
          .map((code) => agencyNamed(code, [...widths.keys()]))
          .join(' '),
      }),
    })),
  async complete(changes, { desk }) {
    const roles = await desk.db.query<Role>('select * from roles');
    return changes.map((change) => {
      const role = roles.find(({ name }) => name.toUpperCase() === change.row.role);
      return role ? startedFrom(role, change) : change.row;
    });
  },
  guard: (changes, { desk: { user } }) =>
    eachChange(changes, ({ row, before = row }) => ({
      id: row.id === user.id && OWN_PROFILE,
      agency:
        [row, before].some((each) => !oversees(user, agenciesIn(each))) &&
        `${user.id} LOOKS AFTER ONLY THE USERS OF THEIR OWN AGENCIES`,
    })),
  check: (changes, { desk: { user } }) =>
    eachChange(changes, (change) => {
      const given = STATEWIDE_RIGHTS.filter(
        (right) => change.row[right] === 'Y' && differs(change, right),
      );
      return Object.fromEntries(
        given.map((right) => [right, user.agency !== null && BEYOND_AGENCY]),
      );
    }),
  rules: [
    datesInOrder,
    {
      field: 'role',
      when: "select upper(string_agg(name, ', ' order by name)) from roles having not bool_or(name = t.role)",
      message: 'MUST BE ONE OF {found}',
    },
    {
      field: 'otherAgencies',
      when: 'select min(other) from unnest(t.other_agencies) other where other not in (select code from agencies)',
      message: '{found} IS NOT ON FILE',
    },
    {
      field: 'otherAgencies',
      when: "t.agency is null and t.other_agencies <> '{}'",
      message: 'A USER WITH NO AGENCY WORKS IN ALL OF THEM',
    },
  ],
  usedBy: {
    'THE AUDIT TRAIL': 'select from audit where user_id = t.id',
    'AN RD CODE': 'select from rd_codes where user_id = t.id',
    'A DROPPED SESSION': 'select from parked_places where user_id = t.id',
  },
  load: ({ role, held }) => ({
    role: (role as string).toUpperCase(),
    ...flagsOf(held as string[]),
  }),
  store({ row, before }) {
    const isUsual = (permission: string): boolean => listOf(row.usual).includes(permission);
    return {
      role: textOf(row.role).toLowerCase(),
      granted: permissions.filter((permission) => row[permission] === 'Y' && !isUsual(permission)),
      withheld: permissions.filter((permission) => row[permission] === 'N' && isUsual(permission)),
      ...(!before && { passwordHash: DECOY_HASH }),
    };
  },
};

/** Adds a user, and returns the password with which they sign on for the first time. */
export const addUser = (outer: Desk, row: Row): Promise<string> =>
  atomically(outer, async (desk) =>
    issuePassword(desk, textOf((await saveRow(desk, users, row)).id)),
  );
