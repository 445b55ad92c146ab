import {
  deleteRecurring,
  findRecurring,
  type Frequency,
  listRecurring,
  type Recurring,
  type RecurringKey,
  recurringTotal,
  saveRecurring,
  type Schedule,
} from '../accounting/recurring.js';
import { type Amount, amount } from '../values/amount.js';
import { confirmed, Refusal, refuse } from '../values/refusal.js';
import { ownAgency } from './batch-id.js';
import { go, handler, messages, type Stay, type Turn } from './handler.js';
import { agencyOf, listScreen } from './list-screen.js';

export const recurringList = listScreen({
  name: 'S550',
  fields: {
    agency: 'text',
    rows: {
      select: 'text',
      code: 'text',
      title: 'text',
      batchType: 'text',
      frequency: 'text',
      due: 'date',
      endDate: 'date',
      made: 'number',
      total: 'amount',
    },
  },
  search: (turn) => ({ agency: agencyOf(turn) }),
  read: listRecurring,
  cells: (row) => ({ total: recurringTotal(row) }),
  subject: ({ agency, code }) => ({ agency, code }),
  letters: { X: (recurring) => go('S551', { recurring }) },
});

const fields = {
  function: 'text',
  agency: 'text',
  code: 'text',
  purpose: 'text',
  docNo: 'text',
  frequency: 'text',
  nextDue: 'date',
  endDate: 'date',
  batchType: 'text',
  made: 'number',
  lastDue: 'date',
  total: 'amount',
  lines: {
    docSfx: 'text',
    transCode: 'text',
    fund: 'text',
    index: 'text',
    pca: 'text',
    object: 'text',
    payeeName: 'text',
    amount: 'amount',
  },
} as const;

interface State extends RecurringKey {
  version: number;
  /** The line at the top of the page, and the amounts that the page was shown with. */
  first: number;
  amounts: string[];
}

type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

function show({ values }: Here, found: Recurring, notice: string, first = 0): Shown {
  const { agency, code, version } = found;
  const page = found.lines.slice(first, first + values.lines.length);
  const lines = page.map((line) => ({ ...line, amount: amount(line.amount) }));
  const extent =
    page.length < found.lines.length ? `FROM LINE ${first + 1} OF ${found.lines.length}` : '';
  return {
    kind: 'stay',
    values: {
      ...found,
      purpose: found.title,
      function: '',
      docNo: '',
      total: recurringTotal(found),
      lines,
    },
    state: { agency, code, version, first, amounts: page.map((line) => line.amount) },
    notice: `${notice}\n${extent}`,
  };
}

const changedAmounts = ({ values, state }: Here): Map<number, Amount | null> =>
  new Map(
    state?.amounts.flatMap((shown, row) => {
      const typed = values.lines[row]?.amount ?? null;
      return typed?.eq(shown) ? [] : [[state.first + row, typed]];
    }),
  );

function scheduleOf(turn: Here, key: RecurringKey): Schedule {
  const { purpose, frequency, nextDue, endDate, docNo } = turn.values;
  const blank = Object.entries({ purpose, frequency, nextDue }).filter(([, value]) => !value);
  if (!nextDue || blank.length > 0)
    throw new Refusal(blank.map(([field]) => ({ field, message: 'REQUIRED' })));
  const amounts = changedAmounts(turn);
  if (docNo && amounts.size > 0)
    refuse('THIS WOULD REPLACE THE AMOUNTS THAT YOU TYPED; ERASE IT', 'docNo');
  return {
    ...key,
    title: purpose,
    frequency: frequency as Frequency,
    nextDue,
    endDate,
    docNo,
    amounts,
  };
}

async function perform(turn: Here): Promise<Shown> {
  const { desk, values, state, accepted } = turn;
  const key = { agency: agencyOf(turn), code: values.code || refuse('REQUIRED', 'code') };
  if (values.function === 'A')
    return show(turn, await saveRecurring(desk, scheduleOf(turn, key)), messages.added);
  if (values.function === 'R') return show(turn, await findRecurring(desk, key), messages.recalled);
  if (state?.agency !== key.agency || state.code !== key.code)
    refuse('RECALL IT WITH FUNCTION R FIRST', 'function');
  if (values.function === 'D') {
    const message = `${key.code} WILL BE DELETED. THE BATCHES THAT IT HAS MADE STAY`;
    confirmed(accepted, message, 'W11');
    await deleteRecurring(desk, key, state.version);
    return {
      kind: 'stay',
      fresh: true,
      values: { agency: key.agency },
      state: { ...state, code: '', amounts: [] },
      notice: messages.deleted,
    };
  }
  const changed = await saveRecurring(desk, scheduleOf(turn, key), state.version).catch(
    (error: unknown) => {
      const [finding] = error instanceof Refusal ? error.findings : [];
      if (finding?.item === undefined) throw error;
      return refuse(finding.message, `lines.${finding.item - state.first}.amount`);
    },
  );
  return show(turn, changed, messages.changed, values.docNo ? 0 : state.first);
}

export const recurringEntry = handler<typeof fields, State>({
  name: 'S551',
  fields,
  async open(turn) {
    const { desk, handOff } = turn;
    const notice = 'KEY THE DOCUMENT ONCE IN AN ORDINARY BATCH, THEN NAME IT HERE AS THE MODEL';
    return handOff.recurring
      ? show(turn, await findRecurring(desk, handOff.recurring), messages.recalled)
      : {
          kind: 'stay',
          values: { function: 'A', agency: ownAgency(desk) },
          cursor: 'code',
          notice,
        };
  },
  actions: { perform },
  exits: {
    /** After the last page of lines comes the first again. What is being typed above stays. */
    async nextPage(turn) {
      const { desk, state, values } = turn;
      if (!state?.code) refuse('RECALL A RECURRING TRANSACTION FIRST', 'code');
      if (changedAmounts(turn).size > 0)
        refuse('SAVE THE AMOUNTS ON THIS PAGE FIRST, WITH C', 'function');
      const found = await findRecurring(desk, state);
      const next = state.first + values.lines.length;
      const shown = show(turn, found, messages.recalled, next < found.lines.length ? next : 0);
      return found.version === state.version
        ? { ...shown, values: { lines: shown.values?.lines } }
        : shown;
    },
  },
});
