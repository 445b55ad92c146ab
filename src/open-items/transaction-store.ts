import { type Batch, MOST_LINES } from '../accounting/batches.js';
import { rightsFindings } from '../accounting/entry.js';
import { recount, writeReviewed } from '../accounting/made-batch.js';
import { type Database, onlyRow } from '../db/database.js';
import type { Desk } from '../security/users.js';
import { type Amount, ZERO } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { type Finding, warningId } from '../values/refusal.js';
import { spokenName } from '../values/text.js';
import { FIELD_OF_ELEMENT } from './coding.js';
import { CARD_VOUCHER, type Draft, headKinds, itemTypeOf, recordedCode } from './draft.js';
import type { ItemRecord } from './items.js';
import type { Plan, Planning } from './plan.js';
import { isMailed, ofType } from './references.js';

const MOST_LINES_IN_ONE = 999;

export interface Transaction {
  id: number;
  batchId: number;
  seq: number;
  version: number;
  agency: string;
  code: string;
  documentNo: string;
  docNo: string;
  itemNo: string;
  installment: number | null;
  amount: Amount;
  stake: Amount;
  sourceRd: string;
  keyedBy: string;
  authRd: string;
  authorizedBy: string | null;
  draft: Draft;
  outcome: ItemRecord | null;
  findings: Finding[] | null;
  processedOn: PlainDate | null;
}

export type Slot = Pick<Transaction, 'id' | 'seq'>;

export const batchNumber = (id: number): string => String(id).padStart(7, '0');

/** The ID and sequence number of a new transaction in a locked batch. */
export const nextSlot = ({ db }: Desk, batch: Batch): Promise<Slot> =>
  onlyRow<Slot>(
    db,
    `select nextval(pg_get_serial_sequence('transactions', 'id')) as id, coalesce(max(seq), 0) + 1 as seq
     from transactions where batch_id = $1`,
    [batch.id],
  );

export const usualDocumentNo = ({ code }: Draft, batch: Batch, { seq }: Slot): string =>
  `${code === CARD_VOUCHER ? 'AP' : ''}${batchNumber(batch.id)}${String(seq).padStart(4, '0')}`;

/** Where a finding on a line belongs among the keyed fields. */
function keyedField(element = '', fin = 0): string {
  if (element in headKinds && element !== 'amount') return element;
  if (element === 'effectiveDate') return 'periodCode';
  return /^(vendor|invoice)/.test(element)
    ? 'refs'
    : `fins.${fin}.${FIELD_OF_ELEMENT[element] ?? 'amount'}`;
}

/** Writes a transaction and its lines, and adds the lines' findings to its faults. The caller rolls back on those. */
export async function writeTransaction(
  planning: Planning,
  plan: Plan,
  { id, seq }: Slot,
  installment?: number,
): Promise<void> {
  const { desk, batch, draft, period, faults } = planning;
  const { head } = draft;
  const type = installment ? 'SP' : itemTypeOf(draft);
  // An encumbrance's lines have its number. The rest need one that fits, and is theirs alone.
  const docNo = type === 'EN' ? head.number : `T${id.toString(36).toUpperCase().padStart(7, '0')}`;
  if (plan.lines.length > MOST_LINES_IN_ONE)
    return void faults.add(
      'fins',
      `THEY MAKE MORE THAN ${MOST_LINES_IN_ONE} ENTRIES; SPLIT THE TRANSACTION`,
    );
  if (batch.computedCount + plan.lines.length > MOST_LINES)
    return void faults.add('fins', 'THE BATCH IS FULL; START ANOTHER');

  const shared = {
    docNo,
    docDate: desk.today,
    effectiveDate: period.effectiveDate,
    invoiceDescription: (plan.outcome?.shortText ?? head.shortText) || head.documentNo,
  };
  const { reviews, chart } = await writeReviewed(
    desk,
    batch,
    plan.lines.map(({ keyed }) => ({ ...shared, ...keyed })),
    batch.lastSeq + 1,
    // An installment keeps the payee that was certified, as a line does when it posts.
    {
      today: period.effectiveDate > desk.today ? period.effectiveDate : desk.today,
      isPosting: Boolean(installment),
    },
  );
  for (const [order, { line, findings }] of reviews.entries()) {
    for (const finding of [
      ...(installment ? [] : rightsFindings(line, desk.user, chart)),
      ...findings,
    ]) {
      const field = keyedField(finding.field, plan.lines[order]?.fin);
      if (!faults.findings.some((each) => each.field === field && each.message === finding.message))
        faults.findings.push({ ...finding, field, id: `${warningId(finding)} ${field}` });
    }
  }

  const isElectronic = !isMailed(plan.refs) && ofType(plan.refs, 'GEN').length > 0;
  await desk.db.query(
    `insert into transactions (id, batch_id, seq, token, agency, code, document_no, doc_no, item_type, item_no, installment,
       amount, stake, source_rd, keyed_by, auth_rd, draft, outcome, addenda, remittance) overriding system value
     values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20)
     on conflict (id) do update set version = transactions.version + 1, authorized_by = null, findings = null,
       (code, document_no, doc_no, item_no, amount, stake, source_rd, auth_rd, draft, outcome, addenda, remittance)
       = ($6, $7, $8, $10, $12, $13, $14, $16, $17, $18, $19, $20)`,
    [
      ...[
        id,
        batch.id,
        seq,
        draft.token,
        batch.agency,
        recordedCode(draft),
        head.documentNo,
        docNo,
        type ?? '',
      ],
      ...[
        head.number,
        installment,
        head.amount || 0,
        (plan.stake ?? ZERO).toFixed(),
        head.sourceRd,
        desk.user.id,
        head.authRd,
      ],
      ...[
        draft,
        plan.outcome,
        isElectronic
          ? ofType(plan.refs, 'GEN')
              .map(({ number }) => number)
              .join(' ')
          : '',
      ],
      draft.code === CARD_VOUCHER
        ? []
        : draft.remittance.slice(0, draft.remittance.findLastIndex(Boolean) + 1),
    ],
  );
  await recount(desk.db, batch.id);
}

/** Undoes whatever `work` did, unless it says to keep it. */
export async function provisionally(db: Database, work: () => Promise<boolean>): Promise<boolean> {
  await db.query('savepoint provisional');
  const isKept = await work();
  if (!isKept) await db.query('rollback to provisional');
  await db.query('release provisional');
  return isKept;
}

/** A field as the errors screen and the register name it: FIN 2 CC. */
export function placeName(field = ''): string {
  const [list = '', place, name = ''] = field.split('.');
  const spoken = (text: string): string => spokenName(text).replaceAll('-', ' ');
  return place === undefined
    ? (LABELS[list] ?? spoken(list))
    : `${list === 'refs' ? 'REF' : 'FIN'} ${Number(place) + 1} ${spoken(name).replace(/ NO$/, ' NUM')}`;
}

const LABELS: Record<string, string> = {
  refs: 'REFERENCES',
  fins: 'FINANCIAL LINES',
  authRd: "ADD'L AUTH RD",
  long1: 'DESCRIPTION LONG',
  count: 'NUM INSTALLMENTS',
  established: 'DATE ESTABLISHED',
  liquidationRule: 'LIQ RULE',
  periodCode: 'FISCAL PERIOD CODE',
};
