import {
  editActivity,
  errorReport,
  paymentWrite,
  rejectedBatches,
  warningReport,
} from '../reports/afrs-reports.js';
import { cycleTotals } from '../reports/control-reports.js';
import {
  cancellationActivity,
  fundsControl,
  registerByAgency,
  registerByNumber,
  transmittal,
} from '../reports/payment-reports.js';
import type { Report } from '../reports/report.js';
import { runRequests } from '../reports/requests.js';
import { purgeSpool, spoolAsked } from '../reports/spool.js';
import { transactionRegister } from '../reports/transaction-register.js';
import type { Step } from './step.js';

const ofAfrs = (agencies: string): string =>
  `select agency from (${agencies}) a where agency in (select code from agencies where profile = 'AFRS')`;

/** Each agency that the query gives, for the cycle `c`, gets its own copy of the reports. */
const DAILY: [agencies: string, ...Report[]][] = [
  [
    "select agency from payments where cycle_id = c.id and medium = 'W'",
    registerByAgency,
    transmittal,
    registerByNumber,
  ],
  ['select agency from cancellations where cycle_id = c.id', cancellationActivity],
  [
    'select agency from payables join lines l on l.id = line_id where short_of is not null',
    fundsControl,
  ],
  ['select agency from transaction_register where cycle_id = c.id', transactionRegister],
  ['select agency from rejected_batches where cycle_id = c.id', rejectedBatches],
  [ofAfrs('select agency from lines where findings is not null'), errorReport],
  [
    ofAfrs(
      'select agency from batches where cycle_id = c.id union select agency from returned_lines where cycle_id = c.id',
    ),
    editActivity,
  ],
  [
    ofAfrs(
      'select agency from batches b where cycle_id = c.id and exists (select from lines where batch_id = b.id and warnings is not null)',
    ),
    warningReport,
  ],
  [ofAfrs('select agency from payables join lines l on l.id = line_id'), paymentWrite],
];

/** The last step. The cycle is finished when its reports are in the spool. */
export const spoolReports: Step = async ({ desk, cycleId, isExpedite }) => {
  const { db } = desk;
  await db.query('update rejected_batches set cycle_id = $1 where cycle_id is null', [cycleId]);
  await db.query('update cycles set finished_at = clock_timestamp() where id = $1', [cycleId]);
  await purgeSpool(desk);
  for (const [sql, ...reports] of DAILY) {
    const agencies = await db.query<{ agency: string }>(
      `select distinct agency from (select $1::integer as id) c, lateral (${sql}) a order by 1`,
      [cycleId],
    );
    for (const { agency } of agencies) {
      for (const report of reports) await spoolAsked(desk, report, { agency, cycle: cycleId });
    }
  }
  if (!isExpedite) await runRequests(desk, cycleId);
  await spoolAsked(desk, cycleTotals, { cycle: cycleId });
  return undefined;
};
