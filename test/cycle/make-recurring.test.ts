import { expect, test } from 'vitest';
import { dueDate } from '../../src/accounting/recurring.js';
import { doc, openOffice } from '../support/office.js';

const RENT = {
  ID: 'RENT',
  TITLE: 'ANNEX RENT',
  MODEL: 'V0000001',
  FREQUENCY: 'M',
  'NEXT DUE': '103126',
};

async function schedule(office, changes = {}, lines = [{ 'INV-NO': '1' }]) {
  await office.post('001', lines);
  const user = await office.signOn('SUPER1');
  await user.goto('55');
  await user.press('PF6');
  await user.press('ENTER', { ...RENT, ...changes });
  return user;
}

const made = async (office) =>
  (await office.rows('batches', { origin: 'RC' })).map(
    (row) => `${row.batch_date} ${row.batch_no} ${row.status} ${row.amount}`,
  );

test.each([
  ['2027-01-31', 'M', ['2027-02-28', '2027-03-31', '2027-04-30']],
  ['2027-11-30', 'Q', ['2028-02-29', '2028-05-30', '2028-08-30']],
  ['2028-02-29', 'A', ['2029-02-28', '2030-02-28', '2031-02-28']],
  ['2026-12-18', 'B', ['2027-01-01', '2027-01-15', '2027-01-29']],
])('from %s, frequency %s falls due on %s', (first, frequency, dates) =>
  expect([1, 2, 3].map((steps) => dueDate(first, frequency, steps))).toEqual(dates),
);

test('each due date makes one held batch, however late or often the cycle runs', async () => {
  const office = await openOffice();
  const author = await schedule(office, { 'END DATE': '123126' });
  expect((await office.cycle()).recurringBatches).toBe(0);
  office.today = '2027-02-15';
  await Promise.all([office.cycle(), office.cycle()]);
  await office.cycle();
  expect(await made(office)).toEqual([
    '2026-10-31 800 H 100.00',
    '2026-11-30 800 H 100.00',
    '2026-12-31 800 H 100.00',
  ]);
  expect((await office.rows('batches', { origin: 'RC' }))[0].keyed_by).toBe('CLERK1 SUPER1');
  const id = { 'BATCH DATE': '113026' };
  expect(await author.act('R', '800', id)).toContain('A SECOND PERSON MUST');
  await (await office.signOn('SUPER2')).act('R', '800', id);
  await office.cycle();
  expect(await office.rows('payments', { doc_no: 'VRENT002' })).toMatchObject([
    { amount: '100.00' },
  ]);
  expect(await office.rows('journal', { doc_no: 'VRENT002', event: 'post' })).toMatchObject([
    { effective_date: '2026-11-30' },
    {},
  ]);
  expect(await author.goto('55')).toContain('RENT ANNEX RENT 4 M 123126 3 100.00');
});

test('an amount can change on any page, but a stale screen cannot repeat a date', async () => {
  const office = await openOffice();
  const user = await schedule(
    office,
    { 'NEXT DUE': '102326' },
    Array.from({ length: 11 }, (_, at) => doc(1, at + 1)),
  );
  expect(await user.press('PF8')).toContain('FROM LINE 11 OF 11');
  expect(await user.press('ENTER', { FUNCTION: 'C', AMOUNT: '0' })).toContain(
    'AMOUNT: MUST BE FROM 0.01',
  );
  expect(await user.press('ENTER', { AMOUNT: '7.50' })).toContain('TOTAL: 1,007.50');
  await office.cycle();
  expect(await user.press('ENTER', { FUNCTION: 'C' })).toContain('IT HAS CHANGED SINCE');
  await user.press('ENTER', { FUNCTION: 'R' });
  expect(await user.press('ENTER', { FUNCTION: 'C', 'NEXT DUE': '102326' })).toContain(
    'ALREADY BEEN MADE',
  );
  expect(await user.press('ENTER', { FUNCTION: 'D' })).toContain('RENT WILL BE DELETED');
  await user.press('ENTER');
  office.today = '2026-12-01';
  await office.cycle();
  expect(await made(office)).toEqual(['2026-10-23 800 H 1007.50']);
});

test('a line that no longer passes its edits is held with its error', async () => {
  const office = await openOffice();
  const user = await schedule(office, { 'NEXT DUE': '102326' }, [
    { INDEX: '0999', AMOUNT: '600.00' },
  ]);
  await office.cycle();
  expect(await user.goto('54')).toContain('VRENT001 01 703 OFFICE MART 600.00 E51');
  expect(await office.available('0999')).toBe('400.00');
});

test('a faulty schedule is refused at its field', async () => {
  const user = await schedule(await openOffice());
  for (const [changes, message] of [
    [{}, 'ID: RENT IS ALREADY ON FILE'],
    [{ ID: 'A-B' }, 'ID: MUST BE UP TO FOUR LETTERS'],
    [{ MODEL: 'V404' }, 'MODEL DOCUMENT: V404 IS IN NO BATCH'],
    [{ MODEL: '' }, 'MODEL DOCUMENT: REQUIRED'],
    [{ 'NEXT DUE': '102226' }, 'NEXT DUE: MUST BE TODAY OR LATER'],
    [{ 'END DATE': '103026' }, 'END DATE: IS BEFORE'],
  ]) {
    expect(await user.press('ENTER', { FUNCTION: 'A', ...RENT, ...changes })).toContain(message);
  }
});
