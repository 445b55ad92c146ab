import { batchLines, loadLine } from '../accounting/batch-lines.js';
import { type Batch, loadBatch, type SeenBatch } from '../accounting/batches.js';
import { deleteLines, encumberedCodings, saveLines, type SeenLine } from '../accounting/entry.js';
import type { SavedLine } from '../accounting/line.js';
import { payeeOf } from '../accounting/vendors.js';
import type { Shown } from '../forms/handler.js';
import { confirmed, refuse } from '../values/refusal.js';
import {
  batchKeys,
  fieldOf,
  forReleaser,
  inAfrsTerms,
  NO_BATCH,
  refinePick,
} from './afrs-batch.js';
import {
  headingOf,
  inAfrsForm,
  keyedLine,
  type LineFields,
  lineFields,
  particularsOf,
  shownLine,
  typedElements,
} from './afrs-line.js';
import { authorizeType, elementNames, elementsOf } from './entry-screens.js';
import { go, handler, type HandOff, type Stay, type Turn } from './handler.js';

interface State {
  batch: SeenBatch;
  mode: NonNullable<HandOff['mode']>;
  /** The saved line that is on the screen. */
  shown?: SeenLine;
  /** The last sequence number that was shown, which N and B go on from. */
  at: number;
}

type Here = Turn<LineFields, State> & { state: State };
type Answer = Stay<LineFields, State>;

const MODE_TITLES = { update: '', browse: 'BROWSE ONLY', errors: 'ERRORS ONLY' };
const KEYED: (keyof LineFields)[] = [...elementNames, 'majorGroup', 'majorSource', 'postingMonth'];

const NO_VENDOR: Shown<LineFields> = Object.fromEntries(
  `vendorNo vendorSfx exceptionCode vendorType paymentType payeeName taxId taxType address address2
   address3 city state zip ubi countryIndicator vendorAccount`
    .split(/\s+/)
    .map((name) => [name, '']),
);

const seen = ({ id, version }: Batch): SeenBatch => ({ id, version });

async function showLine(
  { desk, state: { mode } }: Here,
  batch: Batch,
  line: SavedLine,
  notice = '',
): Promise<Answer> {
  return {
    kind: 'stay',
    fresh: true,
    values: { ...(await shownLine(desk, batch, line)), function: 'N', mode: MODE_TITLES[mode] },
    state: {
      batch: seen(batch),
      mode,
      shown: { seq: line.seq, version: line.version },
      at: line.seq,
    },
    notice: notice || (line.findings ? 'TYPE ? BESIDE AN ERROR CODE FOR ITS MEANING' : ''),
    cursor: 'function',
  };
}

async function showBlank(
  { desk, state: { mode } }: Here,
  batch: Batch,
  notice: string,
): Promise<Answer> {
  const seq = batch.lastSeq + 1;
  return {
    kind: 'stay',
    fresh: true,
    values: {
      ...(await headingOf(desk, batch)),
      seq,
      function: mode === 'update' ? 'A' : 'N',
      mode: MODE_TITLES[mode],
    },
    state: { batch: seen(batch), mode, at: seq },
    notice,
    cursor: mode === 'update' ? 'docDate' : 'function',
  };
}

/** The line stays on the screen, for the next to be keyed over it. Its amount never does. */
async function add(turn: Here, batch: Batch): Promise<Answer> {
  const { desk, state, accepted } = turn;
  const { line, written } = await saveLines(
    desk,
    batch.id,
    [{ keyed: await keyedLine(turn, batch) }],
    accepted,
  );
  const { payeeName, address, city, zip, zipExtension } = line;
  const payee = {
    payeeName,
    address,
    city,
    state: line.state,
    ...inAfrsForm({ zip, zipExtension }),
  };
  return {
    kind: 'stay',
    values: {
      ...payee,
      ...(await particularsOf(desk, line)),
      amount: null,
      seq: line.seq + 1,
      errors: [],
    },
    state: { batch: { id: batch.id }, mode: state.mode, at: line.seq + 1 },
    notice: `SUCCESSFULLY ADDED TRANSACTION${written > 1 ? `S: THE MASTER INDEX MADE ${written}` : ''}`,
    cursor: 'docDate',
  };
}

function lineOnScreen({ state: { shown }, values }: Here): SeenLine {
  return shown?.seq === values.seq
    ? shown
    : refuse('VIEW THE TRANSACTION FIRST, WITH FUNCTION V', 'function');
}

async function change(turn: Here, batch: Batch): Promise<Answer> {
  const [{ desk, accepted }, replacing] = [turn, lineOnScreen(turn)];
  const keyed = await keyedLine(turn, batch, await loadLine(desk, batch, replacing.seq));
  await saveLines(desk, batch.id, [{ keyed, replacing }], accepted);
  const [after, line] = [
    await loadBatch(desk, batch.id),
    await loadLine(desk, batch, replacing.seq),
  ];
  return showLine(turn, after, line, 'SUCCESSFULLY CHANGED TRANSACTION');
}

async function remove(turn: Here, batch: Batch): Promise<Answer> {
  const [{ desk, accepted, state }, line] = [turn, lineOnScreen(turn)];
  const message = `TRANSACTION ${line.seq} WILL BE DELETED`;
  await deleteLines(desk, batch.id, [line], () => confirmed(accepted, message, 'W11'));
  const shown = await showBlank(
    turn,
    await loadBatch(desk, batch.id),
    'SUCCESSFULLY DELETED TRANSACTION',
  );
  return {
    ...shown,
    values: { ...shown.values, function: 'N' },
    state: { ...state, batch: { id: batch.id }, shown: undefined },
    cursor: 'function',
  };
}

async function warnOfLoss(turn: Here, batch: Batch): Promise<void> {
  const { desk, state, values, accepted } = turn;
  const [saved] = state.shown
    ? await batchLines(desk, batch, { afterSeq: state.shown.seq - 1, limit: 1 })
    : [];
  const typed = Object.entries(typedElements(turn)) as [keyof SavedLine, unknown][];
  const isChanged =
    saved && saved.version === state.shown?.version
      ? typed.some(([name, value]) => JSON.stringify(value) !== JSON.stringify(saved[name]))
      : !state.shown && values.amount !== null;
  const message = `WHAT YOU TYPED IS NOT SAVED, AND WILL BE LOST. FUNCTION ${state.shown ? 'C' : 'A'} SAVES IT`;
  if (isChanged) confirmed(accepted, message, 'W10');
}

async function move(turn: Here, batch: Batch): Promise<Answer> {
  const { desk, state, values } = turn;
  await warnOfLoss(turn, batch);
  const wanted = values.seq ?? 1;
  const range = {
    V: { afterSeq: wanted - 1 },
    N: { afterSeq: state.at },
    B: { beforeSeq: state.at },
  }[values.function];
  const inError = state.mode === 'errors' && values.function !== 'V';
  const [line] = await batchLines(desk, batch, { ...range, inError, limit: 1 });
  if (values.function === 'V' && line?.seq !== wanted)
    refuse(`THERE IS NO TRANSACTION ${wanted} IN THIS BATCH`, 'seq');
  if (line) return showLine(turn, batch, line);
  if (values.function === 'B')
    return { kind: 'stay', notice: 'START OF BATCH', cursor: 'function' };
  if (state.mode === 'update')
    return showBlank(turn, batch, 'END OF BATCH. FUNCTION A ADDS A TRANSACTION');
  const rest = batch.status === 'E' ? 'ERRORS REMAIN BEFORE THIS ONE' : 'NO MORE ERRORS';
  return { kind: 'stay', notice: `END OF BATCH${inError ? `. ${rest}` : ''}`, cursor: 'function' };
}

async function explain(
  { desk, state, values, screen }: Here,
  batch: Batch,
  asked: number,
): Promise<Answer> {
  const finding = (await loadLine(desk, batch, state.at)).findings?.[asked];
  const label = screen.fields.find(({ key }) => key === fieldOf(finding?.field))?.label;
  const notice = finding
    ? `${finding.code} ${label ? `${label}: ` : ''}${finding.message}`
    : 'THAT ERROR HAS BEEN CORRECTED';
  const errors = values.errors.filter(({ code }) => code).map(({ code }) => ({ code, ask: '' }));
  return { kind: 'stay', values: { errors }, keepsTyping: true, notice, cursor: 'function' };
}

const changes = { A: add, C: change, D: remove };

async function perform(turn: Here): Promise<Answer> {
  const { desk, state, values } = turn;
  const batch = await loadBatch(desk, state.batch.id);
  const asked = values.errors.findIndex(({ ask }) => ask !== '');
  if (!'ACDX'.includes(values.function))
    return asked >= 0 ? explain(turn, batch, asked) : move(turn, batch);
  if (state.mode === 'browse')
    refuse('THIS IS BROWSE ONLY; TO UPDATE THE BATCH, SELECT IT WITH S ON IN.3', 'function');
  if (values.function === 'X') {
    return {
      kind: 'stay',
      values: { ...NO_VENDOR, function: state.shown ? 'C' : 'A' },
      keepsTyping: true,
      notice: 'VENDOR RESET',
      cursor: 'vendorNo',
    };
  }
  authorizeType(turn, batch.batchType);
  return changes[values.function as keyof typeof changes](turn, batch);
}

/** Brings in the coding and vendor of the encumbrance that REF DOC names. */
async function fromEncumbrance(turn: Here): Promise<Answer> {
  const { desk, state, values } = turn;
  if (state.mode === 'browse') refuse('THIS IS BROWSE ONLY');
  if (!values.refDoc) refuse("TYPE THE ENCUMBRANCE'S DOCUMENT NUMBER FIRST", 'refDoc');
  const [coding] = await encumberedCodings(desk, state.batch.id, [{ keyed: typedElements(turn) }]);
  if (!coding?.fund)
    refuse(`ENCUMBRANCE ${values.refDoc} ${values.refSfx} IS NOT ON FILE`, 'refDoc');
  const filled = elementsOf(coding, Object.keys(coding)) as Shown<LineFields>;
  return {
    kind: 'stay',
    values: filled,
    keepsTyping: true,
    notice: 'ENCUMBRANCE CODING BROUGHT IN; GIVE MOD AND AMT',
    cursor: 'modifier',
  };
}

const inBatch =
  <Result>(act: (turn: Here) => Promise<Result>) =>
  (turn: Turn<LineFields, State>): Promise<Result> =>
    act({ ...turn, state: turn.state ?? refuse(NO_BATCH) }).catch(inAfrsTerms);

export const afrsEntry = handler<LineFields, State>({
  name: 'IN.1.1',
  fields: lineFields,
  refinePick,
  isWork: ({ name }) => name !== 'seq',
  async open(given) {
    const { batchId, mode } = given.handOff;
    if (!batchId) return { kind: 'stay', locked: KEYED, notice: NO_BATCH };
    const batch = await loadBatch(given.desk, batchId);
    if (batch.profile !== 'AFRS') refuse(`${batch.agency} IS NOT AN AFRS AGENCY`);
    const turn = { ...given, state: { batch, mode: mode ?? 'update', at: 0 } };
    const [line] = mode
      ? await batchLines(turn.desk, batch, { inError: mode === 'errors', limit: 1 })
      : [];
    if (mode === 'errors' && !line) refuse('THIS BATCH HAS NO LINES IN ERROR');
    const shown = await (line ? showLine(turn, batch, line) : showBlank(turn, batch, ''));
    const notice = await forReleaser(turn.desk, batch, shown.notice);
    return { ...shown, notice, locked: mode === 'browse' ? KEYED : [], remember: { batchId } };
  },
  resume({ handOff: { vendor }, state }) {
    if (!vendor || !state || state.mode === 'browse') return { kind: 'stay' };
    const { vendorNo, vendorSfx, maskedTaxId: taxId } = vendor;
    const values = {
      ...NO_VENDOR,
      vendorNo,
      vendorSfx,
      taxId,
      ...payeeOf(vendor),
      ...inAfrsForm(payeeOf(vendor)),
    };
    return { kind: 'stay', values, cursor: 'vendorAccount' };
  },
  actions: { perform: inBatch(perform), fromEncumbrance: inBatch(fromEncumbrance) },
  exits: { ...batchKeys, agencyVendors: () => go('S02A', { agenciesOnly: true }) },
});
