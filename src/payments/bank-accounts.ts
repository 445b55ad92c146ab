import { readPage } from '../db/keyset.js';
import { audit } from '../security/audit.js';
import { atomically, authorize, type Desk } from '../security/users.js';
import { maskOf } from '../security/vault.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import type { VendorKey } from '../accounting/vendors.js';

// A vendor's new or changed account takes effect only when a second user approves it.

export interface PendingAccount extends VendorKey {
  /** Changes if the account is keyed again. */
  version: string;
  keyedBy: string;
  pending: string;
  inEffect: string;
}

const described = (routingNo: string, accountNo: string, type: string): string =>
  `concat_ws(' ', ${routingNo}, ${maskOf(accountNo)}, ${type})`;

const PENDING = `
  select vendor_no, vendor_sfx, name, bank_keyed_by as keyed_by,
    encode(sha256(concat(routing_no, account_no, account_type, bank_keyed_by)::bytea), 'hex') as version,
    ${described('routing_no', 'account_no', 'account_type')} as pending,
    coalesce(nullif(${described('approved_account[1]', 'approved_account[2]', 'approved_account[3]')}, ''), 'NONE') as in_effect
  from vendors where account_no <> '' and bank_approved_by is null`;

export function listPendingAccounts(
  { db, user }: Desk,
  page: PageRequest,
): Promise<Positioned<PendingAccount>[]> {
  authorize(user, 'inquire');
  return readPage(db, { sql: PENDING, parameters: [], order: ['vendor_no', 'vendor_sfx'] }, page);
}

/** `assignments` gives the SQL that settles it, and its values from $3 on. */
const decision =
  (action: string, assignments: (found: PendingAccount, userId: string) => [string, ...string[]]) =>
  (outer: Desk, { vendorNo, vendorSfx, version }: VendorKey & { version: string }): Promise<void> =>
    atomically(outer, async (desk) => {
      authorize(desk.user, 'bank');
      const key = '(vendor_no, vendor_sfx) = ($1, $2)';
      const [found] = await desk.db.query<PendingAccount>(
        `${PENDING} and ${key} for no key update`,
        [vendorNo, vendorSfx],
      );
      if (found?.version !== version)
        refuse('THE ACCOUNT HAS CHANGED SINCE IT WAS SHOWN; PRESS CLEAR AND LOOK AGAIN');
      const [sql, ...values] = assignments(found, desk.user.id);
      await desk.db.query(`update vendors set ${sql} where ${key}`, [
        vendorNo,
        vendorSfx,
        ...values,
      ]);
      const [before, after] = [
        { account: found.inEffect },
        { account: found.pending, keyedBy: found.keyedBy },
      ];
      await audit(desk, {
        action,
        agency: '',
        subject: `vendor ${vendorNo} ${vendorSfx}`,
        before,
        after,
      });
    });

export const approveAccount = decision('approve account', ({ keyedBy }, userId) => {
  if (keyedBy === userId) refuse(`${userId} KEYED THIS ACCOUNT; A SECOND PERSON MUST APPROVE IT`);
  return [
    `bank_approved_by = $3, approved_account = array[routing_no, account_no, account_type, bank_keyed_by, $3],
     deposits_from = null, account_returned = ''`,
    userId,
  ];
});

/** Goes back to the account that is in effect, or to none. */
export const rejectAccount = decision('reject account', () => [
  `routing_no = coalesce(approved_account[1], ''), account_no = coalesce(approved_account[2], ''),
   account_type = coalesce(approved_account[3], ''), bank_keyed_by = approved_account[4],
   bank_approved_by = approved_account[5]`,
]);
