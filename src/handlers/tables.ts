import { reportRequests } from '../reports/requests.js';
import { issuePassword, unlock } from '../security/credentials.js';
import { lockOtherUser } from '../security/screen-access.js';
import { atomically, type Desk } from '../security/users.js';
import { tables } from '../tables/all.js';
import { rollBiennium } from '../tables/biennium-roll.js';
import { descriptors } from '../tables/descriptors.js';
import { type Row, type Table, textOf } from '../tables/table.js';
import { transactionCodes } from '../tables/transaction-codes.js';
import { addUser, users } from '../tables/users.js';
import { vendors } from '../tables/vendors.js';
import { Refusal, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { ownAgency } from './batch-id.js';
import { go, type Handler, handler, messages, type Move } from './handler.js';
import { alsoOn, type Extras, tableScreen, type TableTurn, viewed } from './table-screen.js';

function printDescriptors(_: TableTurn, typed: Row): Move {
  const filled = ['code', 'title', 'referenceData'].filter((name) => typed[name]);
  if (filled.length > 0)
    throw new Refusal(filled.map((field) => ({ field, message: 'MUST BE BLANK TO PRINT' })));
  const biennium = textOf(typed.biennium) || refuse('REQUIRED', 'biennium');
  const request = { agency: textOf(typed.agency), table: textOf(typed.tableId) || 'AG', biennium };
  return go('SUBMIT', { printout: { reportId: 'DAFR8750', request } });
}

const firstPassword = (password: string): string =>
  `THE PASSWORD, TO BE CHANGED AT SIGN-ON AND NOT SHOWN AGAIN, IS ${password}`;

/** A letter that acts on the sign-on of the user who is shown. */
const onSignOn =
  (act: (desk: Desk, id: string) => Promise<string>) =>
  async (turn: TableTurn, typed: Row): Promise<{ key: Row; notice: string }> => {
    const { key } = await viewed(users, turn, typed);
    const notice = await atomically(turn.desk, async (desk) =>
      act(desk, (await lockOtherUser(desk, key.id ?? '')).id),
    );
    return { key, notice };
  };

const extras = new Map<Table, Extras>([
  [descriptors, { letters: { P: printDescriptors } }],
  [transactionCodes, { exits: { decision: alsoOn('S28A'), description: alsoOn('S28B') } }],
  [
    vendors,
    {
      returned: ({ vendor }) =>
        vendor && { vendorNo: vendor.vendorNo, vendorSfx: vendor.vendorSfx },
    },
  ],
  [
    users,
    {
      letters: {
        A: async ({ desk }, typed) => ({
          key: typed,
          notice: `${messages.added}\n${firstPassword(await addUser(desk, typed))}`,
        }),
        P: onSignOn(async (desk, id) => firstPassword(await issuePassword(desk, id))),
        U: onSignOn(async (desk, id) =>
          (await unlock(desk, id)) ? `${id} IS UNLOCKED` : `${id} WAS NOT LOCKED OUT`,
        ),
      },
      exits: { screens: alsoOn('S96B') },
    },
  ],
]);

/** The payroll's are in pay/. */
export const tableScreens: Handler[] = [...tables, reportRequests]
  .filter((table) => table.reads !== 'payroll')
  .map((table) => tableScreen(table, extras.get(table)));

const rollFields = { agency: 'text', from: 'text' } as const;

export const bienniumRoll = handler<typeof rollFields>({
  name: 'TM.R',
  fields: rollFields,
  open: ({ desk }) => ({ kind: 'stay', values: { agency: ownAgency(desk) }, cursor: 'from' }),
  actions: {
    async roll({ desk, values }) {
      const { to, count } = await rollBiennium(desk, values.agency || ownAgency(desk), values.from);
      return {
        kind: 'stay',
        notice: `${counted(count, 'RECORD', 'RECORDS')} COPIED INTO BIENNIUM ${to}`,
      };
    },
  },
});
