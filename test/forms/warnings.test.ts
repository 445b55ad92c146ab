import { expect, test } from 'vitest';
import { check, SUPPLIES, warrant } from '../support/aksas.js';
import { doc, openOffice } from '../support/office.js';

// No warning is accepted that was not on the screen.

const linesIn = async (office, batchNo) =>
  (await office.rows('batches', { agency: '173', batch_no: batchNo }))[0].count;

test('a voucher keyed twice shows both of its warnings, the duplicate invoice first', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  const voucher = { 'INV-NO': 'INV-009001', AMOUNT: '4800.00' };
  await clerk.keyBatch('041', [voucher]);
  await clerk.startBatch('042');
  expect(await clerk.keyLine(voucher)).toMatch(
    /W01 INV-NO: INVOICE INV-009001 IS ALREADY .* W02 .* PRESS THE KEY AGAIN TO GO AHEAD/,
  );
  expect(await clerk.press('ENTER')).toContain('SUCCESSFULLY WRITTEN');
});

/** CLERK1 on S508, with a row typed for each invoice. Invoice N is for N dollars. */
async function typeInvoices(office, batchNo, invoices) {
  const clerk = await office.at('CLERK1', 'S500');
  await clerk.press('PF8', { 'BATCH TYPE': '4', 'BATCH NUMBER': batchNo });
  const rows = invoices.flatMap((number, row) => [
    [`lines.${row}.invoiceNo`, `A${number}`],
    [`lines.${row}.amount`, number],
  ]);
  await clerk.fill('ENTER', {
    ...{ docDate: '102326', docNo: `V${batchNo}`, transCode: '703', fund: '1000', index: '0520' },
    ...{ pca: '85010', object: '3710', vendorNo: '112233445', vendorSfx: '00' },
    ...Object.fromEntries(rows),
  });
  return clerk;
}

test('warnings that do not fit are shown by the next key, the largest amount first', async () => {
  const office = await openOffice();
  const invoices = [1, 2, 3, 4, 5, 6, 7, 8, 9];
  await typeInvoices(office, '001', invoices);
  const clerk = await typeInvoices(office, '002', invoices);
  expect(clerk.screen).toMatch(/PRESS THE KEY AGAIN TO SEE \d MORE/);
  const seen = [];
  while (clerk.screen.includes('W01')) {
    expect(await linesIn(office, '002')).toBe(0);
    seen.push(...[...clerk.screen.matchAll(/INVOICE A(\d) IS/g)].map(([, number]) => +number));
    await clerk.press('ENTER');
  }
  expect([seen, await linesIn(office, '002')]).toEqual([invoices.toReversed(), 9]);
});

test('a warning that arises between two presses is not accepted with another of its code', async () => {
  const office = await openOffice();
  await typeInvoices(office, '001', [1]);
  const clerk = await typeInvoices(office, '002', [1, 2]);
  await (await office.signOn('CLERK2')).keyBatch('003', [{ ...doc(3), 'INV-NO': 'A2' }]);
  expect(await clerk.press('ENTER')).toContain('INVOICE A2 IS ALREADY');
  expect(await clerk.press('ENTER')).toContain('2 TRANSACTIONS SUCCESSFULLY WRITTEN');
});

test('PF3 on ERRS overrides only the warnings that it has shown', async () => {
  const clerk = await (await openOffice()).signOn('CLERKK');
  const fins = Array(24).fill({ ...SUPPLIES, amount: 1, itemType: 'EN', itemNo: '1', itemLine: 1 });
  await check(clerk, ...warrant(24, {}, { fins }));
  let seen = 0;
  while (clerk.screenId === 'ERRS') {
    expect(clerk.screen).not.toContain('ERROR ');
    seen += clerk.screen.split('WARNING W30').length - 1;
    await clerk.press('PF3');
  }
  expect([seen, clerk.screen.includes('HAS BEEN SUBMITTED')]).toEqual([24, true]);
});
