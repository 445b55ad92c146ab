import { listQueue, returnedTo } from '../accounting/work-queue.js';
import type { Reminder } from '../forms/host.js';
import { listToAuthorize } from '../open-items/worklists.js';
import {
  EMPLOYEES,
  type Holders,
  listPendingAccounts,
  VENDORS,
} from '../payments/bank-accounts.js';
import { listPayeeHolds } from '../payments/payee-holds.js';
import { agenciesOf, type Desk, may } from '../security/users.js';
import type { PageRequest } from '../values/paging.js';
import { Refusal } from '../values/refusal.js';
import { counted, keyOf } from '../values/text.js';

// Tells users of work that waits for them. Each count is of the rows that its screen would list.

const MAX_COUNT = 99;
const PAGE: PageRequest = { direction: '>', from: null, size: MAX_COUNT + 1 };

interface Worklist {
  screenId: string;
  one: string;
  many: string;
  read(desk: Desk): Promise<unknown[]>;
}

async function accountsToApprove(desk: Desk, holders: Holders): Promise<unknown[]> {
  if (!may(desk.user, holders.approves)) return [];
  const accounts = await listPendingAccounts(desk, holders, PAGE);
  return accounts.filter(({ keyedBy }) => keyedBy !== desk.user.id);
}

async function heldPayments(desk: Desk): Promise<unknown[]> {
  if (!may(desk.user, 'release')) return [];
  const agencies = agenciesOf(desk.user) ?? [''];
  const lists = await Promise.all(agencies.map((agency) => listPayeeHolds(desk, { agency }, PAGE)));
  return lists.flat();
}

const WORKLISTS: Worklist[] = [
  {
    screenId: 'QUEUE',
    one: 'BATCH TO RELEASE',
    many: 'BATCHES TO RELEASE',
    read: async (desk) => (await listQueue(desk, PAGE)).filter(({ returnedBy }) => !returnedBy),
  },
  {
    screenId: 'DA',
    one: 'TRANSACTION TO AUTHORIZE',
    many: 'TRANSACTIONS TO AUTHORIZE',
    read: (desk) => listToAuthorize(desk, PAGE),
  },
  {
    screenId: 'S043',
    one: 'HELD PAYMENT',
    many: 'HELD PAYMENTS',
    read: heldPayments,
  },
  {
    screenId: 'S5250',
    one: 'BANK ACCOUNT',
    many: 'BANK ACCOUNTS',
    read: (desk) => accountsToApprove(desk, VENDORS),
  },
  {
    screenId: 'DEPAPP',
    one: 'DEPOSIT ACCOUNT',
    many: 'DEPOSIT ACCOUNTS',
    read: (desk) => accountsToApprove(desk, EMPLOYEES),
  },
];

/** Nothing waits on a list that the user may not see, and that must not stop their sign-on. */
function noneIfRefused(error: unknown): never[] {
  if (error instanceof Refusal) return [];
  throw error;
}

/** For a user who has just signed on. It is blank if nothing waits. */
export async function whatWaits(desk: Desk, canOpen: (id: string) => boolean): Promise<string> {
  const parts: string[] = [];
  for (const list of WORKLISTS.filter(({ screenId }) => canOpen(screenId))) {
    const { length } = await list.read(desk).catch(noneIfRefused);
    const words =
      length > MAX_COUNT ? `OVER ${MAX_COUNT} ${list.many}` : counted(length, list.one, list.many);
    if (length > 0) parts.push(`${words} ON ${list.screenId}`);
  }
  return parts.length > 0 ? `WAITING FOR YOU: ${parts.join(', ')}` : '';
}

/** Asked at every key, so that a clerk hears of a returned batch while they are signed on. */
export async function returnedBatches(
  db: Desk['db'],
  userId: string,
): Promise<Reminder | undefined> {
  const batches = await returnedTo(db, userId);
  const latest = batches.at(-1);
  if (!latest) return undefined;
  // The note is told too, since any change to the batch takes it off the clerk's queue.
  const count = counted(batches.length, 'BATCH HAS', 'BATCHES HAVE');
  const note = `${latest.batchType} ${latest.batchNo}, ${latest.returnedBy}: ${latest.note}`;
  return {
    ids: batches.map(({ id, version, note }) => keyOf(id, version, note)),
    text: `${count} BEEN RETURNED TO YOU WITH A NOTE; SEE QUEUE\n${note}`,
  };
}
