import {
  type Batch,
  changeBatchId,
  changeHeader,
  createBatch,
  type Header,
  loadBatch,
  type SeenBatch,
} from '../accounting/batches.js';
import { deleteWholeBatch } from '../accounting/entry.js';
import { EDIT_AND_POST } from '../accounting/review.js';
import { atomically, may } from '../security/users.js';
import { postingPeriod } from '../values/biennium.js';
import { confirmed, Refusal, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import {
  batchKeys,
  firstMonthOf,
  forReleaser,
  monthOf,
  NO_BATCH,
  twoDigits,
} from './afrs-batch.js';
import { batchIdFields, keyedBatch, keyedBatchId, lockedAgency, ownAgency } from './batch-id.js';
import { go, handler, type Reply, type Stay, type Turn } from './handler.js';

const fields = {
  function: 'text',
  ...batchIdFields,
  biennium: 'text',
  fiscalMonth: 'text',
  dueDate: 'date',
  enteredCount: 'number',
  enteredAmount: 'amount',
  computedCount: 'number',
  computedAmount: 'amount',
  generation: 'number',
  status: 'text',
  origin: 'text',
} as const;

type State = { batch: SeenBatch } | null;
type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

/** Payroll, the cycle and the central office make these. */
const RESERVED_TYPES = /^[PQWYZ]/;

async function show({ desk }: Here, batch: Batch, notice: string): Promise<Shown> {
  const { id, version } = batch;
  return {
    kind: 'stay',
    values: { ...batch, ...(await monthOf(desk, batch)), function: 'V' },
    state: { batch: { id, version } },
    remember: { batchId: id },
    notice: await forReleaser(desk, batch, notice),
  };
}

async function blank({ desk }: Here, notice: string): Promise<Shown> {
  const month = await monthOf(desk, { effectiveDate: desk.today });
  const values = { agency: ownAgency(desk), batchDate: desk.today, ...month };
  return { kind: 'stay', fresh: true, values, state: null, notice, cursor: 'batchType' };
}

async function headerOf({ desk, values }: Here, was?: Batch): Promise<Header> {
  const { biennium, enteredCount, enteredAmount, dueDate, batchType } = values;
  if (
    RESERVED_TYPES.test(batchType) &&
    batchType !== was?.batchType &&
    !may(desk.user, 'override')
  ) {
    refuse('TYPES THAT START WITH P, Q, W, Y OR Z ARE RESERVED', 'batchType');
  }
  const month = { biennium, fiscalMonth: twoDigits(values.fiscalMonth) };
  const period = postingPeriod(month, await firstMonthOf(desk), [
    was?.effectiveDate ?? desk.today,
    desk.today,
  ]);
  const bfy = period.effectiveDate === was?.effectiveDate ? was.bfy : period.bfy;
  return {
    ...period,
    bfy,
    enteredCount,
    enteredAmount,
    dueDate,
    disbursementMethod: was?.disbursementMethod ?? '',
  };
}

async function perform(turn: Here): Promise<Reply<typeof fields, State>> {
  const { desk, values, state, accepted } = turn;
  const key = keyedBatchId(desk, values);
  if (values.function === 'V')
    return show(turn, await keyedBatch(desk, values), 'BATCH HEADER DISPLAYED');
  if (values.function === 'A') {
    const header = await headerOf(turn);
    const { id } = await atomically(desk, async (inside) => {
      const batch = await createBatch(inside, {
        ...key,
        ...header,
        editMode: EDIT_AND_POST,
        origin: 'AO',
      });
      return batch.profile === 'AFRS'
        ? batch
        : refuse(`${key.agency} IS NOT AN AFRS AGENCY; USE S500`, 'agency');
    });
    return { ...go('IN.1.1', { batchId: id }, 'SUCCESSFULLY ADDED BATCH HEADER'), replace: true };
  }
  const seen = state?.batch ?? refuse('VIEW THE BATCH FIRST, WITH FUNCTION V', 'function');
  const was = await loadBatch(desk, seen.id);
  if (key.agency !== was.agency) refuse('A BATCH CANNOT MOVE TO ANOTHER AGENCY', 'agency');
  if (values.function === 'C') {
    const header = await headerOf(turn, was);
    const changed = await atomically(desk, async (inside) =>
      changeHeader(inside, await changeBatchId(inside, seen, key), header),
    );
    return show(turn, changed, 'SUCCESSFULLY CHANGED BATCH HEADER');
  }
  if ((await keyedBatch(desk, values)).id !== seen.id)
    refuse('VIEW THE BATCH FIRST, WITH FUNCTION V', 'function');
  const message = `THE BATCH AND ITS ${counted(was.computedCount, 'TRANSACTION', 'TRANSACTIONS')} WILL BE DELETED`;
  await deleteWholeBatch(desk, seen, () => confirmed(accepted, message, 'W11'));
  return { ...(await blank(turn, 'SUCCESSFULLY DELETED BATCH')), remember: {} };
}

function atFiscalMonth(error: unknown): never {
  if (!(error instanceof Refusal)) throw error;
  const placed = (field = ''): string =>
    ['effectiveDate', 'bfy'].includes(field) ? 'fiscalMonth' : field;
  throw new Refusal(error.findings.map((each) => ({ ...each, field: placed(each.field) })));
}

export const afrsHeader = handler<typeof fields, State>({
  name: 'IN.1',
  fields,
  async open(turn) {
    const { batchId, showsHeader } = turn.handOff;
    const shown = await (batchId && showsHeader
      ? show(
          turn,
          await loadBatch(turn.desk, batchId),
          'FUNCTION C CHANGES THIS HEADER, AND D DELETES THE BATCH',
        )
      : blank(turn, 'ENTER THE BATCH TYPE AND NUMBER'));
    return { ...shown, locked: lockedAgency(turn.desk) };
  },
  resume: async (turn) =>
    turn.state ? show(turn, await loadBatch(turn.desk, turn.state.batch.id), '') : { kind: 'stay' },
  actions: { perform: (turn) => perform(turn).catch(atFiscalMonth) },
  exits: {
    ...batchKeys,
    transactions: ({ state }) =>
      go('IN.1.1', { batchId: state?.batch.id ?? refuse(NO_BATCH), mode: 'update' }),
  },
});
