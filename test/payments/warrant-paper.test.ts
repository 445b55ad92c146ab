import fs from 'node:fs';
import { expect, test } from 'vitest';
import { micrLine } from '../../src/reports/warrant-paper.js';
import { deskOf } from '../../src/cli/books.js';
import { printWarrants } from '../../src/reports/warrant-printing.js';
import { amount } from '../../src/values/amount.js';
import { amountInWords } from '../../src/values/amount-words.js';
import { openOffice } from '../support/office.js';
import { claim, paymentsOf, releaseClaims, setStatus, warrantsFor } from '../support/payments.js';
import { pagesOf } from '../support/pdf.js';

test.each([
  ['10.00', 'TEN AND 00/100 DOLLARS'],
  ['0.07', 'ZERO AND 07/100 DOLLARS'],
  ['15212.50', 'FIFTEEN THOUSAND TWO HUNDRED TWELVE AND 50/100 DOLLARS'],
  ['1000040.99', 'ONE MILLION FORTY AND 99/100 DOLLARS'],
  ['9000700081.00', 'NINE BILLION SEVEN HUNDRED THOUSAND EIGHTY-ONE AND 00/100 DOLLARS'],
])('%s in words', (figure, words) => expect(amountInWords(amount(figure))).toBe(words));

test('the MICR line has its fields in the standard positions, counted from the right', () => {
  const line = micrLine({
    paymentNo: '215000334',
    routingNo: '990000013',
    accountNo: '4455667788',
  });
  const at = (high, low) => line.slice(65 - high, 66 - low);
  expect([at(53, 45), at(43, 33), at(24, 14), at(13, 1).trim()]).toEqual([
    'C5000334C',
    'A990000013A',
    '4455667788C',
    '',
  ]);
});

test('S049 prints a warrant with its advice, then its overflow, and logs a reprint', async () => {
  const office = await openOffice();
  const lines = Array.from({ length: 45 }, (_, before) =>
    claim('A', 10, '1000', { doc_sfx: before + 1, invoice_no: `INV(${before + 1})` }),
  );
  await releaseClaims(office, [...lines, claim('B', 1)]);
  await office.cycle();
  const [{ payment_no: number }, { payment_no: stopped }] = await paymentsOf(office);
  await setStatus(office, stopped, 'S');
  const central = await office.at('CENTRAL1', '49');
  expect(await central.press('ENTER')).toMatch(
    new RegExp(`FROM: 210000007 TO: ${number} .*LEFT OUT: ${stopped} WARRANT NUMBERS RECALLED`),
  );
  expect(await central.press('PF6', { ACTION: 'P', 'WARRANT # FROM': number })).toContain(
    '1 WARRANT SENT TO PRINTER #1',
  );
  expect(await central.press('PF6', { ACTION: ['P', 'O'], DEVICE: '2' })).toContain(
    '1 OVERFLOW SENT',
  );
  const printed = (device) =>
    pagesOf(
      fs.readFileSync(
        fs
          .readdirSync(`${office.folder}/spool/${device}`)
          .map((name) => `${office.folder}/spool/${device}/${name}`)[0],
      ),
    );
  const [[warrant], overflows] = [printed('WARRANT1'), printed('WARRANT2')];
  for (const text of [
    '602-555-0111',
    'INV(16)',
    '29 MORE LINES',
    '*450.00',
    'FOUR HUNDRED FIFTY AND 00/100',
    '04/21/27',
    'PHOENIX AZ 85007',
    'NOT NEGOTIABLE',
    'A990000013A',
  ]) {
    expect(warrant).toContain(text);
  }
  expect(overflows.map((page) => page.match(/INV\(\d+/g).length)).toEqual([28, 1]);

  expect(await central.press('PF6', { ACTION: ['P', 'W'] })).toContain('W12');
  await central.press('PF6');
  expect(
    (await office.report('REPRINTS')).map((row) => [row.payment_no, row.copy, row.printer].join()),
  ).toEqual([`${number},1,WARRANT1`, `${number},2,WARRANT2`]);
  expect(await central.press('PF6', { ACTION: 'T' })).toContain('NOTHING IS PRINTING');
});

test('T stops a job after the file in hand', async () => {
  const office = await openOffice();
  const numbers = await warrantsFor(office, 1, 2, 3);
  const send = async () =>
    void (await (await office.at('CENTRAL2', '49')).press('ENTER', { ACTION: 'T' }));
  expect(
    await printWarrants(await deskOf(office.books, 'CENTRAL1'), numbers, ['W'], {
      name: 'WARRANT1',
      micrFont: '',
      most: 2,
      send,
    }),
  ).toBe(2);
});

test('the command writes a PDF once, and again only when told', async () => {
  const office = await openOffice();
  await warrantsFor(office, 1);
  const print = (...flags) => office.greenbar('warrants', '--user', 'CENTRAL1', ...flags);
  expect(pagesOf((await print()).bytes)).toHaveLength(2);
  expect(await print()).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('add --reprint'),
  });
  expect((await print('--reprint', '--from', '210000007')).stderr).toContain('Wrote 1 warrant');
  expect((await office.greenbar('warrants', '--user', 'CLERKA', '--reprint')).status).toBe(1);
});
