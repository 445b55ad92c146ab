import { differences, FUND, OPEN_PAYABLES, SIGNED } from '../accounting/verify.js';
import { onlyRow } from '../db/database.js';
import { refuse } from '../values/refusal.js';
import type { Step } from './step.js';

// The part of `verify` whose cost follows a night's work, and not the size of the books.

const accountsOf = (control: string): string =>
  `gl_account in (select code from gl_accounts where controls = '${control}')`;

/** `cycles` is a condition on `cycle_id`. */
const checks = (cycles: string): Record<string, string> => ({
  'every fund balances': differences(
    'debits',
    `select ${FUND}, debits from balances`,
    'credits',
    `select ${FUND}, credits from balances`,
  ),
  'open payables equal their account': differences(
    'payables',
    OPEN_PAYABLES,
    'ledger',
    `select ${FUND}, credits - debits from balances where ${accountsOf('payables')}`,
  ),
  'what was posted is in the journal': differences(
    'lines',
    `select ${FUND}, sum(${SIGNED}) from lines where batch_id = any (array(select id from batches where ${cycles})) group by agency, fund`,
    'journal',
    `select ${FUND}, sum(amount) from journal where ${cycles} and event in ('post', 'close') and leg = 1 group by agency, fund`,
  ),
  'what was issued equals its lines': differences(
    'payments',
    `select agency, sum(amount) from payments where ${cycles} and replaces is null group by 1`,
    'lines',
    `select p.agency, sum(sign * l.amount) from payments p join payment_lines using (payment_no) join lines l on l.id = line_id
     where ${cycles} and (medium <> 'T' or sign > 0) group by 1`,
  ),
});

/** It also covers any cycles that stopped before their own check. A difference stops the cycle before anything goes to a bank. */
export const checkWork: Step = async ({ desk: { db }, cycleId }) => {
  const { first } = await onlyRow<{ first: number }>(
    db,
    'select coalesce(max(id), 0) + 1 as first from cycles where finished_at is not null and id < $1',
    [cycleId],
  );
  for (const [name, sql] of Object.entries(checks(`cycle_id between ${first} and ${cycleId}`))) {
    const [found] = await db.query<{ difference: string }>(`${sql} limit 1`);
    if (found)
      refuse(
        `The cycle failed its check that ${name} (${found.difference}). No bank file was written; run \`greenbar verify\`.`,
      );
  }
  return undefined;
};
