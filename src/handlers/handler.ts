import type { RecurringKey } from '../accounting/recurring.js';
import type { Vendor } from '../accounting/vendors.js';
import type { Bill } from '../cards/charges.js';
import type * as forms from '../forms/handler.js';
import type { AccountSearch } from '../inquiries/ledger.js';
import type { LineSearch } from '../inquiries/lines.js';
import type { ItemKey } from '../open-items/items.js';
import type { DocumentId } from '../payments/cancellations.js';
import type { Payee } from '../payments/payables.js';
import type { PrintRoom } from '../reports/printers.js';
import type { Request } from '../reports/report.js';
import type { Recorder } from '../security/recordings.js';
import type { Guarded } from '../security/screen-access.js';
import type { Desk, User } from '../security/users.js';
import type { Keying } from './aksas/keying.js';

export interface Context {
  desk: Desk;
  printRoom: PrintRoom;
  /** The user as they would be on another screen. It refuses if they may not open that one. */
  userOn: (screen: Guarded) => User;
  recorder: Recorder;
  /** Settles once the cycle has started, and leaves it running. */
  startCycle: (desk: Desk, isExpedite: boolean) => Promise<unknown>;
}

/** Everything that one screen may pass to another. */
export interface HandOff {
  batchId?: number;
  docNo?: string;
  /** On an entry screen, a saved line: to change it, to look at it, or to go on to the next one in error. */
  line?: { seq: number; purpose: 'change' | 'view' | 'correct' };
  /** On S500, to show this batch's header instead of starting a batch. */
  showsHeader?: boolean;
  vendor?: Vendor;
  paymentNo?: string;
  lineId?: number;
  /** On S081, which lines to list, and what to call them. */
  lines?: LineSearch & { title: string };
  account?: AccountSearch;
  spoolId?: number;
  absenceId?: number;
  /** A record of payroll history, and on PAYXFR one of its earnings. */
  payRecord?: { id: number; account?: string; amount?: string };
  auditId?: number;
  /** On a table's screen, or on S96B, the key of the record to show. */
  record?: Record<string, string>;
  printout?: { reportId: string; request: Partial<Request> };
  recurring?: RecurringKey;
  /** On IN.1.1, whether the batch is to be changed, only looked at, or have its errors gone through. */
  mode?: 'update' | 'browse' | 'errors';
  payee?: Payee;
  document?: DocumentId;
  /** On S02A, to list only the vendors that are agencies. */
  agenciesOnly?: boolean;
  /** The transaction that the AKSAS entry screens pass among themselves. */
  keying?: Keying;
  item?: ItemKey;
  /** On CT and TX, whose charges to list. */
  bill?: Bill & { account?: string };
}

export type Handler = forms.AnyHandler<Context, HandOff>;
export type Turn<S extends forms.Shape, State> = forms.Turn<S, State, HandOff> & Context;
export type Reply<S extends forms.Shape, State> = forms.Reply<S, State, HandOff>;
export type Stay<S extends forms.Shape, State> = forms.Stay<S, State, HandOff>;
export type Move = forms.Move<HandOff>;
export type Go = Extract<Move, { kind: 'go' }>;

/** On every screen, these fields only choose a function or name a batch or a payment. */
const CHOOSING_FIELDS = [
  'function',
  'action',
  'select',
  'ask',
  'printerId',
  'agency',
  'batchDate',
  'batchType',
  'batchNo',
  'paymentNo',
];

/** The cast is safe because the catalogue checks each screen against `fields` at start-up. */
export function handler<S extends forms.Shape, State = never>(
  definition: forms.Handler<S, State, Context, HandOff>,
): Handler {
  const isWork: typeof definition.isWork = (field) =>
    !CHOOSING_FIELDS.includes(field.name) && definition.isWork?.(field) !== false;
  return { ...definition, isWork } as unknown as Handler;
}

export const go = (screen: string, handOff?: HandOff, notice?: string): Go => ({
  kind: 'go',
  screen,
  handOff,
  notice,
});

export const messages = {
  added: 'Z01 RECORD SUCCESSFULLY ADDED',
  changed: 'Z02 RECORD SUCCESSFULLY CHANGED',
  deleted: 'Z03 RECORD SUCCESSFULLY DELETED',
  recalled: 'Z06 RECORD SUCCESSFULLY RECALLED',
  nextRecalled: 'Z26 RECORD NOT FOUND - NEXT RECORD RECALLED',
  enterFunction: 'PLEASE ENTER FUNCTION',
  noBatch: 'NO BATCH IS OPEN; LINK TO 50 TO START ONE, OR TO 51 TO RECALL ONE',
};
