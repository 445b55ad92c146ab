import { type Vendor, vendorsAfter } from '../accounting/vendors.js';
import { refuse } from '../values/refusal.js';
import { handler, messages, type Move, type Reply, type Turn } from './handler.js';

const fields = {
  function: 'text',
  sortSeq: 'text',
  vendors: {
    select: 'text',
    vendorNo: 'text',
    vendorSfx: 'text',
    status: 'text',
    name: 'text',
    address: 'text',
    city: 'text',
  },
} as const;

/** The vendors that are shown, of all of them or of those that are agencies. */
type State = Vendor[] | { agencies: Vendor[] };

const shownOf = (state: State = []): Vendor[] => (Array.isArray(state) ? state : state.agencies);

function selection({ values, state }: Turn<typeof fields, State>): Move | undefined {
  const marked = shownOf(state).flatMap((vendor, row) =>
    values.vendors[row]?.select ? [{ vendor, row }] : [],
  );
  if (marked[1]) refuse('SELECT ONLY ONE VENDOR', `vendors.${marked[1].row}.select`);
  return marked[0] && { kind: 'back', handOff: { vendor: marked[0].vendor } };
}

async function search(turn: Turn<typeof fields, State>): Promise<Reply<typeof fields, State>> {
  const { desk, values, state } = turn;
  const chosen = selection(turn);
  if (chosen) return chosen;
  const last = shownOf(state).at(-1);
  const agenciesOnly = state !== undefined && !Array.isArray(state);
  const continues = values.function === 'N' && last?.name.trim() === values.sortSeq;
  const start = continues ? last : { name: values.sortSeq, vendorNo: '', vendorSfx: '' };
  const found = await vendorsAfter(desk, start, values.vendors.length, agenciesOnly);
  if (found.length === 0)
    return { kind: 'stay', notice: 'THERE ARE NO MORE VENDORS; TYPE R AND ANOTHER NAME' };
  const vendors = found.map((vendor) => ({
    ...vendor,
    select: '',
    status: vendor.active ? '0' : '1',
  }));
  const isMatch = continues || found[0]?.name.startsWith(values.sortSeq);
  const outcome = isMatch ? messages.recalled : messages.nextRecalled;
  return {
    kind: 'stay',
    values: { function: 'N', sortSeq: found.at(-1)?.name, vendors },
    state: agenciesOnly ? { agencies: found } : found,
    notice: found.length < values.vendors.length ? `${outcome}\nEND OF THE VENDOR FILE` : outcome,
    cursor: 'vendors.0.select',
  };
}

export const vendorIndex = handler<typeof fields, State>({
  name: 'S02A',
  fields,
  open: (turn) =>
    turn.handOff.agenciesOnly
      ? search({ ...turn, state: { agencies: [] } })
      : { kind: 'stay', notice: 'TYPE R AND THE START OF A NAME, THEN PRESS ENTER' },
  actions: {
    search,
  },
  exits: { choose: (turn) => selection(turn) ?? { kind: 'back' } },
});
