import type { Vendor } from '../accounting/vendors.js';
import { listVendorsByName, type NameSearch } from '../inquiries/vendor-names.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { handler, messages, type Move, type Stay, type Turn } from './handler.js';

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

interface State {
  search: NameSearch;
  shown: Positioned<Vendor>[];
}

const FIRST_PAGE = { direction: '>', from: null } as const;

type Here = Turn<typeof fields, State>;
type Shown = Stay<typeof fields, State>;

function selection({ values, state }: Here): Move | undefined {
  const marked = (state?.shown ?? []).flatMap((vendor, row) =>
    values.vendors[row]?.select ? [{ vendor, row }] : [],
  );
  if (marked[1]) refuse('SELECT ONLY ONE VENDOR', `vendors.${marked[1].row}.select`);
  return marked[0] && { kind: 'back', handOff: { vendor: marked[0].vendor } };
}

async function show(
  { desk, values }: Here,
  search: NameSearch,
  page: Omit<PageRequest, 'size'>,
): Promise<Shown> {
  const size = values.vendors.length;
  const shown = await listVendorsByName(desk, search, { ...page, size });
  if (shown.length === 0)
    return { kind: 'stay', notice: 'THERE ARE NO MORE VENDORS; TYPE R AND ANOTHER NAME' };
  const vendors = shown.map((vendor) => ({
    ...vendor,
    select: '',
    status: vendor.active ? '0' : '1',
  }));
  const outcome = page.from || shown[0]?.isMatch ? messages.recalled : messages.nextRecalled;
  return {
    kind: 'stay',
    values: { function: 'N', sortSeq: shown.at(-1)?.name, vendors },
    state: { search, shown },
    notice: shown.length < size ? `${outcome}\nEND OF THE VENDOR FILE` : outcome,
    cursor: 'vendors.0.select',
  };
}

/** N goes on from the last vendor shown, unless another name has been typed. */
function search(turn: Here): Move | Promise<Shown> {
  const { values, state } = turn;
  const last = state?.shown.at(-1);
  const continues = values.function === 'N' && last?.name.trim() === values.sortSeq;
  const agenciesOnly = state?.search.agenciesOnly ?? false;
  return (
    selection(turn) ??
    (state && continues
      ? show(turn, state.search, { direction: '>', from: last.position })
      : show(turn, { name: values.sortSeq, agenciesOnly }, FIRST_PAGE))
  );
}

export const vendorIndex = handler<typeof fields, State>({
  name: 'S02A',
  fields,
  open: (turn) =>
    turn.handOff.agenciesOnly
      ? show(turn, { name: '', agenciesOnly: true }, FIRST_PAGE)
      : {
          kind: 'stay',
          notice: 'TYPE R AND THE START OF A NAME, OR OF ANY WORD IN IT, THEN PRESS ENTER',
        },
  isLookUp: true,
  growingList: 'vendors',
  resume: (turn) =>
    turn.state
      ? show(turn, turn.state.search, {
          direction: '>=',
          from: turn.state.shown[0]?.position ?? null,
        })
      : { kind: 'stay' },
  actions: {
    search,
  },
  exits: { choose: (turn) => selection(turn) ?? { kind: 'back' } },
});
