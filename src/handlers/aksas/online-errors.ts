import { byCost } from '../../accounting/edits.js';
import { CARD_VOUCHER } from '../../open-items/draft.js';
import { batchNumber, placeName } from '../../open-items/transaction-store.js';
import {
  areOnlyWarnings,
  fatalOnes,
  type Finding,
  isAccepted,
  Refusal,
  refuse,
  warningId,
} from '../../values/refusal.js';
import { fillRows } from '../../values/text.js';
import { go, handler, type Move, type Reply, type Stay, type Turn } from '../handler.js';
import {
  baseScreenOf,
  check,
  headingOf,
  type Keying,
  listScreenOf,
  quit,
  toScreen,
  toVoucher,
} from './keying.js';

// ERRS and RERRS, from which a sound transaction or reconciliation is kept, and BERRS, for the cycle's errors.

const fields = {
  batchNumber: 'text',
  seq: 'text',
  transaction: 'text',
  rows: { text: 'text' },
} as const;

type Here = Turn<typeof fields, Keying>;

const ROW_WIDTH = 76;

const keyingOf = ({ state }: Here): Keying =>
  state ?? refuse('NO TRANSACTION IS BEING KEYED; START ONE ON DS');

const rowsOf = ({ warning, code, field, message }: Finding): string[] =>
  fillRows(
    [warning ? 'WARNING' : 'ERROR', code, `${placeName(field)}:`, message]
      .filter(Boolean)
      .join(' ')
      .split(' '),
    ' ',
    ROW_WIDTH - 2,
  ).map((row, above) => (above > 0 ? `  ${row}` : row));

/** The findings that fit whole. If some do not, the last row is left to say so. */
function thoseThatFit(findings: Finding[], room: number): Finding[] {
  if (findings.flatMap(rowsOf).length <= room) return findings;
  let used = 0;
  return findings.filter((finding) => (used += rowsOf(finding).length) < room);
}

function adviceOn({ findings = [], isReconciling }: Keying): string {
  if (fatalOnes(findings).length > 0) return 'PRESS PF5, PF6 OR PF7 TO CORRECT THEM';
  if (isReconciling)
    return 'PRESS PF1 TO RECONCILE THE CHARGE, OR ENTER TO RECONCILE AND VOUCHER IT';
  return findings.length > 0
    ? 'PRESS PF3 TO OVERRIDE THE WARNINGS AND SUBMIT, OR PF5 TO CORRECT THEM'
    : 'PRESS ENTER TO SUBMIT THE TRANSACTION';
}

/** With `seen`, the warnings that an earlier page showed are passed over. */
function show(
  { values, screen }: Here,
  keying: Keying,
  seen: string[] = [],
): Stay<typeof fields, Keying> {
  const isOfBatch = screen.id === 'BERRS';
  const findings = ((isOfBatch ? keying.batchErrors : keying.findings) ?? [])
    .filter((finding) => !isAccepted(finding, seen))
    .sort(byCost);
  const shown = thoseThatFit(findings, values.rows.length);
  const rows = shown.flatMap(rowsOf);
  if (findings.length === 0)
    rows.push(
      `NO ${isOfBatch ? 'BATCH' : keying.isReconciling ? 'RECONCILIATION' : 'ONLINE'} ERRORS TO DISPLAY`,
    );
  if (shown.length < findings.length)
    rows.push(
      areOnlyWarnings(findings)
        ? 'THERE ARE MORE WARNINGS; PF3 SHOWS THEM BEFORE IT SUBMITS'
        : 'THERE ARE MORE; CORRECT THESE FIRST',
    );
  const notice = isOfBatch ? '' : adviceOn(keying);
  return {
    kind: 'stay',
    values: { ...headingOf(keying), rows: rows.map((text) => ({ text })) },
    state: { ...keying, seenWarnings: [...seen, ...shown.map(warningId)] },
    isDraft: keying.isTouched,
    // The alarm stops whatever was typed ahead from landing on the wrong screen.
    ...(notice && findings.length > 0 ? { findings: [{ message: notice }] } : { notice }),
  };
}

async function submit(turn: Here, overrides: boolean): Promise<Reply<typeof fields, Keying>> {
  const keying = keyingOf(turn);
  const accepted = (overrides && keying.seenWarnings) || [];
  const { draft, findings, saved } = await check(turn, keying, accepted);
  if (!saved) return show(turn, { ...keying, draft, findings }, accepted);
  const notice = `TRANSACTION B ${batchNumber(saved.batchId)} S ${String(saved.seq).padStart(4, '0')} HAS BEEN SUBMITTED FOR CERTIFICATION`;
  return keying.replacing || draft.code === CARD_VOUCHER
    ? { kind: 'back', notice }
    : { ...go('FDE', { batchId: saved.batchId }, notice), replace: true };
}

async function keepReconciliation(
  turn: Here,
  vouchers: boolean,
): Promise<Reply<typeof fields, Keying>> {
  const keying = keyingOf(turn);
  const { draft, findings } = await check(turn, keying, []);
  if (fatalOnes(findings).length > 0)
    return vouchers ? show(turn, { ...keying, draft, findings }) : quit(turn, keying);
  const notice = 'THE CHARGE IS RECONCILED';
  try {
    return vouchers ? await toVoucher(turn, draft.chargeId ?? 0) : { kind: 'back', notice };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: 'back', notice: `${notice}, BUT NOT VOUCHERED: ${error.message}` };
  }
}

/** An installment has no screens of its own. */
function toDraft(turn: Here, screen: (keying: Keying) => string): Move {
  const keying = keyingOf(turn);
  return keying.draft.code.startsWith('9')
    ? { kind: 'back' }
    : toScreen(screen(keying), { ...keying, first: 0 });
}

export const onlineErrors = handler<typeof fields, Keying>({
  name: 'FDE-ERRORS',
  fields,
  open: (turn) =>
    turn.handOff.keying
      ? show(turn, turn.handOff.keying)
      : { kind: 'stay', notice: 'THIS SCREEN FOLLOWS A TRANSACTION; START ONE ON DS' },
  actions: {
    submit: (turn) => submit(turn, false),
    override: (turn) => submit(turn, true),
    voucher: (turn) => keepReconciliation(turn, true),
    reconcile: (turn) => (turn.state ? keepReconciliation(turn, false) : { kind: 'back' }),
    base: (turn) => toDraft(turn, baseScreenOf),
    fins: (turn) => toDraft(turn, (keying) => listScreenOf(keying, 'fins')),
    refs: (turn) => toDraft(turn, (keying) => listScreenOf(keying, 'refs')),
    quit: (turn) => quit(turn, turn.state),
  },
});
