import { loadSettings } from '../accounting/settings.js';
import { runCycle } from '../cycle/cycle.js';
import type { Database } from '../db/database.js';
import { loadCalendar } from '../payments/banking-days.js';
import { closePositivePay } from '../payments/positive-pay.js';
import { movePayments } from '../payments/statuses.js';
import { calculateRun, releaseRun } from '../payroll/calculation.js';
import { postLeave } from '../payroll/leave/posting.js';
import { addRun } from '../payroll/run.js';
import type { Desk } from '../security/users.js';
import {
  addDays,
  endOfMonth,
  fiscalPeriod,
  fiscalYearStart,
  type PlainDate,
} from '../values/date.js';
import { loadSeeds, type SeedRow } from './seeds.js';

// The demo's school district. It has no SSNs or deposit accounts, which would tie the books to a key file.

const AGENCY = '600';
const MONTHS_OF_HISTORY = 3;
const TABLES = [
  'banks',
  'descriptors',
  'indexes',
  'vendors',
  'employers',
  'locations',
  'jobs',
  'pay_codes',
  'deduction_codes',
  'deduction_tiers',
  'salary_steps',
  'employees',
  'pay_lines',
  'pay_splits',
  'elections',
  'leave_types',
  'leave_reasons',
  'leave_accruals',
  'leave_classes',
  'account_maps',
  'health_coverage',
];

export interface Demo {
  db: Database;
  deskOf: (userId: string, day: PlainDate) => Promise<Desk>;
  /** Has a central user key these lines as a batch, and another release it. */
  release: (rows: SeedRow[], day: PlainDate) => Promise<void>;
}

async function fundDistrict({ release }: Demo, year: number, day: PlainDate): Promise<void> {
  const batch = { agency: AGENCY, batchNo: '900', clerk: 'CENTRAL1', outcome: 'released' };
  const funds = [
    { fund: '1000', index: '0101' },
    { fund: '2510', index: '2510' },
  ];
  const budgets = [year, year + 1].flatMap((bfy) =>
    funds.map((each) => ({ ...each, bfy: String(bfy), docNo: `P900${bfy}` })),
  );
  await release(
    budgets.map((each) => ({
      ...batch,
      ...each,
      batchType: '1',
      transCode: '401',
      amount: '50000000.00',
    })),
    day,
  );
  await release(
    funds.map(({ fund }) => ({
      ...batch,
      fund,
      batchType: '2',
      docNo: 'R9000600',
      transCode: '602',
      revenueObject: '3110',
      amount: '50000000.00',
    })),
    day,
  );
}

/** Pays each month that ended by `until`, from the last few of this fiscal year that have tax tables. */
export async function loadDemoPayroll(
  demo: Demo,
  today: PlainDate,
  until: PlainDate,
): Promise<void> {
  const { db, deskOf } = demo;
  await loadSeeds(db, 'demo/payroll', TABLES);
  await db.query("update agencies set bank = '60' where code = $1", [AGENCY]);
  const { fiscalYearFirstMonth, closedThrough } = await loadSettings(db);
  const { year } = fiscalPeriod(today, fiscalYearFirstMonth);
  const yearStart = fiscalYearStart(year, fiscalYearFirstMonth);
  const taxed = await db.query<{ year: number }>(
    "select year from tax_years where jurisdiction = 'US'",
  );
  const monthEnds = Array.from({ length: MONTHS_OF_HISTORY }, (_, before) =>
    endOfMonth(until, before - MONTHS_OF_HISTORY),
  ).filter((end) => end > yearStart && taxed.some((each) => each.year === Number(end.slice(0, 4))));
  const start = monthEnds[0] ? `${monthEnds[0].slice(0, 8)}01` : until;
  await db.query('update employers set leave_year = $1', [year]);
  await db.query('update pay_lines set begin_date = $1 where payments is not null', [start]);

  await db.query('update settings set closed_through = least(closed_through, $1)', [
    endOfMonth(start, -1),
  ]);
  await fundDistrict(demo, year, start);
  const calendar = await loadCalendar(db);
  if (monthEnds[0]) await runCycle({ db, today: start, origin: 'demo' });
  for (const periodEnd of monthEnds) {
    const payDate = calendar.after(addDays(periodEnd, 1), -1);
    const clerk = await deskOf('PAYCLERK', payDate);
    // The bank has paid the earlier months' checks, and not yet the last's.
    const out = await db.query<{ paymentNo: string }>(
      "select payment_no from payments where status = 'I'",
    );
    await movePayments(
      clerk,
      'P',
      out.map(({ paymentNo }) => ({ paymentNo, date: payDate })),
    );
    const runNo = await addRun(clerk, {
      agency: AGENCY,
      frequency: 'M',
      payDate,
      periodStart: `${periodEnd.slice(0, 8)}01`,
      periodEnd,
    });
    await postLeave(clerk, { agency: AGENCY, runNo }, false);
    await calculateRun(clerk, { agency: AGENCY, runNo }, true);
    await releaseRun(await deskOf('PAYSUPER', payDate), { agency: AGENCY, runNo }, 1);
    await runCycle({ db, today: payDate, origin: 'demo' });
    await closePositivePay(db, payDate);
  }
  await db.query('update bank_files set is_written = true');
  await db.query('update settings set closed_through = $1', [closedThrough]);
}
