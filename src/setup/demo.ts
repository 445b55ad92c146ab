import { approveBatch, balanceBatch, releaseBatch } from '../accounting/approvals.js';
import { createBatch } from '../accounting/batches.js';
import { saveLines } from '../accounting/entry.js';
import { loadSettings } from '../accounting/settings.js';
import { runCycle } from '../cycle/cycle.js';
import { type Database, onlyRow } from '../db/database.js';
import { cancelPayments } from '../payments/cancellations.js';
import { hashPassword } from '../security/passwords.js';
import { DEMO_PASSWORD } from '../security/sign-on.js';
import { type Desk, findUser, NOBODY } from '../security/users.js';
import { amount, sum } from '../values/amount.js';
import {
  addDays,
  bienniumOf,
  fiscalPeriod,
  fiscalYearStart,
  type PlainDate,
} from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { camelCase, keyOf } from '../values/text.js';
import { loadDemoPayroll } from './demo-payroll.js';
import { insertSeed, loadSeeds, readSeed, type SeedRow } from './seeds.js';

// The demo's history is made by the code that users run, so its books are ones they could make.

const BUDGET_DAYS_AGO = 15;
const BUDGET = '50000000.00';
const SMALL_BUDGET = { unit: '0999', amount: '1000.00' };
const CANCELLED_VOUCHER = 'V9000003';

async function deskOf(db: Database, userId: string | undefined, today: PlainDate): Promise<Desk> {
  return { db, today, origin: 'demo', user: (await findUser(db, userId ?? '')) ?? NOBODY };
}

/** Keys one batch of the history, and takes it as far as its `outcome` says. */
async function keyBatch(db: Database, rows: SeedRow[], day: PlainDate): Promise<void> {
  const lines = rows.map((row) => ({
    ...row,
    docDate: day,
    bfy: row.bfy ? Number(row.bfy) : null,
    amount: amount(row.amount ?? ''),
  }));
  const { agency = '', batchType = '', batchNo = '', clerk, outcome } = rows[0] ?? {};
  const desk = await deskOf(db, clerk, day);
  const { id } = await createBatch(desk, {
    ...{ agency, batchDate: day, batchType, batchNo, origin: 'AO', effectiveDate: null, bfy: null },
    editMode: outcome === 'failed' ? 0 : 2,
    enteredCount: lines.length + (outcome === 'unfinished' ? 1 : 0),
    enteredAmount: sum(lines.map((line) => line.amount)),
    disbursementMethod: batchType === '4' ? 'R' : '',
  });
  await saveLines(
    desk,
    id,
    lines.map((keyed) => ({ keyed })),
  );
  await balanceBatch(desk, id);
  const signer = await deskOf(db, 'CENTRAL2', day);
  if (outcome === 'approved') await approveBatch(signer, { id });
  if (outcome === 'released' || outcome === 'failed') await releaseBatch(signer, { id });
}

/** A batch for each agency, which gives every budget unit money in last year, this and the next. */
function budgetBatches(db: Database, year: number): Promise<SeedRow[]> {
  return db.query<SeedRow>(
    `select i.agency, case a.profile when 'AFRS' then 'BU' else '1' end as batch_type,
       '900' as batch_no, 'CENTRAL1' as clerk, 'released' as outcome, 'P900' || bfy as doc_no,
       '401' as trans_code, bfy::text, fund, min(i.code) as index,
       case budget_unit when $2 then $3 else $4 end as amount
     from indexes i join agencies a on a.code = i.agency, generate_series($1 - 1, $1 + 1) bfy
     group by i.agency, a.profile, bfy, fund, budget_unit order by i.agency, bfy, fund, budget_unit`,
    [year, SMALL_BUDGET.unit, SMALL_BUDGET.amount, BUDGET],
  );
}

async function cancelOnePayment(db: Database, day: PlainDate): Promise<void> {
  const { paymentNo } = await onlyRow<{ paymentNo: string }>(
    db,
    'select payment_no from payments where doc_no = $1',
    [CANCELLED_VOUCHER],
  );
  const cancellation = {
    cancelReason: '002',
    cancelDocNo: 'C9000003',
    cancelDocSfx: '',
  };
  await cancelPayments(await deskOf(db, 'CENTRAL2', day), [paymentNo], cancellation);
  await runCycle({ db, today: day, origin: 'demo' });
}

export async function loadDemo(db: Database, today: PlainDate): Promise<void> {
  await loadSeeds(db, 'demo', [
    'agencies',
    'approval_levels',
    'descriptors',
    'indexes',
    'master_indexes',
    'vendors',
  ]);
  // The routing number has a right check digit, and is in a range that no bank is given.
  await db.query(
    `update banks set routing_no = '990000013', account_no = '4455667788', payer_name = 'STATE OF GREENBAR',
       company_id = '1000000021'`,
  );
  // The password is no secret, so one hash serves them all.
  const hash = await hashPassword(DEMO_PASSWORD);
  const users = readSeed('demo/users').map((user) => ({ ...user, password_hash: hash }));
  await insertSeed(db, 'users', users);
  await insertSeed(db, 'descriptors', readSeed('demo/reference_data'));
  await loadSeeds(db, 'demo', ['rd_codes', 'card_hierarchies', 'employees']);

  const { fiscalYearFirstMonth } = await loadSettings(db);
  const yearOf = (date: PlainDate): number => fiscalPeriod(date, fiscalYearFirstMonth).year;
  // The AFRS agency's codes belong to bienniums, as they would in AFRS.
  await db.query(
    `with everlasting as (delete from descriptors where agency = '9990' returning *)
     insert into descriptors (table_id, agency, code, title, biennium)
     select table_id, agency, code, title, unnest($1::text[]) from everlasting`,
    [[-1, 1].map((later) => bienniumOf(yearOf(today) + later))],
  );
  const history = [
    ...(await budgetBatches(db, yearOf(today))).map((row) => ({
      ...row,
      daysAgo: String(BUDGET_DAYS_AGO),
    })),
    ...readSeed('demo/history').map((row) =>
      Object.fromEntries(Object.entries(row).map(([name, cell]) => [camelCase(name), cell])),
    ),
  ];

  // History stays inside this fiscal year, so that the walkthroughs' encumbrance belongs to it.
  const dayOf = (daysAgo: number): PlainDate => {
    const [day, first] = [
      addDays(today, -daysAgo),
      fiscalYearStart(yearOf(today), fiscalYearFirstMonth),
    ];
    return day < first ? first : day;
  };
  await loadDemoPayroll(
    {
      db,
      deskOf: (userId, on) => deskOf(db, userId, on),
      release: (rows, on) => keyBatch(db, rows, on),
    },
    today,
    dayOf(BUDGET_DAYS_AGO),
  );
  let day = today;
  for (const [daysAgo, rows] of groupBy<SeedRow, number>(history, (row) => Number(row.daysAgo))) {
    if (daysAgo === 0) await cancelOnePayment(db, day);
    day = dayOf(daysAgo);
    const batches = groupBy(rows, (row) => keyOf(row.agency ?? '', row.batchNo ?? ''));
    for (const batch of batches.values()) await keyBatch(db, batch, day);
    if (daysAgo > 0) await runCycle({ db, today: day, origin: 'demo' });
  }
}
