import { type Charge, loadCharge } from '../../cards/charges.js';
import { withTemplate } from '../../cards/templates.js';
import type { Shown } from '../../forms/handler.js';
import { helpFor } from '../../forms/page.js';
import type { PickRequest } from '../../forms/picking.js';
import { fieldNames } from '../../forms/screen.js';
import {
  BLANK_FIN,
  blankDraft,
  CARD_VOUCHER,
  itemTypeOf,
  keyedAmount,
} from '../../open-items/draft.js';
import { batchNumber } from '../../open-items/transaction-store.js';
import { loadTransaction, restartBatch } from '../../open-items/transactions.js';
import type { Desk } from '../../security/users.js';
import { masked } from '../../security/vault.js';
import { formatDate, type PlainDate } from '../../values/date.js';
import { refuse } from '../../values/refusal.js';
import { ownAgency } from '../batch-id.js';
import { go, handler, type Move, type Reply, type Stay } from '../handler.js';
import {
  type EntryShape,
  entryShape,
  type EntryTurn,
  findingsOn,
  mostRows,
  showing,
  typedInto,
} from './draft-fields.js';
import { baseScreenOf, type Keying, listScreenOf, quit, toErrors, toScreen } from './keying.js';

// Serves the base screen of every transaction, its FINS, REFS and REMTS, and a card's reconciliation.

const NO_TRANSACTION = 'NO TRANSACTION IS BEING KEYED; START ONE ON DS, OR CHOOSE A CHARGE ON AP';

const STATUSES = ['NOT RECONCILED', 'R - RECONCILED', 'V - VOUCHERED', 'P - PROCESSED'];

const typed = (turn: EntryTurn): Keying => typedInto(turn.state ?? refuse(NO_TRANSACTION), turn);

async function chargeHeading(
  { desk }: EntryTurn,
  { draft, isReconciling }: Keying,
): Promise<Shown<EntryShape>> {
  if (!isReconciling) return {};
  const charge = await loadCharge(desk, draft.chargeId ?? 0);
  const { hierarchy, account, cycleEnd, transDate, postDate, merchant, mcc } = charge;
  return {
    ...{ hierarchy, account, cycleEnd, transDate, postDate, merchant, mcc },
    ...{
      status: STATUSES[charge.stage],
      chargeAmount: charge.amount,
      merchantTin: masked(charge.merchantTin),
    },
  };
}

/** A base screen that is linked to starts a transaction, in the batch last used if that is still open. */
async function started({
  desk,
  handOff: { batchId },
  screen,
}: EntryTurn): Promise<Keying | undefined> {
  const code = (screen.base ?? screen).id;
  if (!/^\d{3}-[12]0$/.test(code)) return undefined;
  return {
    draft: blankDraft(code),
    batchId,
    agency: batchId ? (await restartBatch(desk, batchId)).agency : ownAgency(desk),
  };
}

async function open(turn: EntryTurn): Promise<Stay<EntryShape, Keying>> {
  const keying = turn.handOff.keying ?? (await started(turn));
  if (!keying)
    return {
      kind: 'stay',
      locked: fieldNames(turn.screen) as (keyof EntryShape)[],
      notice: NO_TRANSACTION,
    };
  const shown = showing(keying, turn);
  return {
    ...shown,
    values: { ...shown.values, ...(await chargeHeading(turn, keying)) },
    findings: findingsOn(keying, turn),
    legends: keying.isViewed
      ? { ENTER: '', PF3: '', PF18: '', ...(keying.isReconciling && { PF8: '', PF10: '' }) }
      : {},
  };
}

/** Pressed on its own screen, the key turns the page. After a blank page comes the first. */
const toList =
  (list: 'refs' | 'fins') =>
  (turn: EntryTurn): Move => {
    const keying = typed(turn);
    const [screen, { first = 0 }] = [listScreenOf(keying, list), keying];
    const next = first + turn.values[list].length;
    const goesOn =
      turn.screen.id === screen &&
      keying.draft[list].length > first &&
      next < mostRows(keying, list);
    return toScreen(screen, { ...keying, first: goesOn ? next : 0 });
  };

function pageUp(turn: EntryTurn): Move {
  const keying = typed(turn);
  const size = turn.values.refs.length + turn.values.fins.length;
  return toScreen(turn.screen.id, { ...keying, first: Math.max(0, (keying.first ?? 0) - size) });
}

/** The list, the row's place in the draft, and the column. */
function cellAt({ first = 0 }: Keying, key: string): [list: string, place: number, name: string] {
  const [list = '', row, name = ''] = key.split('.');
  return [list, first + Number(row), name];
}

function copyFinancialLine(turn: EntryTurn): Stay<EntryShape, Keying> {
  const keying = structuredClone(typed(turn));
  const [list, place] = cellAt(keying, turn.pressedOn.field);
  const { fins } = keying.draft;
  const above = list === 'fins' ? fins[place - 1] : undefined;
  if (!above) refuse('PUT THE CURSOR IN THE FINANCIAL LINE BELOW THE ONE TO COPY');
  const { sy, cc, pgm, lc, acct, fy } = above;
  const offsets = keying.draft.code === CARD_VOUCHER && place === 1;
  const own = offsets
    ? { acct: '', amount: keyedAmount(above.amount).negated().toFixed(2) }
    : { acct };
  fins[place] = { ...BLANK_FIN, ...fins[place], sy, cc, pgm, lc, fy, ...own };
  return {
    ...showing(keying, turn),
    cursor: turn.pressedOn.field.replace(/\w+$/, offsets ? 'acct' : 'amount'),
  };
}

/** Some of a transaction's lists depend on what kind it is, or on the type of a reference line. */
function refinePick(request: PickRequest, keying?: Keying): PickRequest {
  const beside = { ...request.beside, ...(keying?.agency && { agency: keying.agency }) };
  const isRevenue = request.list === 'object' && keying && itemTypeOf(keying.draft) === 'RC';
  const isEmployee = request.list === 'aksasVendor' && request.beside.type === 'EMP';
  const list = isRevenue ? 'revenueObject' : isEmployee ? 'aksasEmployee' : request.list;
  return { ...request, list, beside };
}

/** The number of a reference line has a list only if it names a payee. */
function lookUp(turn: EntryTurn): Reply<EntryShape, Keying> {
  const { field } = turn.pressedOn;
  const [list, row, name] = field.split('.');
  const type = turn.values.refs[Number(row)]?.type;
  if (list !== 'refs' || name !== 'number' || type === 'PVN' || type === 'EMP')
    return { kind: 'pick' };
  return {
    kind: 'stay',
    keepsTyping: true,
    ...helpFor(turn.screen.fields.find(({ key }) => key === field)),
  };
}

/** A key that tells something of the charge. */
const telling =
  (words: (charge: Charge, desk: Desk) => string | Promise<string>) =>
  async (turn: EntryTurn): Promise<Stay<EntryShape, Keying>> => ({
    kind: 'stay',
    keepsTyping: true,
    notice: await words(await loadCharge(turn.desk, typed(turn).draft.chargeId ?? 0), turn.desk),
  });

const dated = (date: PlainDate): string => formatDate(date, 'MM/DD/YY');

async function statusOf(
  { loadedOn, reconciledOn, reconciledBy, transactionId, processedOn }: Charge,
  desk: Desk,
): Promise<string> {
  const vouchered = transactionId ? await loadTransaction(desk, transactionId) : undefined;
  return [
    `LOADED ${dated(loadedOn)}`,
    reconciledOn && `RECONCILED ${dated(reconciledOn)} BY ${reconciledBy}`,
    vouchered &&
      `VOUCHERED BY ${vouchered.keyedBy} AS B ${batchNumber(vouchered.batchId)} S ${vouchered.seq}`,
    processedOn && `PROCESSED ${dated(processedOn)}`,
  ]
    .filter(Boolean)
    .join('; ');
}

function changeable(turn: EntryTurn): Keying {
  const keying = typed(turn);
  return keying.isViewed
    ? refuse('THE CHARGE HAS BEEN VOUCHERED, AND IS ONLY BEING VIEWED')
    : keying;
}

export const financialEntry = handler<EntryShape, Keying>({
  name: 'FDE-ENTRY',
  fields: entryShape,
  open,
  refinePick,
  actions: {
    update: (turn) => toErrors(turn, { ...typed(turn), first: 0 }),
    batchErrors: (turn) => toScreen('BERRS', typed(turn)),
    base: (turn) => toScreen(baseScreenOf(typed(turn)), { ...typed(turn), first: 0 }),
    fins: toList('fins'),
    refs: toList('refs'),
    remittance(turn) {
      const keying = typed(turn);
      if (!['310-10', '150-10', '150-20'].includes(keying.draft.code))
        refuse('THIS TRANSACTION HAS NO REMITTANCE MESSAGE');
      return toScreen('REMTS', { ...keying, first: 0 });
    },
    pageUp,
    copyFinancialLine,
    lookUp,
    comments: (turn) => toScreen(turn.screen.id === 'COMNT' ? 'RECON' : 'COMNT', typed(turn)),
    savedData: (turn) => go('SAVSD', { keying: changeable(turn) }),
    async getSavedData(turn) {
      const keying = changeable(turn);
      return showing({ ...keying, draft: await withTemplate(turn.desk, keying.draft) }, turn);
    },
    status: telling(statusOf),
    addenda: telling(({ ticket, traveler }) =>
      ticket || traveler
        ? `NUMBER: ${ticket}   TRAVELER: ${traveler}`
        : 'THE MERCHANT SENT NO ADDENDA',
    ),
  },
  exits: {
    quit: (turn) => quit(turn, turn.state && typed(turn)),
    bills(turn) {
      quit(turn, turn.state && typed(turn));
      return { ...go('BT'), replace: true, work: 'discarded' };
    },
  },
});
