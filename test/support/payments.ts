import { expect } from 'vitest';
import { batchCsv } from './command.js';

const AFIS = {
  agency: 'AAA',
  doc_sfx: '001',
  trans_code: '222',
  pca: '14000',
  object: '6499',
  vendor_no: '18600000002',
  vendor_sfx: '001',
};
const INDEXES = { 1000: '12200', 2000: '20000', 3000: '30000', 4000: '40000', 5000: '50000' };

export const claim = (doc_no, amount, fund = '1000', more = {}) => ({
  ...AFIS,
  doc_no,
  amount,
  fund,
  index: INDEXES[fund],
  ...more,
});

/** Imports the rows as one batch of agency AAA, and has it released. */
export async function releaseClaims(office, rows, batch_no = '001', userId = 'CLERKA') {
  const batch = { batch_no, batch_date: office.today, doc_date: office.today };
  const loaded = await office.load(
    'batch',
    batchCsv(rows.map((row) => ({ ...batch, ...row }))),
    userId,
  );
  expect(loaded).toMatchObject({ status: 0 });
  const id = { 'BATCH AGENCY': 'AAA', 'BATCH TYPE': rows[0].batch_type ?? '4' };
  expect(await (await office.signOn('CENTRAL2')).act('R', batch_no, id)).toContain('BEEN RELEASED');
}

/** Agency AAA's payments since the demo was made. */
export const paymentsOf = async (office) =>
  (await office.rows('payments', { agency: 'AAA' })).filter(({ doc_no }) => doc_no !== '29000001');

/** Pays a warrant for each amount, and gives their numbers. */
export async function warrantsFor(office, ...amounts) {
  await releaseClaims(
    office,
    amounts.map((amount, before) => claim(`2000000${before}`, amount)),
  );
  await office.cycle();
  return (await paymentsOf(office)).map((row) => row.payment_no);
}

export const statusOf = async (office, payment_no) =>
  (await office.rows('payments', { payment_no }))[0].status;

export const setStatus = async (office, paymentNo, status, more = {}, userId = 'CENTRAL1') =>
  (await office.at(userId, '47')).press('PF6', { ACTION: ['C', paymentNo, status], ...more });

export const replace = async (office, paymentNo, ...fields) =>
  (await office.at('CENTRAL1', '46')).press('PF6', { ACTION: ['A', paymentNo, ...fields] });

export const cancel = async (office, paymentNo, docNo = `C${paymentNo.slice(2)}`) =>
  (await office.at('CENTRAL1', '44')).press('PF6', { ACTION: ['C', paymentNo, '002', docNo] });

export const importPaid = (office, ...rows) =>
  office.load(
    'paid',
    `payment_no,amount,paid_date,bank_ref\n${rows.map((row) => row.join()).join('\n')}\n`,
  );

/** One central user keys the account and another approves it. */
export async function giveAccount(
  office,
  vendor = ['18600000002', '001'],
  account = ['123456780', '55501234', 'C'],
  more = {},
) {
  const keeper = await office.at('CENTRAL1', '5200');
  await keeper.press('ENTER', { 'VENDOR NO': vendor });
  expect(await keeper.press('ENTER', { ACTION: 'C', 'ROUTING NO': account, ...more })).toContain(
    'CHANGED',
  );
  expect(await (await office.at('CENTRAL2', '5250')).select(vendor[0], 'A')).toContain(
    'IS APPROVED',
  );
}

export async function setBank(office, values) {
  const admin = await office.at('ADMIN', 'D55');
  await admin.press('ENTER', { BANK: '21' });
  expect(await admin.press('ENTER', { ACTION: 'C', ...values })).toContain('CHANGED');
}

export const filesOf = (office, kind) =>
  Object.entries(office.outbox()).flatMap(([name, text]) => (name.startsWith(kind) ? text : []));

/** Every positive pay detail so far, as [number, action, cents]. */
export const notices = (office) =>
  filesOf(office, 'positive-pay')
    .flatMap((text) => text.split('\r\n').filter((line) => line[0] === 'D'))
    .map((line) => [line.slice(19, 28), line[48], Number(line.slice(28, 40))]);

/** Checks an ACH file as a bank would, by the published positions, and gives its entries. */
function readAch(text) {
  expect(text).toMatch(/^([ -~]{94}\n)+$/);
  const records = text
    .trimEnd()
    .split('\n')
    .map((line) => line.padEnd(94));
  const at = (line, first, last = first) => line.slice(first - 1, last);
  expect(records.length % 10).toBe(0);
  expect(records.map((line) => (/^9+$/.test(line) ? 'F' : line[0])).join('')).toMatch(
    /^1(5(67?)+8)+9F{0,9}$/,
  );
  expect(records[0]).toMatch(/^101 \d{9}.{10}\d{10}[A-Z0-9]094101/);
  const entries = [];
  const totals = (some) => [
    some.length + some.filter((each) => each.addendum).length,
    some.reduce((hash, each) => hash + Number(each.routing.slice(0, 8)), 0) % 1e10,
    ...['7', '2'].map((side) =>
      some.reduce((sum, each) => sum + (each.code[1] === side ? each.cents : 0), 0),
    ),
  ];
  const numbers = (line, ...ends) =>
    ends.slice(1).map((last, before) => Number(at(line, ends[before] + 1, last)));
  let [batch, batches] = ['', 0];
  for (const [place, line] of records.entries()) {
    if (line[0] === '5') expect(Number(at((batch = line), 88, 94))).toBe(++batches);
    if (line[0] === '6') {
      const addendum = records[place + 1][0] === '7' ? records[place + 1] : undefined;
      const entry = {
        ...{
          batch,
          code: at(line, 2, 3),
          routing: at(line, 4, 12),
          account: at(line, 13, 29).trim(),
          cents: Number(at(line, 30, 39)),
        },
        ...{
          id: at(line, 40, 54).trim(),
          name: at(line, 55, 76).trim(),
          trace: at(line, 80, 94),
          addendum: addendum?.slice(3, 83).trim(),
        },
        ...{
          entryClass: at(batch, 51, 53),
          description: at(batch, 54, 63).trim(),
          effective: at(batch, 70, 75),
          modifier: records[0][33],
        },
      };
      expect(
        [...entry.routing].reduce((sum, digit, before) => sum + digit * [3, 7, 1][before % 3], 0) %
          10,
      ).toBe(0);
      expect([at(line, 79), entry.trace.slice(0, 8)]).toEqual([
        addendum ? '1' : '0',
        at(batch, 80, 87),
      ]);
      if (addendum)
        expect(addendum.slice(0, 3) + addendum.slice(83)).toBe(`7050001${entry.trace.slice(8)}`);
      expect(entry.trace > (entries.at(-1)?.trace ?? '')).toBe(true);
      entries.push(entry);
    }
    if (line[0] === '8') {
      const own = entries.filter((each) => each.batch === batch);
      expect(numbers(line, 4, 10, 20, 32, 44)).toEqual(totals(own));
      expect([at(line, 2, 4), at(line, 45, 54), at(line, 80, 94)]).toEqual([
        at(batch, 2, 4),
        at(batch, 41, 50),
        at(batch, 80, 94),
      ]);
      const sides = new Set(own.map(({ code }) => code[1] === '7'));
      expect(at(line, 2, 4)).toBe(sides.size > 1 ? '200' : sides.has(true) ? '225' : '220');
    }
  }
  const control = records.find((line) => line[0] === '9');
  expect(numbers(control, 1, 7, 13, 21, 31, 43, 55)).toEqual([
    batches,
    records.length / 10,
    ...totals(entries),
  ]);
  return entries;
}

export const achEntries = (office) => filesOf(office, 'ach').flatMap(readAch);

/** A file from the bank. Each reply is [entry, code, corrected data]. */
export function replyFile(...replies) {
  const pairs = replies.flatMap(([{ trace, cents, name }, code, corrected = '']) => [
    `621990000013${'1'.padEnd(17)}${String(code[0] === 'R' ? cents : 0).padStart(10, '0')}${''.padEnd(15)}${name.padEnd(24)}1123456780000001`,
    `7${code[0] === 'R' ? 99 : 98}${code}${trace}      12345678${corrected.padEnd(44)}123456780000001`,
  ]);
  const control = `9000001000001${String(pairs.length).padStart(8, '0')}${'0'.repeat(34)}`;
  return ['101 990000013', '5220', ...pairs, '8220', control]
    .map((line) => `${line.padEnd(94)}\r\n`)
    .join('');
}
