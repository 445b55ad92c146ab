import { loadBatch } from '../accounting/batches.js';
import {
  encumberedCodings,
  type Entry,
  findingsOf,
  previewLines,
  saveLines,
} from '../accounting/entry.js';
import type { KeyedLine } from '../accounting/line.js';
import { payeeOf } from '../accounting/vendors.js';
import type { Shown } from '../forms/handler.js';
import { fieldNames } from '../forms/screen.js';
import { sum, withCommas } from '../values/amount.js';
import { type Finding, Refusal, refuse } from '../values/refusal.js';
import { counted, spokenName } from '../values/text.js';
import {
  authorizeType,
  blankEntry,
  elementFields,
  elementNames,
  elementsOf,
  entryFields,
  reviewed,
} from './entry-screens.js';
import { go, handler, messages, type Move, type Stay, type Turn } from './handler.js';

// Serves S506, S507 and S508. The screen file decides which elements are keyed once, above the
// list, and which on each row. Where it has both, a row's own value wins.

const fields = { ...entryFields, lines: elementFields } as const;

type Fields = typeof fields;

interface State {
  batchId: number;
  batchType?: string;
  /** The document last saved, which PF3 describes. */
  docNo?: string;
}

type Here = Turn<Fields, State>;

const blankRows = ({ values }: Here): Shown<Fields>['lines'] =>
  values.lines.map(() =>
    Object.fromEntries(
      Object.entries(elementFields).map(([name, kind]) => [name, kind === 'text' ? '' : null]),
    ),
  );

const withoutBlanks = (keyed: KeyedLine): KeyedLine =>
  Object.fromEntries(Object.entries(keyed).filter(([, value]) => value !== '' && value !== null));

/** The rows that have been typed in. Blank ones may lie between them. */
function typedRows({ values, screen }: Here): (Entry & { row: number; own: KeyedLine })[] {
  const inputs = (inList: boolean): string[] =>
    screen.fields.flatMap((field) =>
      (!field.protected || field.offscreen) && Boolean(field.list) === inList ? field.name : [],
    );
  const [shared, names] = [elementsOf(values, inputs(false)), inputs(true)];
  return values.lines.flatMap((cells, row) => {
    const own = withoutBlanks(elementsOf(cells, names));
    return Object.keys(own).length > 0 ? [{ row, own, keyed: { ...shared, ...own } }] : [];
  });
}

/** Points each finding at where its element was typed or, failing that, at its row's amount. */
function placed(turn: Here, findings: Finding[]): Finding[] {
  const [above, columns] = [fieldNames(turn.screen), fieldNames(turn.screen, 'lines')];
  const rows = typedRows(turn);
  return findings.map((finding) => {
    const { field = '', item = -1 } = finding;
    const typed = rows[item];
    if (!typed || (above.includes(field) && !(field in typed.own))) return finding;
    if (columns.includes(field)) return { ...finding, field: `lines.${typed.row}.${field}` };
    const advice = field === 'docSfx' ? 'THE VOUCHER IS FULL' : 'KEY THIS LINE ON S505';
    const message = `${advice} (${spokenName(field)}: ${finding.message})`;
    return { ...finding, field: `lines.${typed.row}.amount`, message };
  });
}

function entriesOf(turn: Here): [batchId: number, Entry[]] {
  if (!turn.state) refuse(messages.noBatch);
  const rows = typedRows(turn);
  if (rows.length === 0) refuse('KEY AT LEAST ONE LINE IN THE LIST', 'lines.0.amount');
  return [turn.state.batchId, rows];
}

async function save(turn: Here, keep: boolean): Promise<Stay<Fields, State>> {
  const { desk, accepted, screen } = turn;
  const [batchId, entries] = entriesOf(turn);
  authorizeType(turn, turn.state?.batchType ?? turn.values.batchType);
  const { batch, line, ...totals } = await saveLines(desk, batchId, entries, accepted).catch(
    (error: unknown) => {
      throw error instanceof Refusal ? new Refusal(placed(turn, error.findings)) : error;
    },
  );
  const amount = withCommas(sum(entries.flatMap(({ keyed }) => keyed.amount ?? [])));
  const kept = { ...elementsOf(turn.values), payeeName: line.payeeName };
  return {
    kind: 'stay',
    fresh: true,
    values: {
      ...blankEntry(batch),
      ...(keep && kept),
      ...totals,
      seq: line.seq + 1,
      lines: blankRows(turn),
    },
    state: { batchId, batchType: batch.batchType, docNo: line.docNo },
    notice: `${counted(entries.length, 'TRANSACTION', 'TRANSACTIONS')} SUCCESSFULLY WRITTEN, FOR ${amount}`,
    cursor: keep ? screen.fields.find((field) => field.list && !field.protected)?.key : undefined,
  };
}

/** A row that names an encumbrance takes its coding, but its vendor only if none has been typed. */
async function withCodings(turn: Here): Promise<Here> {
  const codings = await encumberedCodings(turn.desk, ...entriesOf(turn));
  const lines = turn.values.lines.map((cells) => ({ ...cells }));
  for (const [item, { row }] of typedRows(turn).entries())
    Object.assign(lines[row] ?? {}, codings[item]);
  const named = turn.values.vendorNo === '' && codings.find(({ vendorNo }) => vendorNo);
  const vendor = named && { vendorNo: named.vendorNo ?? '', vendorSfx: named.vendorSfx ?? '' };
  return { ...turn, values: { ...turn.values, ...vendor, lines } };
}

async function review(typed: Here): Promise<Stay<Fields, State>> {
  const turn = await withCodings(typed);
  const reviews = await previewLines(turn.desk, ...entriesOf(turn));
  const { vendorNo, vendorSfx, lines } = turn.values;
  const payees = new Map(
    typedRows(turn).map(({ row }, item) => [row, reviews[item]?.line.payeeName]),
  );
  return {
    kind: 'stay',
    values: {
      vendorNo,
      vendorSfx,
      payeeName: reviews[0]?.line.payeeName,
      lines: lines.map((cells, row) => ({ ...cells, payeeName: payees.get(row) })),
    },
    ...reviewed(turn.screen, placed(turn, findingsOf(reviews))),
  };
}

const leaveFor =
  (screen: string) =>
  (turn: Here): Move => {
    const notice = `THE LINES ON ${turn.screen.id} ARE NOT SAVED; PF2 RETURNS TO THEM`;
    const isUnsaved = typedRows(turn).length > 0;
    return {
      ...go(screen, { ...turn.state }, isUnsaved ? notice : ''),
      work: isUnsaved ? 'announced' : undefined,
    };
  };

export const fastEntry = handler<Fields, State>({
  name: 'FAST-ENTRY',
  fields,
  async open(turn) {
    const { batchId } = turn.handOff;
    if (!batchId) return { kind: 'stay', locked: elementNames, notice: messages.noBatch };
    const values = { ...blankEntry(await loadBatch(turn.desk, batchId)), lines: blankRows(turn) };
    return {
      kind: 'stay',
      values,
      state: { batchId, batchType: values.batchType },
      remember: { batchId },
    };
  },
  /** A vendor from S02A goes above the list or, where each row has its own, in the first without. */
  resume({ handOff: { vendor }, state, values, screen }) {
    if (!vendor || !state) return { kind: 'stay' };
    const chosen = { vendorNo: vendor.vendorNo, vendorSfx: vendor.vendorSfx, ...payeeOf(vendor) };
    const row = values.lines.findIndex(({ vendorNo }) => vendorNo === '');
    if (!fieldNames(screen, 'lines').includes('vendorNo')) return { kind: 'stay', values: chosen };
    const lines = values.lines.map((cells, at) => (at === row ? { ...cells, ...chosen } : cells));
    return { kind: 'stay', values: { lines }, cursor: `lines.${row}.invoiceNo` };
  },
  actions: {
    saveAndClear: (turn) => save(turn, false),
    saveAndKeep: (turn) => save(turn, true),
    review,
  },
  exits: { describe: leaveFor('S522'), balance: leaveFor('S502') },
});
