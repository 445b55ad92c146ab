import { expect } from 'vitest';

export const SUPPLIES = { cc: '02010100', acct: '74229' };
export const LANDLORD = { type: 'PVN', number: 'HAR20417' };

const cellsOf = (list, rows) =>
  Object.fromEntries(
    rows.flatMap((row, place) =>
      Object.entries(row).map(([name, text]) => [`${list}.${place}.${name}`, text]),
    ),
  );

/** Types a transaction on the screen that is showing, paging through REFS and FINS, and gives the errors screen. */
export async function keyIn(user, { refs = [], fins = [], ...head }) {
  let typed = head;
  for (const [list, key, rows] of [
    ['refs', 'PF7', refs],
    ['fins', 'PF6', fins],
  ]) {
    for (let first = 0; first < rows.length; first += 8) {
      await user.fill(key, typed);
      typed = cellsOf(list, rows.slice(first, first + 8));
    }
  }
  return user.fill('ENTER', typed);
}

export async function check(user, code, transaction) {
  await user.goto(code);
  await user.press('CLEAR');
  if (user.screen.includes('W12')) await user.press('CLEAR');
  if (user.screenId !== code) await user.goto(code);
  return keyIn(user, transaction);
}

/** Submits it, past any warnings, and gives its batch's number. */
export async function submit(user, code, transaction) {
  expect(await check(user, code, transaction)).not.toContain('ERROR ');
  expect(await user.press('PF3')).toContain('HAS BEEN SUBMITTED');
  return /TRANSACTION B (\d+)/.exec(user.screen)[1];
}

export async function certify(office, batch, userId = 'SUPERK') {
  expect(await (await office.at(userId, 'DC')).select(batch, 'C')).toContain('HAS BEEN CERTIFIED');
}

/** Has CLERKK key each [code, transaction] into one batch, SUPERK certify it, and the cycle process it. */
export async function processed(office, ...transactions) {
  const clerk = await office.signOn('CLERKK');
  let batch;
  for (const [code, transaction] of transactions) batch = await submit(clerk, code, transaction);
  await certify(office, batch);
  return office.cycle();
}

export const encumbrance = (number, amounts, more = {}) => [
  '110-10',
  {
    number,
    amount: amounts.reduce((total, each) => total + Math.round(each * 100), 0) / 100,
    long1: 'SUPPLIES',
    fins: amounts.map((amount) => ({ ...SUPPLIES, amount })),
    ...more,
  },
];

export const warrant = (amount, fin, more = {}) => [
  '310-10',
  { amount, refs: [LANDLORD], fins: [{ amount, ...fin }], ...more },
];

export const balances = async (office, number) =>
  (await office.rows('encumbrances', { doc_no: number })).map((row) => row.balance);

export const detail = async (office, type, number) =>
  (await office.at('CLERKK', 'IO')).fill('ENTER', { type, detail: 'X', number });

export const paidTo = (office, vendor_no) => office.rows('payments', { vendor_no });
