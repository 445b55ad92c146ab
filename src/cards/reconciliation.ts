import { loadSettings, type Settings } from '../accounting/settings.js';
import { onlyRow } from '../db/database.js';
import { isReappropriation } from '../open-items/coding.js';
import {
  BLANK_REF,
  blankDraft,
  CARD_VOUCHER,
  type Draft,
  filledRows,
  type KeyedRef,
} from '../open-items/draft.js';
import type { Planning } from '../open-items/plan.js';
import { findVendor, isTemporaryVendor, KEYED_DATE } from '../open-items/references.js';
import {
  type Checked,
  deleteTransaction,
  loadTransaction,
  type Submission,
  submitTransaction,
} from '../open-items/transactions.js';
import { audit } from '../security/audit.js';
import { atomically, type Desk } from '../security/users.js';
import {
  addDays,
  fiscalPeriod,
  fiscalYearStart,
  formatDate,
  fullYear,
  type PlainDate,
} from '../values/date.js';
import { fatalOnes, refuse } from '../values/refusal.js';
import {
  authorizeCards,
  type Charge,
  findHierarchy,
  type Hierarchy,
  lockCharge,
} from './charges.js';

// From a charge to its zero-net warrant. A reconciliation is the draft of that warrant.

export const RECONCILED_ROWS = { refs: 16, fins: 9 };

/** By merchant category: airlines, car hire and lodging, with the reference that each gives. */
const TRAVEL: [RegExp, string][] = [
  [/^(3[0-2]\d\d|4511|4722)$/, 'TKT'],
  [/^(3[34]\d\d|7512)$/, 'CAR'],
  [/^(3[5-9]\d\d|7011)$/, 'LOD'],
];

const travelType = ({ mcc }: Charge): string | undefined =>
  TRAVEL.find(([codes]) => codes.test(mcc))?.[1];

/** A charge of the old year is an accrual if it was loaded in the new one, for as long as the old one takes entries. */
function periodCodeOf(
  { suspense, loadedOn }: Charge,
  today: PlainDate,
  settings: Settings,
): string {
  const { fiscalYearFirstMonth: firstMonth, closedThrough } = settings;
  const { year } = fiscalPeriod(today, firstMonth);
  const start = fiscalYearStart(year, firstMonth);
  const isOld =
    fullYear(Number(suspense.sy)) < year &&
    isReappropriation(today, settings) &&
    addDays(start, -1) > closedThrough;
  return isOld ? (loadedOn >= start ? 'A' : 'P') : 'C';
}

/** The vendor with the merchant's tax ID, or else the one that its last charge was given; and the card's last employee. */
function likelyReferences(
  { db }: Desk,
  charge: Charge,
): Promise<{ vendorNo: string; employeeNo: string }> {
  const lastUsed = (type: string, condition: string): string => `(
    select jsonb_path_query_first(reconciliation, '$.refs[*] ? (@.type == "${type}").number') #>> '{}'
    from card_charges where agency = $1 and ${condition} and reconciliation is not null order by id desc limit 1)`;
  return onlyRow(
    db,
    `select coalesce((select min(vendor_no) from vendors where tax_id <> '' and split_part(tax_id, ':', 3) = split_part($2, ':', 3)
         and active and length(vendor_no) = 8), ${lastUsed('PVN', 'merchant = $3')}, '') as vendor_no,
       coalesce(${lastUsed('EMP', '(bill_account, account, traveler) = ($4, $5, $6)')}, '') as employee_no`,
    [
      charge.agency,
      charge.merchantTin,
      charge.merchant,
      charge.billAccount,
      charge.account,
      charge.traveler,
    ],
  );
}

async function systemRefs(desk: Desk, charge: Charge, range?: Hierarchy): Promise<KeyedRef[]> {
  const { vendorNo, employeeNo } = await likelyReferences(desk, charge);
  const ref = (
    type: string,
    number: string,
    comments: string,
    date = charge.transDate,
  ): KeyedRef => ({
    ...{ ...BLANK_REF, type, number, comments: comments.slice(0, 30) },
    ...{ amount: charge.amount.toFixed(2), date: formatDate(date, KEYED_DATE) },
  });
  const travel = travelType(charge);
  return [
    ref('PVN', vendorNo, (await findVendor(desk, vendorNo))?.name ?? ''),
    ...(travel && range?.needsEmployee ? [ref('EMP', employeeNo, '')] : []),
    ...(travel && charge.ticket ? [ref(travel, charge.ticket, charge.traveler)] : []),
    ref(
      charge.account === charge.billAccount ? 'CTA' : 'OCD',
      charge.account,
      charge.accountName,
      charge.cycleEnd,
    ),
    ...(charge.mcc ? [ref('MCC', charge.mcc, charge.merchant)] : []),
    ref('BIL', charge.billHierarchy, charge.billHierarchy, charge.cycleEnd),
  ];
}

/** Its warrant, or its reconciliation, or else what the system can fill in. */
export async function draftOf(desk: Desk, charge: Charge): Promise<Draft> {
  if (charge.transactionId) return (await loadTransaction(desk, charge.transactionId)).draft;
  const draft = { ...blankDraft(CARD_VOUCHER), chargeId: charge.id };
  const periodCode = periodCodeOf(charge, desk.today, await loadSettings(desk.db));
  if (charge.reconciliation)
    return {
      ...charge.reconciliation,
      token: draft.token,
      head: { ...charge.reconciliation.head, periodCode },
    };
  const range = await findHierarchy(desk, charge.hierarchy);
  return {
    ...draft,
    head: {
      ...draft.head,
      amount: '0.00',
      minor: '55',
      sourceRd: range?.sourceRd ?? '',
      periodCode,
      shortText: charge.merchant,
    },
    refs: await systemRefs(desk, charge, range),
    fins: [charge.suspense],
  };
}

/** Whatever was sent, the first line is the charge's own. */
function withSuspense(draft: Draft, { suspense }: Charge): Draft {
  return {
    ...draft,
    head: { ...draft.head, amount: '0.00' },
    fins: [suspense, ...draft.fins.slice(1)],
  };
}

async function checkOffsets(
  { desk, batch, draft, faults }: Planning,
  charge: Charge,
): Promise<void> {
  if (batch.agency !== charge.agency)
    faults.add('fins', `THE BATCH MUST BE AGENCY ${charge.agency}'S`);
  for (const [{ acct }, place] of filledRows(draft.fins).slice(1))
    if (acct === charge.suspense.acct)
      faults.add(`fins.${place}.acct`, `${acct} IS THE ACCOUNT THAT THE CHARGE MUST LEAVE`);
  const needsEmployee =
    travelType(charge) && (await findHierarchy(desk, charge.hierarchy))?.needsEmployee;
  if (needsEmployee && !draft.refs.some(({ type }) => type === 'EMP'))
    faults.add('refs', 'A TRAVEL CHARGE NEEDS AN EMP REFERENCE');
}

/** Edits the warrant that it would make. With `keeps`, a sound one becomes the charge's reconciliation. */
export function reconcile(outer: Desk, given: Draft, keeps: boolean): Promise<Checked> {
  return atomically(outer, async (desk) => {
    const charge = await lockCharge(desk, given.chargeId ?? 0);
    await authorizeCards(desk, 'reconcile', charge.agency);
    if (charge.stage > 1) refuse('THE CHARGE HAS BEEN VOUCHERED');
    // The payee of a temporary vendor number is keyed on the warrant. The merchant will do until then.
    const isTemporary = given.refs.some(
      ({ type, number }) => type === 'PVN' && isTemporaryVendor(number),
    );
    const head = { ...given.head, payeeName: isTemporary ? charge.merchant.slice(0, 35) : '' };
    const submission = { draft: withSuspense({ ...given, head }, charge), agency: charge.agency };
    const { draft, findings } = await submitTransaction(desk, submission, undefined, (planning) =>
      checkOffsets(planning, charge),
    );
    if (keeps && fatalOnes(findings).length === 0) {
      await desk.db.query(
        'update card_charges set reconciliation = $2, reconciled_by = $3, reconciled_on = $4 where id = $1',
        [charge.id, draft, desk.user.id, desk.today],
      );
      await audit(desk, {
        action: 'reconcile charge',
        agency: charge.agency,
        subject: `charge ${charge.id}`,
        before: charge.reconciliation ?? undefined,
        after: draft,
      });
    }
    return { draft, findings };
  });
}

export async function checkVoucherable(desk: Desk, charge: Charge): Promise<void> {
  await authorizeCards(desk, 'voucher', charge.agency);
  if (charge.stage !== 1)
    refuse(
      charge.stage === 0 ? 'RECONCILE THE CHARGE FIRST' : 'THE CHARGE HAS ALREADY BEEN VOUCHERED',
    );
  if (!charge.isInSuspense)
    refuse("THE BANK'S BATCH, WHICH LOADED THIS CHARGE, MUST BE CERTIFIED AND POSTED FIRST");
}

/** As `submitTransaction`, for a 310-55. */
export function voucher(
  outer: Desk,
  submission: Submission,
  accepted?: string[],
): Promise<Checked> {
  return atomically(outer, async (desk) => {
    const charge = await lockCharge(desk, submission.draft.chargeId ?? 0);
    if (!submission.replacing) await checkVoucherable(desk, charge);
    const whole = {
      ...submission,
      draft: withSuspense(submission.draft, charge),
      agency: charge.agency,
    };
    return submitTransaction(desk, whole, accepted, async (planning, { id }) => {
      await checkOffsets(planning, charge);
      if (!planning.faults.areFatal)
        await desk.db.query('update card_charges set transaction_id = $2 where id = $1', [
          charge.id,
          id,
        ]);
    });
  });
}

export async function unvoucher(desk: Desk, { transactionId, stage }: Charge): Promise<void> {
  if (stage !== 2)
    refuse(
      stage === 3
        ? 'THE CHARGE HAS BEEN PROCESSED, AND CANNOT BE UNVOUCHERED'
        : 'THE CHARGE HAS NOT BEEN VOUCHERED',
    );
  await deleteTransaction(desk, await loadTransaction(desk, transactionId ?? 0));
}

/** The batch that this user has been vouchering into today, if it is still open. */
export async function voucherBatch(
  { db, user, today }: Desk,
  agency: string,
): Promise<number | undefined> {
  const [found] = await db.query<{ id: number }>(
    `select id from batches b where (agency, batch_date, batch_type, status) = ($1, $2, 'F', 'H')
       and exists (select from transactions where (batch_id, code, keyed_by) = (b.id, '${CARD_VOUCHER}', $3)) order by id desc`,
    [agency, today, user.id],
  );
  return found?.id;
}
