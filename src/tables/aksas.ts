import { oversees, OWN_PROFILE } from '../security/screen-access.js';
import { agenciesOf, findUser } from '../security/users.js';
import { AGENCY, eachChange, listOf, STATUS, type Table, textOf } from './table.js';

const AUTHORITY = /^(1[1235]0(-[12]0)?|310(-(10|20|55))?|360(-(10|20|30|31|40))?)$/;

export const rdCodes: Table = {
  name: 'rd-codes',
  noun: 'RD code',
  screenId: 'SAU',
  sqlName: 'rd_codes',
  source: 'select r.*, u.name as user_name from rd_codes r join users u on u.id = r.user_id',
  key: ['code'],
  columns: {
    code: { type: 'digits', required: true, pad: 5 },
    holder: { type: 'code', required: true, width: 12, kept: 'virtual' },
    userName: { type: 'text', kept: 'derived' },
    transactions: { type: 'list', width: 70 },
    status: STATUS,
  },
  reads: 'inquire',
  changes: ['administer'],
  normalize: (rows) =>
    rows.map((row) =>
      'transactions' in row ? { ...row, transactions: listOf(row.transactions).join(' ') } : row,
    ),
  load: ({ userId }) => ({ holder: userId as string }),
  store: ({ row }) => ({ userId: row.holder }),
  async guard(changes, { desk }) {
    const ids = changes.flatMap(({ row, before = row }) => [
      textOf(row.holder),
      textOf(before.holder),
    ]);
    const users = await Promise.all(ids.map((id) => findUser(desk.db, id)));
    return eachChange(changes, ({ row, before = row }) => {
      const named = users.flatMap((user) =>
        user && [row.holder, before.holder].includes(user.id) ? user : [],
      );
      return {
        holder:
          (!named.some(({ id }) => id === row.holder) && 'IS NOT ON FILE') ||
          (named.some(({ id }) => id === desk.user.id) && OWN_PROFILE) ||
          (named.some((user) => !oversees(desk.user, agenciesOf(user))) &&
            `${desk.user.id} LOOKS AFTER ONLY THE USERS OF THEIR OWN AGENCIES`),
      };
    });
  },
  check: (changes) =>
    eachChange(changes, ({ row }) => {
      const unknown = listOf(row.transactions).find((code) => !AUTHORITY.test(code));
      return {
        transactions: unknown && `${unknown} IS NOT A TRANSACTION CODE SUCH AS 110 OR 360-30`,
      };
    }),
  rules: [
    {
      field: 'holder',
      when: 'select min(code) from (select * from rd_codes union all select * from json_populate_recordset(null::rd_codes, $1)) o where o.user_id = t.user_id and o.code <> t.code',
      message: 'ALREADY HAS RD CODE {found}',
    },
  ],
  usedBy: { TRANSACTIONS: 'select from transactions where t.code in (source_rd, auth_rd)' },
};

const HIERARCHY = { type: 'digits', required: true, pad: 5 } as const;

export const cardHierarchies: Table = {
  name: 'card-hierarchies',
  noun: 'billing hierarchy',
  screenId: 'SHR',
  sqlName: 'card_hierarchies',
  key: ['first'],
  columns: {
    first: HIERARCHY,
    last: HIERARCHY,
    agency: AGENCY,
    cc: { type: 'digits', required: true, pad: 8 },
    pgm: { type: 'code', pad: 5 },
    lc: { type: 'digits', pad: 8 },
    acct: { type: 'code', pad: 5, initial: '73899' },
    sourceRd: { type: 'digits', pad: 5 },
    vendorNo: { type: 'code', required: true, width: 8 },
    needsEmployee: { type: 'flag', initial: 'Y' },
    travelerAlias: { type: 'text', width: 25 },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['tables'],
  check: (changes) =>
    eachChange(changes, ({ row }) => {
      return { last: textOf(row.last) < textOf(row.first) && 'IS BEFORE THE FIRST NUMBER' };
    }),
  rules: [
    {
      field: 'agency',
      when: "t.agency not in (select code from agencies where profile = 'AKSAS')",
      message: 'IS NOT AN AKSAS AGENCY',
    },
    {
      field: 'last',
      when: `select min(first) from (select * from card_hierarchies union all select * from json_populate_recordset(null::card_hierarchies, $1)) o
        where o.first <> t.first and o.first <= t.last and o.last >= t.first`,
      message: 'OVERLAPS THE RANGE FROM {found}',
    },
    {
      field: 'cc',
      when: 'not exists (select from indexes i where (i.agency, i.code) = (t.agency, t.cc))',
      message: 'IS NOT ON FILE; ADD IT ON S024 FIRST',
    },
    {
      field: 'vendorNo',
      when: 't.vendor_no not in (select vendor_no from vendors)',
      message: 'IS NOT ON FILE',
    },
    {
      field: 'sourceRd',
      when: "t.source_rd <> '' and t.source_rd not in (select code from rd_codes)",
      message: 'IS NOT ON FILE',
    },
  ],
  usedBy: {},
};
