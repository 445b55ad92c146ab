import { approveBatch, balanceBatch, releaseBatch } from '../accounting/approvals.js';
import { createBatch } from '../accounting/batches.js';
import { saveLine } from '../accounting/entry.js';
import { cancelPayment } from '../accounting/payments.js';
import { loadSettings } from '../accounting/settings.js';
import { runCycle } from '../cycle/cycle.js';
import { type Database, onlyRow } from '../db/database.js';
import { hashPassword } from '../security/passwords.js';
import { DEMO_PASSWORD } from '../security/sign-on.js';
import { type Desk, findUser, NOBODY } from '../security/users.js';
import { amount, sum } from '../values/amount.js';
import { addDays, fiscalPeriod, type PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { camelCase, keyOf } from '../values/text.js';
import { insertSeed, loadSeeds, readSeed, type SeedRow } from './seeds.js';

// The demo's history is made by the code that users run, so its books are ones they could make.

const BUDGET = '50000000.00';
const SMALL_BUDGET = { unit: '0999', amount: '1000.00' };
const CANCELLED_VOUCHER = 'V9000003';

async function deskOf(db: Database, userId: string | undefined, today: PlainDate): Promise<Desk> {
  return { db, today, origin: 'demo', user: (await findUser(db, userId ?? '')) ?? NOBODY };
}

/** Keys one batch of seeds/demo/history.csv, and takes it as far as its `outcome` says. */
async function keyBatch(db: Database, rows: SeedRow[], day: PlainDate): Promise<void> {
  const lines = rows.map((row) => ({
    ...Object.fromEntries(Object.entries(row).map(([name, cell]) => [camelCase(name), cell])),
    docDate: day,
    amount: amount(row.amount ?? ''),
  }));
  const {
    agency = '',
    batch_type: batchType = '',
    batch_no: batchNo = '',
    clerk,
    outcome,
  } = rows[0] ?? {};
  const desk = await deskOf(db, clerk, day);
  const { id } = await createBatch(desk, {
    ...{ agency, batchDate: day, batchType, batchNo, origin: 'AO', effectiveDate: null, bfy: null },
    editMode: outcome === 'failed' ? 0 : 2,
    enteredCount: lines.length + (outcome === 'unfinished' ? 1 : 0),
    enteredAmount: sum(lines.map((line) => line.amount)),
    disbursementMethod: batchType === '4' ? 'R' : '',
  });
  for (const keyed of lines) await saveLine(desk, { batchId: id, keyed });
  await balanceBatch(desk, id);
  const signer = await deskOf(db, 'CENTRAL2', day);
  if (outcome === 'approved') await approveBatch(signer, { id });
  if (outcome === 'released' || outcome === 'failed') await releaseBatch(signer, { id });
}

async function cancelOnePayment(db: Database, day: PlainDate): Promise<void> {
  const { paymentNo } = await onlyRow<{ paymentNo: string }>(
    db,
    'select payment_no from payments where doc_no = $1',
    [CANCELLED_VOUCHER],
  );
  const cancellation = {
    paymentNo,
    cancelReason: '002',
    cancelDocNo: 'C9000003',
    cancelDocSfx: '',
  };
  await cancelPayment(await deskOf(db, 'CENTRAL2', day), cancellation);
  await runCycle({ db, today: day, origin: 'demo' });
}

export async function loadDemo(db: Database, today: PlainDate): Promise<void> {
  await loadSeeds(db, 'demo', ['agencies', 'approval_levels', 'descriptors', 'indexes', 'vendors']);
  const users = readSeed('demo/users').map(async (user) => ({
    ...user,
    password_hash: await hashPassword(DEMO_PASSWORD),
  }));
  await insertSeed(db, 'users', await Promise.all(users));

  const { fiscalYearFirstMonth } = await loadSettings(db);
  const yearOf = (date: PlainDate): number => fiscalPeriod(date, fiscalYearFirstMonth).year;
  await db.query(
    `insert into appropriations (agency, bfy, fund, budget_unit, amount)
     select distinct agency, bfy, fund, budget_unit, case budget_unit when $2 then $3::numeric else $4 end
     from indexes, generate_series($1 - 1, $1 + 1) bfy`,
    [yearOf(today), SMALL_BUDGET.unit, SMALL_BUDGET.amount, BUDGET],
  );

  let day = today;
  for (const [daysAgo, rows] of groupBy(readSeed('demo/history'), (row) => Number(row.days_ago))) {
    if (daysAgo === 0) await cancelOnePayment(db, day);
    // History stays inside this fiscal year, so that the walkthroughs' encumbrance belongs to it.
    day = addDays(today, -daysAgo);
    while (yearOf(day) < yearOf(today)) day = addDays(day, 1);
    for (const batch of groupBy(rows, (row) =>
      keyOf(row.agency ?? '', row.batch_no ?? ''),
    ).values()) {
      await keyBatch(db, batch, day);
    }
    if (daysAgo > 0) await runCycle({ db, today: day, origin: 'demo' });
  }
}
