import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';

async function describing() {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.keyBatch('001');
  await clerk.press('PF3');
  return { office, clerk };
}

const items = (count, from = 1) =>
  Array.from({ length: count }, (_, at) => ['1', '', `ITEM ${from + at}.`, '5']).flat();

test('totals are rounded by line, a discount is a negative price, and a difference is reported but saved', async () => {
  const { clerk } = await describing();
  const screen = await clerk.press('PF1', {
    FUNC: 'A',
    QUANT: ['3', 'BOX', 'PENS', '33.335', '1', '', 'DISCOUNT', '-2'],
  });
  expect(screen).toContain(
    '00003.00 BOX PENS 000033.3350 00000100.01 00001.00 DISCOUNT -00002.0000 -0000002.00',
  );
  expect(screen).toContain(
    'SUCCESSFULLY ADDED VOUCHER OUT OF BALANCE: DESCRIPTION 98.01, FUNDING 100.00',
  );
});

test('lines are changed with C, deleted with D, and recalled with F', async () => {
  const { clerk } = await describing();
  await clerk.press('PF1', { FUNC: 'A', TERMS: 'NET 30', QUANT: items(2) });
  expect(await clerk.press('PF1', { FUNC: 'C', PRICE: '95' })).toContain(
    'CHANGED PLEASE ENTER FUNCTION',
  );
  expect(await clerk.select('ITEM 2.', 'X', 'PF1')).toContain('TYPE D TO DELETE');
  expect(await clerk.press('PF1', { FUNC: 'D' })).toContain('SUCCESSFULLY DELETED');
  await clerk.press('PF2');
  const screen = await clerk.press('PF3');
  expect(screen).toMatch(/TERMS: NET 30.*ITEM 1. 000095.0000/);
  expect(screen).not.toContain('ITEM 2.');
});

test('PF8 gives more lines, and one save keeps every page', async () => {
  const { clerk } = await describing();
  await clerk.press('PF8', { FUNC: 'A', QUANT: items(13) });
  expect(await clerk.press('ENTER', { QUANT: items(7, 14) })).toContain(
    'ADDED PLEASE ENTER FUNCTION',
  );
  expect((await clerk.press('ENTER', { FUNC: 'F' })).match(/ITEM/g)).toHaveLength(13);
  expect(await clerk.press('ENTER', { FUNC: 'N' })).toMatch(/ITEM 14\..*ITEM 20\./);
});

test('a line needs a quantity and a price, and leaving it unsaved asks once', async () => {
  const { clerk } = await describing();
  expect(await clerk.press('PF1', { FUNC: 'A', DESCRIPTION: 'DESK', PRICE: '100' })).toContain(
    'QUANT: REQUIRED',
  );
  expect(await clerk.press('PF2')).toContain('NOT SAVED AND WILL BE LOST');
  await clerk.press('PF2');
  expect(clerk.screenId).toBe('S505');
});

test("one user's description does not overwrite another's", async () => {
  const { office, clerk } = await describing();
  const other = await office.signOn('CLERK2');
  await other.recall('001');
  await other.select('V0000001', 'T');
  await other.press('PF1', { FUNC: 'A', QUANT: items(1) });
  expect(await clerk.press('PF1', { FUNC: 'A', QUANT: items(1, 2) })).toContain(
    'ANOTHER USER HAS CHANGED',
  );
});
