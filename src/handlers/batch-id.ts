import { type Batch, type BatchKey, findBatch } from '../accounting/batches.js';
import type { Values } from '../forms/handler.js';
import { agenciesOf, type Desk } from '../security/users.js';
import { Refusal } from '../values/refusal.js';

// The four fields that name a batch, on every screen that has them.

export const batchIdFields = {
  agency: 'text',
  batchDate: 'date',
  batchType: 'text',
  batchNo: 'text',
} as const;

export const batchIdOf = ({ agency, batchDate, batchType, batchNo }: Batch): BatchKey => ({
  agency,
  batchDate,
  batchType,
  batchNo,
});

export const ownAgency = (desk: Desk): string => desk.user.agency ?? '';

/** The agency field is locked for a user who has only one. */
export const lockedAgency = ({ user }: Desk): 'agency'[] =>
  agenciesOf(user)?.length === 1 ? ['agency'] : [];

/** A blank agency is the user's own, and a blank date is today. */
export function keyedBatchId(desk: Desk, values: Values<typeof batchIdFields>): BatchKey {
  const { batchType, batchNo } = values;
  const key = {
    agency: values.agency || ownAgency(desk),
    batchDate: values.batchDate ?? desk.today,
    batchType,
    batchNo,
  };
  const blank = Object.entries(key).filter(([, value]) => value === '');
  if (blank.length > 0) throw new Refusal(blank.map(([field]) => ({ field, message: 'REQUIRED' })));
  return key;
}

export const keyedBatch = (desk: Desk, values: Values<typeof batchIdFields>): Promise<Batch> =>
  findBatch(desk, keyedBatchId(desk, values));
