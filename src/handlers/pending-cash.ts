import { padCode } from '../accounting/line.js';
import {
  markPending,
  type Pending,
  pendingFrom,
  type PendingKey,
} from '../accounting/pending-cash.js';
import { refuse } from '../values/refusal.js';
import { handler, messages, type Stay } from './handler.js';

const keyFields = {
  recordType: 'text',
  agency: 'text',
  batchDate: 'date',
  batchType: 'text',
  batchNo: 'text',
  seq: 'number',
  generation: 'number',
  effectiveDate: 'date',
} as const;

const fields = {
  ...keyFields,
  function: 'text',
  meaning: 'text',
  transCode: 'text',
  reverse: 'text',
  amount: 'amount',
  processDate: 'date',
  deletion: 'text',
} as const;

const MEANINGS: Record<string, string> = {
  1: 'GENERATING/GENERATED TRANSACTION',
  2: 'PAYROLL TRANSACTION',
  4: 'STATUTORY TRANSFER',
  5: 'HYBRID TRANSACTION',
};

/** The record that is shown. */
type State = PendingKey & { id: number };

const keyNames = Object.keys(keyFields) as (keyof PendingKey)[];

/** A part of the key that is left blank matches anything. */
const matches = (typed: PendingKey, record: PendingKey): boolean =>
  keyNames.every((name) =>
    [null, '', record[name]].includes(name === 'batchNo' ? padCode(typed.batchNo, 3) : typed[name]),
  );

const show = (record: Pending, notice: string): Stay<typeof fields, State> => ({
  kind: 'stay',
  values: { ...record, meaning: MEANINGS[record.recordType] },
  state: {
    id: record.id,
    ...(Object.fromEntries(keyNames.map((name) => [name, record[name]])) as unknown as PendingKey),
  },
  notice,
});

export const pendingCash = handler<typeof fields, State>({
  name: 'S083',
  fields,
  open: () => ({ kind: 'stay', notice: 'PRESS ENTER FOR THE FIRST RECORD, OR TYPE A KEY' }),
  actions: {
    async perform({ desk, values, state }) {
      const shown =
        state && keyNames.every((name) => values[name] === state[name]) ? state : undefined;
      if (values.function === 'N')
        return show(
          (await pendingFrom(desk, values, shown?.id)) ?? refuse('THERE ARE NO MORE RECORDS'),
          messages.recalled,
        );
      if (values.function === 'R') {
        const found = await pendingFrom(desk, values, shown && shown.id - 1);
        return found && matches(values, found)
          ? show(found, messages.recalled)
          : refuse('RECORD NOT FOUND; FUNCTION N FINDS THE NEXT', 'recordType');
      }
      if (!shown) refuse('RECALL THE RECORD FIRST', 'function');
      return values.function === 'D'
        ? show(
            await markPending(desk, shown.id, 'M'),
            'THE NEXT CYCLE WILL DELETE IT; UNTIL THEN, FUNCTION S SAVES IT',
          )
        : show(await markPending(desk, shown.id, ''), 'THE RECORD IS SAVED');
    },
  },
});
