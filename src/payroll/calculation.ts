import { releaseBatch } from '../accounting/approvals.js';
import { auditBatch, batchName, lockBatch } from '../accounting/batches.js';
import { dropLines, insertHeader, writeReviewed } from '../accounting/made-batch.js';
import { loadSettings, periodFault } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import { audit } from '../security/audit.js';
import { atomically, type Desk } from '../security/users.js';
import { personalTables } from '../tables/pay/all.js';
import { AUDIT_MARK, RUNS } from '../tables/pay/runs.js';
import { type Amount, sum } from '../values/amount.js';
import { fatalOnes, refuse, refuseUnlessClean } from '../values/refusal.js';
import { ADJUSTING } from './adjustments.js';
import { correctionsOf } from './corrections.js';
import { stubNotes } from './leave/ledger.js';
import { awaitsLeave } from './leave/posting.js';
import { Ledger, ledgerExceptions, type LedgerLine, PAYROLL_CODES } from './ledger-lines.js';
import { type Calculated, paycheckOf } from './paychecks.js';
import { writeRecords } from './records.js';
import {
  type Exception,
  fatalFor,
  findRun,
  lockOpenRun,
  lockPayroll,
  type PayRun,
  type RunKey,
  runName,
  warningFor,
} from './run.js';
import { stubOf } from './stubs.js';
import { loadTaxTables } from './tax-tables.js';
import { loadCodes, loadWorkers } from './workforce.js';

// A run's calculation, on trial and for good, and the way back from that.

const OF_RUN = '(agency, run_no) = ($1, $2)';

export interface Outcome {
  count: number;
  errors: number;
  warnings: number;
}

/** Each record is worked out only when it is asked for. */
async function recordsOf(
  { db }: Desk,
  run: PayRun,
  isFinal: boolean,
  exceptions: Exception[],
): Promise<Iterable<Calculated>> {
  const codes = await loadCodes(db, run.agency);
  if (run.kind === 'V' || run.kind === 'X') return correctionsOf(db, run, codes, exceptions);
  const taxTables = await loadTaxTables(
    db,
    Number(run.payDate.slice(0, 4)),
    run.taxState,
    'payDate',
  );
  const [basis, workers] = [{ run, codes, taxTables }, await loadWorkers(db, run, isFinal)];
  const leave = isFinal ? await stubNotes(db, run) : undefined;
  return (function* () {
    const unnumbered: string[] = [];
    for (const worker of workers) {
      const record = paycheckOf(worker, basis, exceptions);
      if (!record) continue;
      if (worker.employee.ssn === '') unnumbered.push(record.employeeNo);
      if (isFinal) record.stub = stubOf(record, basis, leave?.get(record.employeeNo));
      yield record;
    }
    const others = unnumbered.length > 1 ? `, NOR HAVE ${unnumbered.length - 1} MORE` : '';
    if (unnumbered[0])
      exceptions.push(warningFor(unnumbered[0], `HAS NO SSN${others}; A W-2 NEEDS ONE`));
  })();
}

/** Everyone who has changed the run, or anybody's pay since the last regular run that a second person passed. */
async function authorsOf({ db, user }: Desk, run: PayRun): Promise<string[]> {
  const actions = personalTables.flatMap(({ noun }) =>
    ['add', 'change', 'delete'].map((verb) => `${verb} ${noun}`),
  );
  const changers = await db.query<{ userId: string }>(
    `select user_id from audit where agency = $1 and (action = any ($3) or subject = $4) and action <> 'reopen pay run' and id > (
       select least(r.opened_mark - 1, coalesce(max(o.calculated_mark), 0)) from pay_runs r
       left join (pay_runs o join batches b on b.id = o.batch_id and b.status = 'P')
         on (o.agency, o.kind) = (r.agency, 'R') and r.frequency in ('', o.frequency)
       where (r.agency, r.run_no) = ($1, $2) group by r.opened_mark)
     group by 1 order by max(id)`,
    [run.agency, run.runNo, [...actions, ADJUSTING], runName(run)],
  );
  return [...changers.map(({ userId }) => userId).filter((id) => id !== user.id), user.id];
}

async function makeRunBatch(
  desk: Desk,
  run: PayRun,
  lines: LedgerLine[],
  recordIds: number[],
): Promise<void> {
  const { db, today } = desk;
  const numbers = await db.query<{ docNo: string }>(
    "select to_char(nextval('pay_documents'), 'FM\"Y\"0000000') as doc_no from generate_series(1, $1)",
    [lines.length],
  );
  const keyed = lines.map((line, place) => ({ ...line.keyed, docNo: numbers[place]?.docNo }));
  const { batchType } = await onlyRow<{ batchType: string }>(
    db,
    "select case when typed_batches then 'PR' else 'G' end as batch_type from agencies a join profiles p on p.name = a.profile where a.code = $1",
    [run.agency],
  );
  const batch = await insertHeader(desk, {
    ...{
      agency: run.agency,
      batchDate: today,
      batchType,
      batchNo: '800',
      origin: 'PR',
      keptBy: 'PAY',
    },
    ...{ effectiveDate: run.payDate, authors: await authorsOf(desk, run), lines: keyed },
  });
  const { reviews } = await writeReviewed(desk, batch, keyed, 1);
  refuseUnlessClean(
    fatalOnes(reviews.flatMap(({ findings }) => findings))
      .slice(0, 1)
      .map(({ message }) => ({ message })),
  );

  // Its lines count each dollar three times. The level that releases it goes by the cost.
  const costs = keyed.filter(({ transCode }) => transCode === PAYROLL_CODES.cost);
  const side = (reverse: string): Amount =>
    sum(costs.flatMap((line) => (line.reverse === reverse && line.amount) || []));
  const cost = side('').gt(side('R')) ? side('') : side('R');
  await db.query('update batches set stake = $2 - computed_amount where id = $1', [
    batch.id,
    cost.toFixed(),
  ]);
  const nets = lines.flatMap(({ net }, before) =>
    net ? { seq: before + 1, id: recordIds[net.place], account: net.account } : [],
  );
  await db.query(
    `insert into pay_payments select l.id, n.id, n.account
     from json_to_recordset($2) as n (seq integer, id bigint, account text[]) join lines l on (l.batch_id, l.seq) = ($1, n.seq)`,
    [batch.id, JSON.stringify(nets)],
  );
  await db.query('update pay_runs set batch_id = $3 where (agency, run_no) = ($1, $2)', [
    run.agency,
    run.runNo,
    batch.id,
  ]);
  await auditBatch(desk, batch, 'make payroll batch', { after: { run: run.runNo, cost } });
}

/** Its year-to-date figures would miss the other's. */
async function refuseIfAnotherWaits({ db }: Desk, { agency }: PayRun): Promise<void> {
  const [other] = await db.query<RunKey>(
    `select run_no from ${RUNS} where r.agency = $1 and b.status <> 'P'`,
    [agency],
  );
  if (other)
    refuse(`RUN ${other.runNo} IS FINAL AND NOT YET POSTED; IT MUST POST, OR BE REOPENED, FIRST`);
}

/** Calculates the run afresh. If it is to be final and has no errors, that also makes its batch, which awaits release. */
export function calculateRun(outer: Desk, key: RunKey, isFinal: boolean): Promise<Outcome> {
  return atomically(outer, async (desk) => {
    const { db, today } = desk;
    const run = await lockOpenRun(desk, key);
    if (isFinal) await refuseIfAnotherWaits(desk, run);
    const enteredOn = periodFault(run.payDate, await loadSettings(db), today) ? today : run.payDate;
    const exceptions: Exception[] = [];
    const ofRun = [run.agency, run.runNo];
    const [records, ledger] = [await recordsOf(desk, run, isFinal, exceptions), new Ledger(run)];
    // The last calculation is deleted while this one is worked out.
    const [, ids] = await Promise.all([
      db.query(
        `with gone as (delete from pay_exceptions where ${OF_RUN}) delete from pay_records where ${OF_RUN}`,
        ofRun,
      ),
      writeRecords(db, { ...run, enteredOn }, ledger.taking(records)),
    ]);
    const lines = await ledger.lines(db);
    exceptions.push(...(await ledgerExceptions(desk, run, lines, enteredOn)));
    if (await awaitsLeave(db, run))
      exceptions.push({
        employeeNo: '',
        message: 'LEAVE MUST BE POSTED, ON LVPOST, BEFORE THE RUN IS FINAL',
        isFatal: isFinal,
      });
    if (lines.length === 0) exceptions.push(fatalFor('', 'THIS RUN HAS NOTHING TO PAY OR POST'));
    exceptions.sort((a, b) => Number(b.isFatal) - Number(a.isFatal));
    await db.query(
      `insert into pay_exceptions select $1, $2, place, "employeeNo", message, "isFatal"
       from rows from (json_to_recordset($3) as ("employeeNo" text, message text, "isFatal" boolean)) with ordinality e ("employeeNo", message, "isFatal", place)`,
      [...ofRun, JSON.stringify(exceptions)],
    );
    await db.query(
      `update pay_runs set calculation = calculation + 1, calculated_mark = ${AUDIT_MARK} where ${OF_RUN}`,
      ofRun,
    );
    const errors = exceptions.filter(({ isFatal }) => isFatal).length;
    if (isFinal && errors === 0) await makeRunBatch(desk, run, lines, ids);
    return { count: ids.length, errors, warnings: exceptions.length - errors };
  });
}

/** Takes back the final calculation, with any release, until the cycle has posted it. */
export function reopenRun(outer: Desk, { agency, runNo }: RunKey): Promise<void> {
  return atomically(outer, async (desk) => {
    await lockPayroll(desk, agency);
    const run = await findRun(desk, agency, runNo);
    if (run.standing === 'POSTED') refuse('THE RUN IS POSTED; A VOID RUN TAKES A CHECK BACK');
    const batch = await lockBatch(
      desk,
      { id: run.batchId ?? refuse('THE RUN IS NOT FINAL') },
      'pay',
    );
    await dropLines(desk.db, batch);
    await desk.db.query('update pay_runs set batch_id = null where batch_id = $1', [batch.id]);
    await desk.db.query('delete from batches where id = $1', [batch.id]);
    await audit(desk, {
      action: 'reopen pay run',
      agency,
      subject: runName(run),
      before: { batch: batchName(batch), releasedBy: batch.releasedBy },
    });
  });
}

/** Releases the run's batch, as S502 would, if it is still the calculation that was seen. */
export async function releaseRun(
  desk: Desk,
  { agency, runNo }: RunKey,
  calculation: number,
): Promise<void> {
  const run = await findRun(desk, agency, runNo);
  if (run.standing === 'POSTED') refuse('THE RUN IS ALREADY POSTED');
  const id = run.batchId ?? refuse('THE RUN IS NOT FINAL; ACTION F MAKES IT SO');
  if (run.calculation !== calculation)
    refuse('IT HAS BEEN CALCULATED AGAIN SINCE IT WAS SHOWN; RECALL IT WITH R');
  await releaseBatch(desk, { id });
}
