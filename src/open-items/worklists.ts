import { type Batch, BATCHES, loadBatch } from '../accounting/batches.js';
import { readPage } from '../db/keyset.js';
import { agenciesOf, authorize, type Desk } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { ownRd } from './authority.js';
import type { Transaction } from './transaction-store.js';

// What DM, DC and DA list.

export type FinancialBatch = Batch & { unauthorized: number };

/** With `toCertify`, those that this user could certify. Processed batches are listed only from a number. */
export function listFinancialBatches(
  { db, user }: Desk,
  { from, toCertify }: { from: number | null; toCertify: boolean },
  page: PageRequest,
): Promise<Positioned<FinancialBatch>[]> {
  authorize(user, 'inquire');
  const sql = `
    select b.*, (select count(*) from transactions where batch_id = b.id and auth_rd <> '' and authorized_by is null) as unauthorized
    from (${BATCHES}) b
    where kept_by = 'FDE' and ($1::text[] is null or agency = any ($1)) and coalesce(id >= $2, status <> 'P')
      and (not $3 or (status in ('H', 'E') and $4 <> all (authors) and computed_count + transaction_count > 0))`;
  return readPage(
    db,
    { sql, parameters: [agenciesOf(user), from, toCertify, user.id], order: ['id'] },
    page,
  );
}

export async function listTransactions(
  desk: Desk,
  { batchId }: { batchId: number },
  page: PageRequest,
): Promise<Positioned<Transaction>[]> {
  await loadBatch(desk, batchId);
  return readPage(
    desk.db,
    {
      sql: 'select * from transactions where batch_id = $1',
      parameters: [batchId],
      order: ['seq'],
    },
    page,
  );
}

export async function listToAuthorize(
  desk: Desk,
  page: PageRequest,
): Promise<Positioned<Transaction>[]> {
  authorize(desk.user, 'inquire');
  const sql =
    'select * from transactions where auth_rd = $1 and authorized_by is null and processed_on is null';
  return readPage(desk.db, { sql, parameters: [(await ownRd(desk))?.code], order: ['id'] }, page);
}
