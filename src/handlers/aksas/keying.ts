import { loadCharge } from '../../cards/charges.js';
import {
  checkVoucherable,
  draftOf,
  reconcile,
  voucher,
  voucherBatch,
} from '../../cards/reconciliation.js';
import { CARD_VOUCHER, isChange, itemTypeOf, recordedCode } from '../../open-items/draft.js';
import { batchNumber } from '../../open-items/transaction-store.js';
import {
  type Checked,
  loadTransaction,
  restartBatch,
  type Submission,
  submitTransaction,
} from '../../open-items/transactions.js';
import type { Desk } from '../../security/users.js';
import { confirmed, type Finding, refuse } from '../../values/refusal.js';
import { type Go, go, type Move, type Turn } from '../handler.js';

// A transaction on its way between the base, FINS, REFS, REMTS and errors screens.

export interface Keying extends Submission {
  seq?: number;
  isViewed?: boolean;
  /** Whether quitting would lose anything. */
  isTouched?: boolean;
  /** It is a card's reconciliation, and not yet its warrant. */
  isReconciling?: boolean;
  /** From the last check. */
  findings?: Finding[];
  /** The IDs of those warnings that ERRS has shown, which are all that PF3 overrides. */
  seenWarnings?: string[];
  /** From the cycle. */
  batchErrors?: Finding[];
  /** The place of the first row that FINS or REFS shows. */
  first?: number;
}

type Visit = Pick<Turn<never, never>, 'desk' | 'findScreen' | 'userOn'>;

export const baseScreenOf = ({ draft, isReconciling }: Keying): string =>
  isReconciling ? 'RECON' : draft.code;

export function listScreenOf({ draft }: Keying, list: 'refs' | 'fins'): string {
  const type = itemTypeOf(draft);
  if (list === 'refs') return isChange(draft) ? 'REFSC' : 'REFS';
  return `FINS${type ? (type === 'SP' ? 'S' : '') + (isChange(draft) ? 'C' : '') : 'W'}`;
}

export const toScreen = (screen: string, keying: Keying, notice?: string): Go => ({
  ...go(screen, { keying }, notice),
  replace: true,
});

/** Opens a saved transaction, to change it or only to look at it. */
export async function openTransaction(desk: Desk, id: number, isViewed: boolean): Promise<Go> {
  const { draft, batchId, agency, seq, version, findings, installment } = await loadTransaction(
    desk,
    id,
  );
  if (!isViewed) await restartBatch(desk, batchId);
  if (!isViewed && installment)
    refuse('AN INSTALLMENT CANNOT BE CHANGED; DELETE IT, AND THE NEXT CYCLE MAKES IT AFRESH');
  if (installment)
    return findings
      ? go('BERRS', { keying: { draft, batchId, seq, isViewed, batchErrors: findings } })
      : go('IOD', { item: { agency, type: 'SP', number: draft.head.number } });
  const keying = {
    draft,
    batchId,
    agency,
    seq,
    isViewed,
    replacing: { id, version },
    batchErrors: findings ?? [],
  };
  return go(draft.code, { keying }, findings ? 'THE CYCLE FOUND ERRORS IN IT; PF4 SHOWS THEM' : '');
}

/** With `accepted`, it is kept if nothing else is wrong. */
export function check(visit: Visit, keying: Keying, accepted?: string[]): Promise<Checked> {
  // The other screens are no way round what a user may not do on the transaction's own.
  const base = visit.findScreen(baseScreenOf(keying));
  const desk = base ? { ...visit.desk, user: visit.userOn(base) } : visit.desk;
  if (keying.isReconciling) return reconcile(desk, keying.draft, accepted !== undefined);
  return keying.draft.code === CARD_VOUCHER
    ? voucher(desk, keying, accepted)
    : submitTransaction(desk, keying, accepted);
}

export async function toErrors(visit: Visit, keying: Keying): Promise<Go> {
  if (keying.isViewed) refuse('THIS TRANSACTION IS ONLY BEING VIEWED; PF1 RETURNS');
  const { draft, findings } = await check(visit, keying);
  return toScreen(keying.isReconciling ? 'RERRS' : 'ERRS', { ...keying, draft, findings });
}

/** The first voucher of a user's day asks for its batch. */
export async function toVoucher(visit: Visit, chargeId: number): Promise<Go> {
  const { desk } = visit;
  const charge = await loadCharge(desk, chargeId);
  await checkVoucherable(desk, charge);
  const keying = {
    draft: await draftOf(desk, charge),
    agency: charge.agency,
    batchId: await voucherBatch(desk, charge.agency),
  };
  return keying.batchId ? toErrors(visit, keying) : toScreen('VBATCH', keying);
}

export const headingOf = ({
  draft,
  batchId,
  seq,
}: Keying): Record<'batchNumber' | 'seq' | 'transaction', string> => ({
  batchNumber: batchId ? batchNumber(batchId) : 'NEW',
  seq: seq ? String(seq).padStart(4, '0') : 'NEW',
  transaction: `${recordedCode(draft)} ${draft.head.number}`,
});

export function quit({ accepted }: { accepted: string[] }, keying?: Keying): Move {
  if (keying?.isTouched) confirmed(accepted, 'WHAT HAS BEEN KEYED WILL NOT BE SAVED', 'W12');
  const isVoucher =
    keying?.draft.code === CARD_VOUCHER && !keying.isReconciling && !keying.replacing;
  return { kind: 'back', work: 'discarded', notice: isVoucher ? 'VOUCHER FUNCTION CANCELLED' : '' };
}
