import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { amount } from '../../src/values/amount.js';
import { biennialMonthOf, postingPeriod } from '../../src/values/biennium.js';
import { allocate } from '../../src/values/shares.js';
import {
  keyAfrs,
  newPayments,
  onBatch,
  postAfrs,
  releaseAfrs,
  TRANSACTION,
} from '../support/afrs.js';
import { openOffice } from '../support/office.js';

const linesOf = async (office, type) =>
  parse((await office.greenbar('export', 'lines')).stdout, { columns: true }).filter(
    (line) => line.batch_type === type,
  );

test.each([
  ['2014-06-10', '15', '12'],
  ['2014-11-14', '15', '17'],
  ['2010-01-14', '11', '07'],
  ['2011-08-03', '13', '02'],
])(
  "%s is in biennium %s, fiscal month %s, as in the manuals' screens",
  (date, biennium, fiscalMonth) => {
    expect(biennialMonthOf(date, 7)).toEqual({ biennium, fiscalMonth });
    expect(postingPeriod({ biennium, fiscalMonth }, 7, [date]).effectiveDate).toBe(date);
  },
);

test('the adjustment months post to the last day of their year', () => {
  const period = (fiscalMonth) => postingPeriod({ biennium: '15', fiscalMonth }, 7, ['2014-07-28']);
  expect([period('99'), period('25')]).toEqual([
    { effectiveDate: '2014-06-30', bfy: 2014 },
    { effectiveDate: '2015-06-30', bfy: 2015 },
  ]);
});

test('shares add up to the cent, and none is negative', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 1e9 }),
      fc.array(fc.integer({ min: 1, max: 9999 }), { minLength: 1, maxLength: 99 }),
      (cents, weights) => {
        const shares = allocate(
          amount(String(cents)).div(100),
          weights.map((each) => amount(String(each))),
        ).map((share) => share.times(100).toNumber());
        expect(shares.reduce((total, each) => total + each)).toBe(cents);
        expect(shares.every((each) => Number.isInteger(each) && each >= 0)).toBe(true);
      },
    ),
  );
});

test('amounts have implied cents, the fund comes from the index, and the screen keeps all but the amount', async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'AB 1', [], {
    'DUE DATE': '261102',
    'BATCH COUNT': '2',
    'BATCH AMOUNT': '10123',
  });
  expect(clerk.screen).toContain('SEQUENCE: 00001 HEADER: 261023 AB 001 0 A BIEN: 27 FM: 16');
  expect(await clerk.press('ENTER', { ...TRANSACTION, FUND: '', AMT: '123' })).toMatch(
    /PT: INS VEND NAME: RAINSHADOW.*SUCCESSFULLY ADDED/,
  );
  expect(await clerk.press('ENTER')).toContain('AMT: AN AMOUNT ABOVE ZERO IS REQUIRED');
  expect(await clerk.press('PF6')).toContain('OUT OF BALANCE: COUNT 2 ENTERED, 1 COMPUTED');
  await clerk.press('ENTER', { AMT: '10000', 'POSTING FM': '15' });
  expect(await clerk.press('PF6')).toContain('IN BALANCE');
  expect(await linesOf(office, 'AB')).toMatchObject([
    {
      amount: '1.23',
      fund: '001',
      due_date: '2026-11-02',
      doc_no: 'AB001296',
      effective_date: '2026-10-23',
    },
    { amount: '100.00', effective_date: '2026-09-30', bfy: '2027' },
  ]);
});

test('V, N, B, C, D and X, which lose no typing unasked', async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'AB 001', [{ AMT: '100' }, { AMT: '200' }, { AMT: '300' }]);
  expect(await clerk.press('ENTER', { FUNCTION: 'C' })).toContain('VIEW THE TRANSACTION FIRST');
  expect(await clerk.press('ENTER', { FUNCTION: ['V', '9'] })).toContain(
    'THERE IS NO TRANSACTION 9',
  );
  expect(await clerk.press('ENTER', { FUNCTION: ['V', '2'] })).toContain('AMT: 0000000000200');
  expect(await clerk.press('ENTER', { AMT: '250' })).toContain('NOT SAVED, AND WILL BE LOST');
  await clerk.press('ENTER', { FUNCTION: 'C' });
  expect(await clerk.press('ENTER', { FUNCTION: 'B' })).toContain('SEQUENCE: 00001');
  await clerk.press('ENTER', { FUNCTION: 'D' });
  expect(await clerk.press('ENTER')).toContain('SUCCESSFULLY DELETED');
  expect(await clerk.press('ENTER')).toContain('AMT: 0000000000250');
  await clerk.press('ENTER', { FUNCTION: 'X' });
  expect([clerk.field('vendorNo'), clerk.field('payeeName'), clerk.field('amount')]).toEqual([
    '',
    '',
    '0000000000250',
  ]);
  await clerk.press('PF4');
  await clerk.press('ENTER', { FUNCTION: ['R', 'RAIN'] });
  await clerk.select('SWV0012345', 'X', 'PF4');
  expect([clerk.screenId, clerk.field('vendorNo'), clerk.field('city')]).toEqual([
    'IN.1.1',
    'SWV0012345',
    'YAKIMA',
  ]);
  expect(await clerk.press('PF5')).toMatch(/SWV0000173(?!.*SWV0012345)/);

  const browser = await onBatch(office, 'SUPER9', 'AB 001', 'B');
  expect(browser.field('amount')).toBeUndefined();
  expect(await browser.press('ENTER', { FUNCTION: 'D' })).toContain('BROWSE ONLY');
  const header = await onBatch(office, 'CLERK9', 'AB 001', 'H');
  expect(await header.press('ENTER', { FUNCTION: 'D' })).toContain(
    'ITS 2 TRANSACTIONS WILL BE DELETED',
  );
  expect(await header.press('ENTER')).toContain('SUCCESSFULLY DELETED BATCH');
});

test.each([
  [{ 'BATCH TYPE': ['PA', '1'] }, 'BATCH TYPE: TYPES THAT START WITH P, Q, W, Y OR Z ARE RESERVED'],
  [{ BIENNIUM: '26' }, 'BIENNIUM: MUST BE THE ODD YEAR'],
  [{ 'FISCAL MONTH': '02' }, 'FISCAL MONTH: THAT MONTH IS CLOSED'],
  [{ 'BATCH DATE': '102326' }, 'BATCH DATE: MUST BE A DATE AS YYMMDD'],
  [{ 'BATCH TYPE': ['AA', '902'] }, 'DUPLICATE BATCH ID'],
])('IN.1 refuses %o', async (values, message) => {
  const clerk = await (await openOffice()).at('CLERK9', 'IN.1');
  expect(await clerk.press('ENTER', { 'BATCH TYPE': ['AB', '1'], ...values })).toContain(message);
});

test('a master index splits a line to the cent, or says that it cannot', async () => {
  const office = await openOffice();
  const blank = { FUND: '', 'APPN INDEX': '', 'PROG INDEX': '' };
  const clerk = await keyAfrs(office, 'AB 001', [
    { ...blank, 'MSTR INDEX': 'SHARED01', AMT: '10001' },
  ]);
  expect(clerk.screen).toContain('THE MASTER INDEX MADE 3');
  // 33.33% of 100.01 is 33.3333, and the first share takes what is left.
  expect(
    (await linesOf(office, 'AB')).map((line) => [line.fund, line.org_index, line.amount].join()),
  ).toEqual(['001,W211,33.35', '001,W212,33.33', '419,W211,33.33']);
  const keeper = await office.at('SUPER9', 'TM.2.4');
  expect(
    await keeper.press('ENTER', { FUNCTION: 'A', 'MSTR INDEX': ['SHARED01', '4', '5'] }),
  ).toContain('TOTAL 105.00');
  expect(await clerk.press('ENTER', { AMT: '500' })).toContain(
    'E14 MSTR INDEX: SHARED01 IS NOT ON FILE, OR ITS SHARES DO NOT TOTAL 100%',
  );
});

test('an exception code pays someone with no vendor number, and their TIN is sealed', async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'AB 001');
  expect(await clerk.press('ENTER', { ...TRANSACTION, 'EXCPT CODE': '01' })).toContain('E36');
  expect(await clerk.press('ENTER', { 'VENDOR #': ['', '', ''] })).toContain(
    'VENDOR #, SFX: REQUIRED',
  );
  expect(await clerk.press('ENTER', { 'EXCPT CODE': '3' })).toContain(
    'VEND NAME, ADDR1, CITY/ST/ZIP: REQUIRED',
  );
  const payee = {
    'VEND NAME': ['PAT SAMPLE', '987-65-4329'],
    ADDR1: '1 RUE HAUTE',
    'CITY/ST/ZIP': 'LYON FRANCE',
    'US/FOR ADDR': 'F',
  };
  expect(await clerk.press('ENTER', payee)).toMatch(/TIN: \*{5}4329.*SUCCESSFULLY ADDED/);
  await releaseAfrs(office, 'AB 001');
  await office.cycle();
  expect(await newPayments(office)).toMatchObject([
    { payee: 'PAT SAMPLE', vendor_no: '', amount: '100.00' },
  ]);
  const outputs = [
    ['export', 'audit'],
    ['export', 'lines'],
    ['export', 'afrs'],
  ];
  for (const words of outputs)
    expect((await office.greenbar(...words)).stdout).not.toMatch(/987.?65/);
  expect((await office.greenbar('export', 'afrs', '--user', 'CENTRAL1')).stdout).toContain(
    '987654329',
  );
});

test('F8 brings in an encumbrance, which the payment then liquidates', async () => {
  const office = await openOffice();
  await postAfrs(office, 'EN 001', [{ 'TRANS CODE': '891', 'CURR DOC': 'PO1', AMT: '50000' }]);
  const clerk = await keyAfrs(office, 'AB 001');
  expect(await clerk.press('PF8', { 'REF DOC': 'PO2' })).toContain('IS NOT ON FILE');
  await clerk.press('PF8', { 'REF DOC': 'PO1' });
  expect(['transCode', 'index', 'vendorNo'].map(clerk.field)).toEqual(['211', '011', 'SWV0012345']);
  expect(await clerk.press('ENTER', { MOD: 'P', AMT: '12000' })).toContain('SUCCESSFULLY ADDED');
  expect(await office.encumbered('PO1', '')).toBe('380.00');
});

test('an X batch reverses as a Y batch in the next fiscal month, once', async () => {
  const office = await openOffice();
  const accrual = { 'TRANS CODE': '736', 'CURR DOC': 'ACCRUE', AMT: '25000' };
  const clerk = await keyAfrs(office, 'XA 007', [accrual, { 'CURR DOC': 'OWED', DUE: '261215' }]);
  expect(await clerk.press('ENTER', { ...TRANSACTION, 'TRANS CODE': '891' })).toContain('E13');
  await releaseAfrs(office, 'XA 007');
  await office.cycle();
  expect((await office.cycleOn('2026-10-31')).batchesReversed).toBe(0);
  expect((await office.cycleOn('2026-11-03')).batchesReversed).toBe(1);
  expect((await office.cycleOn('2026-12-15')).batchesReversed).toBe(0);
  expect(await office.rows('batches', { batch_type: 'YA' })).toMatchObject([
    { batch_no: '007', status: 'P', amount: '350.00', released_by: 'SUPER9' },
  ]);
  expect(await office.entriesOf('ACCRUE', { effective_date: '2026-11-01' })).toEqual({
    3501: -25000,
    1215: 25000,
  });
  expect(await office.entriesOf('ACCRUE')).toEqual({});
  expect(await office.entriesOf('OWED')).toEqual({});
});
