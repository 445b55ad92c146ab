import {
  atomically,
  authorize,
  type Desk,
  may,
  type Permission,
  type User,
} from '../security/users.js';
import { withCommas } from '../values/amount.js';
import { refuse } from '../values/refusal.js';
import {
  auditBatch,
  type Batch,
  HAS_ERRORS,
  loadBatch,
  lockBatch,
  type SeenBatch,
} from './batches.js';
import { savedImbalances } from './documents.js';

/** Why a batch does not balance, or undefined when it does. */
export async function imbalance({ db }: Desk, batch: Batch): Promise<string | undefined> {
  const { enteredCount, enteredAmount, computedCount, computedAmount } = batch;
  if (computedCount + batch.transactionCount === 0) return 'IT HAS NO LINES';
  const faults = [
    enteredCount !== null &&
      enteredCount !== computedCount &&
      `COUNT ${enteredCount} ENTERED, ${computedCount} COMPUTED`,
    enteredAmount?.eq(computedAmount) === false &&
      `AMOUNT ${withCommas(enteredAmount)} ENTERED, ${withCommas(computedAmount)} COMPUTED`,
  ];
  return (
    faults.filter(Boolean).join('; ') || (await savedImbalances(db, [batch.id]))[0]?.finding.message
  );
}

/**
 * Compares the totals, and sets the balance flag if they agree. That is no change to the batch.
 * An author who balances it also says that it is finished.
 */
export async function balanceBatch(desk: Desk, id: number): Promise<Batch> {
  const batch = await loadBatch(desk, id);
  const isReadOnly = !may(desk.user, 'key') && !may(desk.user, 'release');
  const finishes = batch.authors.includes(desk.user.id) && batch.finishedVersion !== batch.version;
  const isDone = batch.status === 'P' || (batch.balanced && !finishes);
  if (isDone || isReadOnly || (await imbalance(desk, batch))) return batch;
  return atomically(desk, async (inside) => {
    const flagged = await inside.db.query(
      `update batches set balanced = true, finished_version = case when $3 then version else finished_version end
       where id = $1 and version = $2 and status <> 'P' and ($3 or not balanced) returning id`,
      [id, batch.version, finishes],
    );
    if (flagged.length > 0) await auditBatch(inside, batch, 'balance batch');
    return loadBatch(inside, id);
  });
}

type Standing = Pick<
  Batch,
  'status' | 'balanced' | 'approvedBy' | 'approvalLevel' | 'overriddenBy' | 'releasedBy'
>;

function standingOf(batch: Batch): Standing {
  const { status, balanced, approvedBy, approvalLevel, overriddenBy, releasedBy } = batch;
  return { status, balanced, approvedBy, approvalLevel, overriddenBy, releasedBy };
}

/** A step in a batch's life: `decide` refuses it, or says how the batch stands afterwards. */
const step =
  (
    action: string,
    permission: Permission,
    decide: (batch: Batch, desk: Desk) => Partial<Standing> | Promise<Partial<Standing>>,
  ) =>
  (outer: Desk, seen: SeenBatch): Promise<Batch> =>
    atomically(outer, async (desk) => {
      const batch = await lockBatch(desk, seen, permission);
      const before = standingOf(batch);
      const after = { ...before, ...(await decide(batch, desk)) };
      const { status, balanced, approvedBy, approvalLevel, overriddenBy, releasedBy } = after;
      await desk.db.query(
        `update batches set status = $2, balanced = $3, approved_by = $4, approval_level = $5,
           overridden_by = $6, released_by = $7, released_on = case when $2 = 'R' then $8::date end where id = $1`,
        [
          batch.id,
          status,
          balanced,
          approvedBy,
          approvalLevel,
          overriddenBy,
          releasedBy,
          desk.today,
        ],
      );
      if (after.approvedBy)
        await desk.db.query('delete from batch_returns where batch_id = $1', [batch.id]);
      const totals = { count: batch.computedCount, amount: batch.computedAmount };
      await auditBatch(desk, batch, action, { before, after: { ...after, ...totals } });
      return { ...batch, ...after };
    });

function refuseIfReleased(batch: Batch): void {
  if (batch.status === 'R') refuse(`THE BATCH IS ALREADY RELEASED, BY ${batch.releasedBy}`);
}

async function checkAuthorized({ db }: Desk, { id }: Batch): Promise<void> {
  const [waiting] = await db.query<{ seq: number; authRd: string }>(
    "select seq, auth_rd from transactions where batch_id = $1 and auth_rd <> '' and authorized_by is null order by seq",
    [id],
  );
  if (waiting)
    refuse(`RD ${waiting.authRd} MUST FIRST AUTHORIZE TRANSACTION ${waiting.seq}, ON DA`);
}

/** The test that approval and release share. `level` is the highest that the batch would have. */
async function checkSignature(batch: Batch, desk: Desk, level: number): Promise<void> {
  const { user } = desk;
  refuseIfReleased(batch);
  if (batch.authors.includes(user.id)) {
    refuse(`${user.id} KEYED OR CHANGED THIS BATCH; A SECOND PERSON MUST APPROVE AND RELEASE IT`);
  }
  authorize(user, 'release');
  if (batch.keptBy === 'PAY') authorize(user, 'payroll');
  const fault = await imbalance(desk, batch);
  if (fault) refuse(`THIS BATCH IS OUT OF BALANCE: ${fault}`);
  if (batch.transactionCount > 0) await checkAuthorized(desk, batch);
  if (level < batch.requiredLevel) {
    refuse(
      `THIS BATCH NEEDS APPROVAL LEVEL ${batch.requiredLevel}; ${user.id} HAS LEVEL ${user.approvalLevel}`,
    );
  }
}

const hasErrors = async ({ db }: Desk, { id }: Batch): Promise<boolean> =>
  (await db.query(`select where ${HAS_ERRORS}`, [id])).length > 0;

const signedBy = (user: User): Partial<Standing> => ({
  balanced: true,
  approvedBy: user.id,
  approvalLevel: user.approvalLevel,
});

export const approveBatch = step('approve batch', 'inquire', async (batch, desk) => {
  await checkSignature(batch, desk, desk.user.approvalLevel);
  return signedBy(desk.user);
});

/** A release is also an approval, if the batch does not have a sufficient one yet. */
export const releaseBatch = step('release batch', 'inquire', async (batch, desk) => {
  const { user } = desk;
  await checkSignature(batch, desk, Math.max(batch.approvalLevel, user.approvalLevel));
  if (batch.linesStandAlone && (await hasErrors(desk, batch))) authorize(user, 'errors');
  const isApproved = batch.approvalLevel >= batch.requiredLevel;
  return { ...(!isApproved && signedBy(user)), status: 'R', releasedBy: user.id };
});

/** Withdraws a release and any approval. An error batch stays one. */
export const holdBatch = step('hold batch', 'key', async (batch, desk) => ({
  status: (batch.linesStandAlone ? await hasErrors(desk, batch) : batch.origin === 'ER')
    ? 'E'
    : 'H',
  approvedBy: null,
  approvalLevel: 0,
  releasedBy: null,
}));

/** Lets the batch, exactly as it now is, post beyond its budget. It still needs its release. */
export const overrideBatch = step('override budget', 'override', (batch, { user }) => {
  refuseIfReleased(batch);
  return { overriddenBy: user.id };
});
