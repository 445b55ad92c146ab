import { readPage } from '../db/keyset.js';
import { audit } from '../security/audit.js';
import {
  agenciesOf,
  atomically,
  authorize,
  type Desk,
  type Permission,
} from '../security/users.js';
import { maskOf } from '../security/vault.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { snakeCase } from '../values/text.js';

// A vendor's or an employee's new or changed account takes effect only when a second user approves it.

/** A table that has accounts. */
export interface Holders {
  sqlName: string;
  noun: string;
  key: string[];
  /** SQL, of its row `t`, for the holder's name and agency. */
  name: string;
  agency: string;
  reads: Permission;
  approves: Permission;
}

export const VENDORS: Holders = {
  sqlName: 'vendors',
  noun: 'vendor',
  key: ['vendorNo', 'vendorSfx'],
  name: 'name',
  agency: "''",
  reads: 'inquire',
  approves: 'bank',
};

export const EMPLOYEES: Holders = {
  sqlName: 'deposit_accounts',
  noun: 'deposit account',
  key: ['agency', 'employeeNo', 'place'],
  name: "(select last_name || ', ' || first_name from employees e where (e.agency, e.employee_no) = (t.agency, t.employee_no))",
  agency: 'agency',
  reads: 'payroll',
  approves: 'release',
};

export interface SeenAccount {
  key: Record<string, string>;
  /** Changes if the account is keyed again. */
  version: string;
}

export interface PendingAccount extends SeenAccount {
  owner: string;
  keyedBy: string;
  pending: string;
  inEffect: string;
}

const described = (routingNo: string, accountNo: string, type: string): string =>
  `concat_ws(' ', ${routingNo}, ${maskOf(accountNo)}, ${type})`;

const columnsOf = ({ key }: Holders): string[] => key.map(snakeCase);

/** It takes `agenciesOf(user)`. */
const pendingIn = (holders: Holders): string => `
  select ${columnsOf(holders).join()}, ${holders.name} as name, ${holders.agency} as owner, bank_keyed_by as keyed_by,
    json_build_object(${holders.key.map((name) => `'${name}', ${snakeCase(name)}::text`).join()}) as key,
    encode(sha256(concat(routing_no, account_no, account_type, bank_keyed_by)::bytea), 'hex') as version,
    ${described('routing_no', 'account_no', 'account_type')} as pending,
    coalesce(nullif(${described('approved_account[1]', 'approved_account[2]', 'approved_account[3]')}, ''), 'NONE') as in_effect
  from ${holders.sqlName} t
  where account_no <> '' and bank_approved_by is null and ($1::text[] is null or ${holders.agency} = any ($1::text[] || ''::text))`;

export function listPendingAccounts(
  { db, user }: Desk,
  holders: Holders,
  page: PageRequest,
): Promise<Positioned<PendingAccount>[]> {
  authorize(user, holders.reads);
  return readPage(
    db,
    { sql: pendingIn(holders), parameters: [agenciesOf(user)], order: columnsOf(holders) },
    page,
  );
}

/** `assignments` gives the SQL that settles it, in which $1 is the user. */
const decision =
  (action: string, assignments: (found: PendingAccount, userId: string) => string) =>
  (outer: Desk, holders: Holders, { key, version }: SeenAccount): Promise<void> =>
    atomically(outer, async (desk) => {
      const { db, user } = desk;
      authorize(user, holders.approves);
      authorize(user, holders.reads);
      const values = holders.key.map((name) => key[name]);
      const isNamed = `(${columnsOf(holders).join()}) = (${values.map((_, before) => `$${before + 2}`).join()})`;
      const [found] = await db.query<PendingAccount>(
        `${pendingIn(holders)} and ${isNamed} for no key update of t`,
        [agenciesOf(user), ...values],
      );
      if (found?.version !== version)
        refuse('THE ACCOUNT HAS CHANGED SINCE IT WAS SHOWN; PRESS CLEAR AND LOOK AGAIN');
      await db.query(
        `update ${holders.sqlName} set ${assignments(found, user.id)} where ${isNamed} and $1::text <> ''`,
        [user.id, ...values],
      );
      const [before, after] = [
        { account: found.inEffect },
        { account: found.pending, keyedBy: found.keyedBy },
      ];
      await audit(desk, {
        action,
        agency: found.owner,
        subject: [holders.noun, ...values].join(' '),
        before,
        after,
      });
    });

export const approveAccount = decision('approve account', ({ keyedBy }, userId) => {
  if (keyedBy === userId) refuse(`${userId} KEYED THIS ACCOUNT; A SECOND PERSON MUST APPROVE IT`);
  return `bank_approved_by = $1, approved_account = array[routing_no, account_no, account_type, bank_keyed_by, $1],
    deposits_from = null, account_returned = ''`;
});

/** Goes back to the account that is in effect, or to none. */
export const rejectAccount = decision(
  'reject account',
  () => `routing_no = coalesce(approved_account[1], ''), account_no = coalesce(approved_account[2], ''),
    account_type = coalesce(approved_account[3], ''), bank_keyed_by = approved_account[4], bank_approved_by = approved_account[5]`,
);
