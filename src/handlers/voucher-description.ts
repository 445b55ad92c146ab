import { latestDocument } from '../accounting/batch-lines.js';
import { loadBatch } from '../accounting/batches.js';
import {
  type Description,
  descriptionTotal,
  type Item,
  itemTotal,
  loadDescription,
  saveDescription,
} from '../accounting/descriptions.js';
import { documentTotals } from '../accounting/documents.js';
import { voucher } from '../reports/voucher.js';
import { amount, withCommas } from '../values/amount.js';
import { confirmed, type Finding, Refusal, refuse } from '../values/refusal.js';
import { batchIdFields, batchIdOf } from './batch-id.js';
import { handler, messages, type Move, type Stay, type Turn } from './handler.js';
import { printReports } from './printing.js';

const fields = {
  function: 'text',
  ...batchIdFields,
  docNo: 'text',
  documentAmount: 'amount',
  division: 'text',
  printerId: 'text',
  formId: 'text',
  terms: 'text',
  fob: 'text',
  contractNo: 'text',
  items: {
    select: 'text',
    quantity: 'amount',
    unit: 'text',
    description: 'text',
    price: 'amount',
    total: 'amount',
  },
} as const;

type Fields = typeof fields;

/** The draft gathers every page that has been typed, until it is saved whole. */
interface State {
  batchId: number;
  docNo: string;
  saved: Description;
  draft: Description;
  /** The item at the top of the page. */
  first: number;
}

type Here = Turn<Fields, State>;

function page({ values }: Here, state: State): Stay<Fields, State> {
  const { division, terms, fob, contractNo } = state.draft;
  const items = values.items.map((_, row) => {
    const item = state.draft.items[state.first + row];
    return item
      ? {
          ...item,
          select: '',
          quantity: amount(item.quantity),
          price: amount(item.price),
          total: itemTotal(item),
        }
      : { quantity: null, unit: '', description: '', price: null };
  });
  const isDraft = contentOf(state.draft) !== contentOf(state.saved);
  return { kind: 'stay', values: { division, terms, fob, contractNo, items }, state, isDraft };
}

async function recall(turn: Here, batchId: number, wanted?: string): Promise<Stay<Fields, State>> {
  const batch = await loadBatch(turn.desk, batchId);
  const docNo = wanted || (await latestDocument(turn.desk, batch));
  const saved = await loadDescription(turn.desk, batch, docNo);
  const { documentTotal: documentAmount } = await documentTotals(turn.desk, batch, docNo);
  const shown = page(turn, { batchId, docNo, saved, draft: saved, first: 0 });
  const prompt =
    saved.items.length > 0 ? messages.recalled : 'TYPE A IN FUNC, THEN THE DESCRIPTION';
  return {
    ...shown,
    values: { ...shown.values, ...batchIdOf(batch), function: 'F', docNo, documentAmount },
    notice: documentAmount.isZero()
      ? 'THIS DOCUMENT HAS NO FUNDING LINES IN THE BATCH; SAVE ONE FIRST'
      : prompt,
  };
}

/** The draft with this page folded in. Blank rows close up. */
function typedDraft(
  { values, state }: Here,
  deleting = false,
): { state: State; findings: Finding[] } {
  if (!state) refuse(messages.noBatch);
  const findings: Finding[] = [];
  const typed = values.items.flatMap(
    ({ select, quantity, unit, description, price }, row): Item[] => {
      const isBlank = !quantity && !price && !unit && !description;
      if (isBlank || (deleting && select)) return [];
      if (quantity && price)
        return [{ quantity: quantity.toFixed(), unit, description, price: price.toFixed() }];
      findings.push({
        field: `items.${row}.${quantity ? 'price' : 'quantity'}`,
        message: 'REQUIRED',
      });
      return [];
    },
  );
  const { division, terms, fob, contractNo } = values;
  const items = state.draft.items.toSpliced(state.first, values.items.length, ...typed);
  return {
    state: { ...state, draft: { ...state.draft, division, terms, fob, contractNo, items } },
    findings,
  };
}

function validDraft(turn: Here, deleting = false): State {
  const { state, findings } = typedDraft(turn, deleting);
  if (findings.length > 0) throw new Refusal(findings);
  return state;
}

const contentOf = ({ division, terms, fob, contractNo, items }: Description): string =>
  JSON.stringify([
    division,
    terms,
    fob,
    contractNo,
    items.map((item) => [item.quantity, item.unit, item.description, item.price]),
  ]);

function isSaved(turn: Here): boolean {
  const { state, findings } = typedDraft(turn);
  return findings.length === 0 && contentOf(state.draft) === contentOf(state.saved);
}

function askBeforeDiscarding(turn: Here): void {
  if (!turn.state || isSaved(turn)) return;
  const message = 'WHAT YOU TYPED IS NOT SAVED AND WILL BE LOST (FUNC A OR C SAVES IT)';
  confirmed(turn.accepted, message, 'W10');
}

function nextPage(turn: Here): Stay<Fields, State> {
  const state = validDraft(turn);
  // Blank rows have closed up, so the next page starts after what is left of this one.
  const following = Math.max(
    0,
    (turn.state?.draft.items.length ?? 0) - state.first - turn.values.items.length,
  );
  const first = state.draft.items.length - following;
  if (first === state.first) refuse('THIS IS THE LAST PAGE; FUNC F RECALLS THE FIRST');
  return {
    ...page(turn, { ...state, first }),
    notice: `FROM LINE ${first + 1}`,
    cursor: 'items.0.quantity',
  };
}

async function save(turn: Here, keep: boolean): Promise<Stay<Fields, State>> {
  const { desk, values } = turn;
  const marked = values.items.findIndex(({ select }) => select);
  if (values.function === 'D' && marked < 0)
    refuse('TYPE X BESIDE EACH LINE TO DELETE', 'function');
  if (values.function !== 'D' && marked >= 0)
    refuse('TYPE D TO DELETE THE MARKED LINES', 'function');
  const state = validDraft(turn, values.function === 'D');
  if (values.function === 'A' && contentOf(state.draft) === contentOf(state.saved)) {
    refuse('THERE IS NOTHING NEW TO ADD; TYPE A QUANTITY AND A PRICE', 'function');
  }
  const saved = await saveDescription(desk, state.batchId, state.docNo, state.draft);
  const batch = await loadBatch(desk, state.batchId);
  const { documentTotal: funded } = await documentTotals(desk, batch, state.docNo);
  const described = descriptionTotal(saved);
  const done = { A: messages.added, C: messages.changed }[values.function] ?? messages.deleted;
  const balance = described.eq(funded)
    ? messages.enterFunction
    : `VOUCHER OUT OF BALANCE: DESCRIPTION ${withCommas(described)}, FUNDING ${withCommas(funded)}`;
  const shown = page(turn, {
    ...state,
    saved,
    draft: saved,
    first: keep ? state.first : saved.items.length,
  });
  return {
    ...shown,
    values: { ...shown.values, documentAmount: funded },
    notice: `${done}\n${balance}`,
  };
}

async function print(turn: Here, { batchId, docNo }: State): Promise<Stay<Fields, State>> {
  if (!isSaved(turn)) refuse('WHAT YOU TYPED IS NOT SAVED; USE A OR C, AND THEN PRINT', 'function');
  const printed = await printReports(turn, turn.values.printerId, [[voucher, { batchId, docNo }]]);
  return { kind: 'stay', values: { function: 'F' }, ...printed };
}

async function perform(turn: Here, keep: boolean): Promise<Stay<Fields, State>> {
  const { state, values } = turn;
  if (!state) refuse(messages.noBatch);
  if (values.function === 'F') {
    askBeforeDiscarding(turn);
    return recall(turn, state.batchId, values.docNo);
  }
  if (values.docNo !== state.docNo) refuse(`RECALL ${values.docNo} WITH FUNC F FIRST`, 'docNo');
  if (values.function === 'V') return print(turn, state);
  return values.function === 'N' ? nextPage(turn) : save(turn, keep);
}

export const voucherDescription = handler<Fields, State>({
  name: 'S522',
  fields,
  isWork: ({ name }) => name !== 'docNo',
  async open(turn) {
    const { batchId, docNo } = turn.handOff;
    if (!batchId) return { kind: 'stay', notice: messages.noBatch };
    const shown = await recall(turn, batchId, docNo);
    return { ...shown, values: { ...shown.values, printerId: turn.desk.user.printerId } };
  },
  actions: {
    performAndClear: (turn) => perform(turn, false),
    performAndKeep: (turn) => perform(turn, true),
    nextPage,
  },
  exits: {
    leave(turn): Move {
      askBeforeDiscarding(turn);
      return { kind: 'back', work: 'discarded' };
    },
    balance(turn): Move {
      askBeforeDiscarding(turn);
      return {
        kind: 'go',
        screen: 'S502',
        handOff: { batchId: turn.state?.batchId },
        replace: true,
        work: 'discarded',
      };
    },
  },
});
