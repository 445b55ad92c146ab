import { auditBatch, type Batch, type BatchKey, loadBatch } from '../accounting/batches.js';
import { PAYMENT_SIGN, RULED_LINES } from '../accounting/documents.js';
import { methodFault } from '../accounting/entry.js';
import { padCode, type SavedLine } from '../accounting/line.js';
import { readPage } from '../db/keyset.js';
import { exclusively, locks } from '../db/locks.js';
import { authorize, type Desk } from '../security/users.js';
import type { PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { checkCreditsStay } from './credits.js';
import { type DocumentId, ofDocument } from './cancellations.js';

// How and when a claim is paid, from its release until its payment, as S041 and S042 change it.

export interface Terms {
  method: string;
  dueDate: PlainDate | null;
  pdt: string;
  fundOverride: string;
}

export type Claim = Terms &
  Pick<
    SavedLine,
    | 'id'
    | 'batchId'
    | 'seq'
    | 'docNo'
    | 'docSfx'
    | 'amount'
    | 'payeeName'
    | 'bfy'
    | 'fund'
    | 'budgetUnit'
  > & {
    isPosted: boolean;
    approvalDate: PlainDate | null;
  };

const CLAIMS = `
  select l.id, l.batch_id, l.seq, l.agency, l.doc_no, l.doc_sfx, l.trans_code, l.index, l.pca, l.budget_unit,
    l.fund, l.bfy, l.object, l.amount, l.doc_date, l.vendor_no, l.vendor_sfx, l.payee_name,
    case when ${PAYMENT_SIGN} < 0 then 'R' else '' end as reverse, b.status = 'P' as is_posted, b.released_on as approval_date,
    coalesce(p.method, nullif(l.disbursement_method, ''), 'R') as method, coalesce(p.pdt, l.pdt) as pdt,
    case when p.line_id is null then l.due_date else p.due_date end as due_date,
    case when coalesce(p.overrides_cash, l.fund_override = 'W') then 'W' else '' end as fund_override
  from ${RULED_LINES} join batches b on b.id = l.batch_id left join payables p on p.line_id = l.id
  where (p.line_id is not null or (b.status = 'R' and t.payment_code is not null))`;

export type ClaimSearch = DocumentId & { vendorNo: string; vendorSfx: string };

async function claimsSql(desk: Desk, search: ClaimSearch): Promise<[string, string[]]> {
  const [condition, parameters] = await ofDocument(desk, search, 3);
  return [
    `${CLAIMS} and ${condition} and ($1 = '' or (l.vendor_no, l.vendor_sfx) = ($1, $2))`,
    [search.vendorNo, search.vendorSfx, ...parameters],
  ];
}

export async function listClaims(
  desk: Desk,
  search: ClaimSearch,
  page: PageRequest,
): Promise<Positioned<Claim>[]> {
  const [sql, parameters] = await claimsSql(desk, search);
  return readPage(desk.db, { sql, parameters, order: ['batch_id', 'seq'] }, page);
}

const NOT_WAITING = 'IS NOT WAITING TO BE PAID: IT IS UNKNOWN, NOT YET RELEASED, OR ALREADY PAID';

export async function claimsOfDocument(
  desk: Desk,
  search: ClaimSearch,
): Promise<[Claim, ...Claim[]]> {
  const [sql, parameters] = await claimsSql(desk, search);
  const [first, ...others] = await desk.db.query<Claim>(
    `${sql} order by l.batch_id, l.seq`,
    parameters,
  );
  return first ? [first, ...others] : refuse(`${search.docNo} ${NOT_WAITING}`, 'docNo');
}

export type TransactionId = BatchKey & { seq: number };

export async function findClaim({ db, user }: Desk, id: TransactionId): Promise<Claim> {
  authorize(user, 'inquire', id.agency);
  const [claim] = await db.query<Claim>(
    `${CLAIMS} and (b.agency, b.batch_date, b.batch_type, b.batch_no, l.seq) = ($1, $2, $3, $4, $5)`,
    [id.agency, id.batchDate, id.batchType, padCode(id.batchNo, 3), id.seq],
  );
  return claim ?? refuse(`THAT TRANSACTION ${NOT_WAITING}`, 'seq');
}

/** Whether a change lets money go that, as it was released, would have waited. */
const hastens = (was: Terms, terms: Terms, today: PlainDate): boolean =>
  (['H', 'X'].includes(was.method) && terms.method !== 'H' && terms.method !== was.method) ||
  (terms.fundOverride !== '' && was.fundOverride === '') ||
  (terms.dueDate ?? today) < (was.dueDate && was.dueDate > today ? was.dueDate : '');

async function changeClaims(
  desk: Desk,
  batch: Batch,
  claims: Claim[],
  change: Partial<Terms>,
): Promise<void> {
  const { db, user, today } = desk;
  await checkCreditsStay(
    desk,
    batch,
    claims.map(({ id }) => id),
  );
  for (const claim of claims) {
    const { id, docNo, docSfx, method, dueDate, pdt, fundOverride } = claim;
    const before = { method, dueDate, pdt, fundOverride };
    const after = { ...before, ...change };
    if (method === 'M') refuse('A MANUAL PAYMENT CANNOT BE CHANGED');
    if (batch.authors.includes(user.id) && hastens(before, after, today)) {
      refuse(`${user.id} KEYED THIS CLAIM; A SECOND PERSON MUST LET IT BE PAID SOONER`);
    }
    await db.query(
      claim.isPosted
        ? "update payables set method = $2, due_date = $3, pdt = $4, overrides_cash = $5 = 'W' where line_id = $1"
        : `update lines set disbursement_method = $2, due_date = $3, pdt = $4, fund_override = $5,
             version = version + 1 where id = $1`,
      [id, after.method, after.dueDate, after.pdt, after.fundOverride],
    );
    await auditBatch(desk, batch, 'change payment terms', {
      before,
      after: { docNo, docSfx, ...after },
    });
    if (after.fundOverride && !fundOverride) {
      const { bfy, fund, budgetUnit, amount } = claim;
      await auditBatch(desk, batch, 'override budget', {
        after: { docNo, docSfx, bfy, fund, budgetUnit, amount },
      });
    }
  }
}

/** `find` is run under the cycle's lock, so a claim is either changed or paid. */
export function changeTerms(
  outer: Desk,
  find: (desk: Desk) => Promise<Claim[]>,
  change: Partial<Terms>,
): Promise<void> {
  return exclusively(outer.db, locks.cycle, async (db) => {
    const desk = { ...outer, db };
    authorize(desk.user, 'override');
    const fault = change.method && methodFault(desk.user, change.method);
    if (fault) refuse(fault, 'method');
    const batchIds = (await find(desk)).map(({ batchId }) => batchId);
    // A supervisor may be holding a released batch at this moment.
    await db.query('select from batches where id = any ($1) order by id for no key update', [
      batchIds,
    ]);
    for (const [batchId, claims] of groupBy(await find(desk), (claim) => claim.batchId)) {
      await changeClaims(desk, await loadBatch(desk, batchId), claims, change);
    }
  });
}
