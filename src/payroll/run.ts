import { onlyRow } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { atomically, authorize, type Desk } from '../security/users.js';
import { payRuns, RUN_STANDING, RUNS } from '../tables/pay/runs.js';
import { type Row, textOf } from '../tables/table.js';
import { saveRow } from '../tables/writing.js';
import type { PlainDate } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';

export interface RunKey {
  agency: string;
  runNo: number;
}

export interface PayRun extends RunKey {
  kind: 'R' | 'B' | 'M' | 'V' | 'X';
  frequency: string;
  payDate: PlainDate;
  periodStart: PlainDate | null;
  periodEnd: PlainDate | null;
  period: string;
  calculation: number;
  batchId: number | null;
  standing: string;
  clearingFund: string;
  taxState: string;
  leavePosted: boolean;
  leaveYear: number;
}

/** Something for the clerk to look at. One that is fatal keeps the run from being final. */
export interface Exception {
  employeeNo: string;
  message: string;
  isFatal: boolean;
}

export const fatalFor = (employeeNo: string, message: string): Exception => ({
  employeeNo,
  message,
  isFatal: true,
});
export const warningFor = (employeeNo: string, message: string): Exception => ({
  employeeNo,
  message,
  isFatal: false,
});

export const runName = ({ agency, runNo }: RunKey): string => `pay run ${agency} ${runNo}`;

const RUN = `select r.*, clearing_fund, tax_state, leave_year, ${RUN_STANDING} as standing from ${RUNS} join employers e on e.agency = r.agency where r.agency = $1`;

/** With no number, the agency's latest. */
export async function findRun(
  { db, user }: Desk,
  agency: string,
  runNo?: number | null,
): Promise<PayRun> {
  authorize(user, 'payroll', agency);
  const [run] = await db.query<PayRun>(
    `${RUN} and run_no = coalesce($2, run_no) order by run_no desc limit 1`,
    [agency, runNo],
  );
  return (
    run ??
    refuse(
      runNo ? `RUN ${runNo} IS NOT ON FILE` : 'THERE IS NO RUN YET; ADD ONE ON PAYRUN',
      'runNo',
    )
  );
}

/** Until the transaction ends, nothing that the agency's payroll reads can change. */
export async function lockPayroll({ db, user }: Desk, agency: string): Promise<void> {
  authorize(user, 'pay', agency);
  const found = await db.query('select from employers where agency = $1 for no key update', [
    agency,
  ]);
  if (found.length === 0) refuse('HAS NO PAYROLL; ADD IT ON EMPLR FIRST', 'agency');
}

export async function lockOpenRun(desk: Desk, { agency, runNo }: RunKey): Promise<PayRun> {
  await lockPayroll(desk, agency);
  const run = await findRun(desk, agency, runNo);
  if (run.standing === 'POSTED') refuse(`RUN ${runNo} IS POSTED`);
  return run.batchId === null
    ? run
    : refuse(`RUN ${runNo} IS FINAL; ACTION O ON PAYRUN REOPENS IT`);
}

/** Sets a run up under the next number, and gives that. */
export function addRun(outer: Desk, row: Row): Promise<number> {
  return atomically(outer, async (desk) => {
    const agency = textOf(row.agency) || refuse('REQUIRED', 'agency');
    await lockPayroll(desk, agency);
    const { runNo } = await onlyRow<RunKey>(
      desk.db,
      'select coalesce(max(run_no), 0) + 1 as run_no from pay_runs where agency = $1',
      [agency],
    );
    await saveRow(desk, payRuns, { ...row, runNo });
    return runNo;
  });
}

export function listExceptions(
  { db, user }: Desk,
  { agency, runNo }: RunKey,
  page: PageRequest,
): Promise<Positioned<Exception>[]> {
  authorize(user, 'payroll', agency);
  return readPage(
    db,
    {
      sql: 'select * from pay_exceptions where (agency, run_no) = ($1, $2)',
      parameters: [agency, runNo],
      order: ['place'],
    },
    page,
  );
}
