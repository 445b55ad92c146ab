import { type Database, often } from '../db/database.js';
import { audit } from '../security/audit.js';
import {
  atomically,
  authorize,
  authorizeDeletion,
  type Desk,
  type Permission,
} from '../security/users.js';
import { type Amount, ZERO } from '../values/amount.js';
import { fiscalPeriod, type PlainDate } from '../values/date.js';
import { refuse } from '../values/refusal.js';
import { type LineDefaults, padCode } from './line.js';
import { loadSettings, periodFault } from './settings.js';

export const MOST_LINES = 9999;

/** What may keep a batch, with the screen on which such a batch is changed. */
const KEEPERS = { FDE: 'DM', PAY: 'PAYRUN' };

export type Keeper = keyof typeof KEEPERS;

export interface BatchKey {
  agency: string;
  batchDate: PlainDate;
  batchType: string;
  batchNo: string;
}

/** What may be changed after a batch is created. A null total is not compared. */
export interface Header {
  enteredCount: number | null;
  enteredAmount: Amount | null;
  effectiveDate: PlainDate | null;
  bfy: number | null;
  disbursementMethod: string;
  dueDate?: PlainDate | null;
  pdt?: string;
}

export interface Batch
  extends BatchKey, LineDefaults, Pick<Header, 'enteredCount' | 'enteredAmount'> {
  id: number;
  version: number;
  generation: number;
  profile: string;
  linesStandAlone: boolean;
  typedBatches: boolean;
  status: 'H' | 'R' | 'E' | 'P';
  origin: string;
  /** It holds the other side of lines that have posted in another agency. */
  isGenerated: boolean;
  /** What makes its lines, if the entry screens do not. */
  keptBy: Keeper | '';
  /** Of those that are keyed whole, some of which have no lines. */
  transactionCount: number;
  /** What it puts at stake beyond its lines' total: later payments or, with a minus, what a payroll counts twice. */
  stake: Amount;
  editMode: number;
  computedCount: number;
  computedAmount: Amount;
  lastSeq: number;
  balanced: boolean;
  /** The version at which an author last balanced it. */
  finishedVersion: number | null;
  authors: string[];
  approvedBy: string | null;
  approvalLevel: number;
  requiredLevel: number;
  overriddenBy: string | null;
  releasedBy: string | null;
}

/** A batch as a user last saw it. With a version, acting on it fails if it has since changed. */
export interface SeenBatch {
  id: number;
  version?: number;
}

// An agency with no approval levels on file needs the highest.
export const BATCHES = `
  select b.*, a.profile, p.code_widths, p.lines_stand_alone, p.typed_batches,
    (select coalesce(max(level), 9) from approval_levels
     where agency = b.agency and above < greatest(b.computed_amount + b.stake, 0.01)) as required_level
  from batches b join agencies a on a.code = b.agency join profiles p on p.name = a.profile`;

export const batchName = (key: BatchKey): string =>
  `${key.agency} ${key.batchDate} ${key.batchType} ${key.batchNo}`;

export const auditBatch = (
  desk: Desk,
  batch: BatchKey,
  action: string,
  values: { before?: object; after?: object } = {},
): Promise<void> =>
  audit(desk, { action, agency: batch.agency, subject: `batch ${batchName(batch)}`, ...values });

async function readBatch(
  desk: Desk,
  id: number,
  permission: Permission,
  locking = '',
): Promise<Batch> {
  const [batch] = await desk.db.query<Batch>(often(`${BATCHES} where b.id = $1 ${locking}`), [id]);
  if (!batch) refuse('THE BATCH HAS BEEN DELETED');
  authorize(desk.user, permission, batch.agency);
  return batch;
}

export const loadBatch = (desk: Desk, id: number): Promise<Batch> => readBatch(desk, id, 'inquire');

/** Finds the batch with this ID or, if the cycle has returned part of it, the error batch. */
export async function findBatch(desk: Desk, key: BatchKey): Promise<Batch> {
  authorize(desk.user, 'inquire', key.agency);
  const [batch] = await desk.db.query<Batch>(
    `${BATCHES} where (b.agency, batch_date, batch_type, batch_no) = ($1, $2, $3, $4)
     order by generation desc limit 1`,
    [key.agency, key.batchDate, key.batchType, padCode(key.batchNo, 3)],
  );
  return batch ?? refuse('BATCH NOT FOUND; CHECK ITS AGENCY, DATE, TYPE AND NUMBER', 'batchNo');
}

/** Every write to a batch starts here, inside a transaction. */
export async function lockBatch(
  desk: Desk,
  seen: SeenBatch,
  permission: Permission,
): Promise<Batch> {
  const batch = await readBatch(desk, seen.id, permission, 'for no key update of b');
  if (batch.status === 'P') refuse('THE BATCH IS POSTED; CORRECT IT WITH A NEW ENTRY');
  if (
    batch.isGenerated &&
    batch.status !== 'E' &&
    permission === 'key' &&
    desk.user.agency !== null
  )
    refuse('ONLY A CENTRAL USER CHANGES A GENERATED BATCH, UNLESS IT IS IN ERROR');
  if (seen.version !== undefined && seen.version !== batch.version) {
    refuse('THE BATCH HAS CHANGED SINCE IT WAS SHOWN; LOOK AT IT AGAIN, THEN RETRY');
  }
  return batch;
}

export async function lockForChange(desk: Desk, seen: SeenBatch): Promise<Batch> {
  const batch = await lockBatch(desk, seen, 'key');
  if (batch.status === 'R') refuse('THE BATCH IS RELEASED; TO CHANGE IT, HOLD IT FIRST ON S502');
  return batch;
}

export function refuseIfKept({ keptBy }: Batch): void {
  if (keptBy)
    refuse(`THE LINES OF THIS BATCH ARE WORKED OUT FOR IT; CHANGE IT ON ${KEEPERS[keptBy]}`);
}

/** Payroll, warrant, reversing, treasurer's, allotment and generated batches must come back whole. */
export function refuseIfProtected({ typedBatches, origin, batchType, isGenerated }: Batch): void {
  const isReturned = origin === 'ER' && /^([PWYT].|QS|BU)$/.test(batchType);
  if ((typedBatches && isReturned) || isGenerated || origin === 'RV' || origin === 'IA') {
    refuse(
      `BATCH TYPE ${batchType} IS PROTECTED: ITS TRANSACTIONS CAN BE CHANGED, BUT NOT ADDED OR DELETED`,
    );
  }
}

export interface Growth {
  count: number;
  amount: Amount;
  lastSeq?: number;
}

/** Every change ends here: it makes the user an author, and voids balancing and approvals. */
export async function noteChange(
  { db, user }: Desk,
  batchId: number,
  growth: Growth = { count: 0, amount: ZERO },
): Promise<void> {
  await db.query(
    often(`update batches set version = version + 1, balanced = false, approved_by = null,
       approval_level = 0, overridden_by = null, authors = array_remove(authors, $2) || $2::text,
       computed_count = computed_count + $3, computed_amount = computed_amount + $4,
       last_seq = greatest(last_seq, $5)
     where id = $1`),
    [batchId, user.id, growth.count, growth.amount.toFixed(), growth.lastSeq],
  );
}

/** Where lines stand alone, a batch is in error for just as long as one of them is. */
export async function settleStatus({ db }: Desk, batch: Batch): Promise<void> {
  if (!batch.linesStandAlone) return;
  await db.query(
    `update batches set status = case when ${HAS_ERRORS} then 'E' else 'H' end where id = $1`,
    [batch.id],
  );
}

/** Of the batch `$1`. */
export const HAS_ERRORS = 'exists (select from lines where batch_id = $1 and findings is not null)';

/** Next year's budget is entered ahead of it, so such a batch may name that year. */
async function takesBudgets(db: Database, { agency, batchType }: BatchKey): Promise<boolean> {
  const codes = await db.query(
    `select from transaction_codes t join agencies a using (profile)
     where a.code = $1 and batch_types && array[$2, '*'] and effect in ('appropriate', 'plan')`,
    [agency, batchType],
  );
  return codes.length > 0;
}

/** The header with its defaults applied, in the order of its columns. */
async function headerColumns(
  { db, today }: Desk,
  header: BatchKey & Header,
  /** A date that passes although its month is not open. */
  tolerated?: PlainDate | null,
): Promise<unknown[]> {
  const settings = await loadSettings(db);
  const effectiveDate = header.effectiveDate ?? today;
  const fault = periodFault(effectiveDate, settings, today);
  if (fault && effectiveDate !== tolerated) refuse(fault, 'effectiveDate');
  const { year } = fiscalPeriod(effectiveDate, settings.fiscalYearFirstMonth);
  const { enteredCount, enteredAmount, bfy, disbursementMethod, dueDate, pdt = '' } = header;
  if (enteredAmount?.gte('1e14')) refuse('IS MORE THAN A BATCH CAN HOLD', 'enteredAmount');
  if (bfy !== null && bfy > year && (bfy > year + 1 || !(await takesBudgets(db, header)))) {
    refuse(`BUDGET YEAR ${bfy} HAS NOT BEGUN`, 'bfy');
  }
  return [
    enteredCount,
    enteredAmount?.toFixed(),
    effectiveDate,
    bfy ?? year,
    disbursementMethod,
    dueDate,
    pdt,
  ];
}

async function checkKey({ db }: Desk, key: BatchKey): Promise<void> {
  const [agency] = await db.query<{ active: boolean; typeWidth: number; types: string[] }>(
    `select a.active, (p.code_widths ->> 'batchType')::integer as type_width,
       array(select distinct unnest(batch_types) from transaction_codes
             c where profile = p.name and not exists
               (select from transaction_codes where (profile, generated_code) = (c.profile, c.code)) order by 1) as types
     from agencies a join profiles p on p.name = a.profile where a.code = $1`,
    [key.agency],
  );
  if (!agency) refuse(`${key.agency} IS NOT ON FILE`, 'agency');
  if (!agency.active) refuse(`${key.agency} IS RETIRED`, 'agency');
  const [types, { typeWidth }] = [agency.types.filter((type) => !(type in KEEPERS)), agency];
  if (!types.includes('*') && !types.includes(key.batchType)) {
    refuse(`MUST BE ONE OF ${types.join(', ')}`, 'batchType');
  }
  if (!/^[A-Z0-9]+$/.test(key.batchType) || key.batchType.length !== typeWidth) {
    refuse(`MUST BE ${typeWidth} LETTERS OR DIGITS`, 'batchType');
  }
  if (!/^\d{3}$/.test(key.batchNo)) refuse('MUST BE UP TO THREE DIGITS', 'batchNo');
}

const headerOf = (batch: Batch): Header => ({
  enteredCount: batch.enteredCount,
  enteredAmount: batch.enteredAmount,
  effectiveDate: batch.effectiveDate,
  bfy: batch.bfy,
  disbursementMethod: batch.disbursementMethod,
  dueDate: batch.dueDate,
  pdt: batch.pdt,
});

/** Origins: AO keyed on line, FT from a file. The cycle's own are ER, RC, RV, IA, GN, SP, PR and YE. */
export type NewBatch = BatchKey &
  Header & { editMode: number; origin: 'AO' | 'FT'; keptBy?: Keeper };

const duplicateId = (batchNo: string): string =>
  `DUPLICATE BATCH ID: BATCH ${batchNo} ALREADY EXISTS FOR THIS DATE AND TYPE`;

export async function batchExists({ db }: Desk, key: BatchKey): Promise<boolean> {
  const found = await db.query(
    'select from batches where (agency, batch_date, batch_type, batch_no) = ($1, $2, $3, $4)',
    [key.agency, key.batchDate, key.batchType, key.batchNo],
  );
  return found.length > 0;
}

export function createBatch(outer: Desk, given: NewBatch): Promise<Batch> {
  return atomically(outer, async (desk) => {
    authorize(desk.user, 'key', given.agency);
    const { agency, batchDate, batchType, editMode, origin } = given;
    const batchNo = padCode(given.batchNo, 3);
    await checkKey(desk, { agency, batchDate, batchType, batchNo });
    const [created] = await desk.db.query<{ id: number }>(
      `insert into batches (agency, batch_date, batch_type, batch_no, edit_mode, origin, authors,
         entered_count, entered_amount, effective_date, bfy, disbursement_method, due_date, pdt, kept_by)
       values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)
       on conflict do nothing returning id`,
      [
        agency,
        batchDate,
        batchType,
        batchNo,
        editMode,
        origin,
        [desk.user.id],
        // A file's batch for a closed month lands, and its lines say what is wrong.
        ...(await headerColumns(desk, given, origin === 'FT' ? given.effectiveDate : null)),
        given.keptBy ?? '',
      ],
    );
    if (!created) refuse(duplicateId(batchNo), 'batchNo');
    const batch = await readBatch(desk, created.id, 'key');
    await auditBatch(desk, batch, 'create batch', {
      after: { ...headerOf(batch), editMode, origin },
    });
    return batch;
  });
}

/** A new effective date, year or method is the default for later lines; saved ones keep theirs. */
export function changeHeader(
  outer: Desk,
  seen: SeenBatch,
  change: Partial<Header>,
): Promise<Batch> {
  return atomically(outer, async (desk) => {
    const before = await lockForChange(desk, seen);
    await noteChange(desk, before.id);
    await desk.db.query(
      `update batches set entered_count = $2, entered_amount = $3, effective_date = $4, bfy = $5,
         disbursement_method = $6, due_date = $7, pdt = $8 where id = $1`,
      [before.id, ...(await headerColumns(desk, { ...before, ...change }, before.effectiveDate))],
    );
    const after = await readBatch(desk, before.id, 'key');
    await auditBatch(desk, before, 'change header', {
      before: headerOf(before),
      after: headerOf(after),
    });
    return after;
  });
}

/** The cycle edits its lines against the new type. */
export function changeBatchId(
  outer: Desk,
  seen: SeenBatch,
  given: Omit<BatchKey, 'agency'>,
): Promise<Batch> {
  return atomically(outer, async (desk) => {
    const before = await lockForChange(desk, seen);
    const key = { ...given, agency: before.agency, batchNo: padCode(given.batchNo, 3) };
    if (batchName(key) === batchName(before)) return before;
    if (before.origin !== 'AO' && before.origin !== 'FT') {
      refuse(
        `THE DATE, TYPE AND NUMBER OF AN ${before.origin} BATCH CANNOT BE CHANGED`,
        'batchDate',
      );
    }
    await checkKey(desk, key);
    if (await batchExists(desk, key)) refuse(duplicateId(key.batchNo), 'batchNo');
    await noteChange(desk, before.id);
    await desk.db.query(
      'update batches set batch_date = $2, batch_type = $3, batch_no = $4 where id = $1',
      [before.id, key.batchDate, key.batchType, key.batchNo],
    );
    await auditBatch(desk, key, 'change batch ID', {
      before: { batch: batchName(before) },
      after: { batch: batchName(key) },
    });
    return readBatch(desk, before.id, 'key');
  });
}

export function deleteBatch(outer: Desk, seen: SeenBatch): Promise<void> {
  return atomically(outer, async (desk) => {
    const batch = await lockForChange(desk, seen);
    authorizeDeletion(desk.user);
    refuseIfProtected(batch);
    if (batch.computedCount + batch.transactionCount > 0) refuseIfKept(batch);
    if (batch.computedCount > 0)
      refuse('THE BATCH STILL HAS LINES; DELETE THEM FIRST ON S510 (PF10)');
    await desk.db.query('delete from batches where id = $1', [batch.id]);
    await auditBatch(desk, batch, 'delete batch', { before: headerOf(batch) });
  });
}
