import { expect, test } from 'vitest';
import { migrate } from '../../src/db/migrations.js';
import { initialize } from '../../src/setup/initialize.js';
import { insertSeed, loadSeeds, readSeed } from '../../src/setup/seeds.js';
import { CODING, openOffice } from '../support/office.js';

// Fiscal year 2027, on books that start empty. Each expected figure shows the sum that it came from.

const GENERAL = CODING;
const BUILDINGS = { 'FUND/DET': '2295', INDEX: '2180', PCA: '96000', 'EXP-SUB-OBJ/DET': '2460' };
const FEES = { 'FUND/DET': '1000', 'REV-SUB-OBJ/DET': '2040' };
const VENDOR = { 'VEND-NO': ['112233445', '00'] };
const PAYEE = { NAME: 'A. PAYER', ADDR: '1 ELM ST', CITY: 'HAYS', STATE: 'KS', ZIP: '67601' };
const line = (code, amount, ...parts) =>
  Object.assign({ 'TRANS-CODE': code, AMOUNT: amount }, ...parts);
const fund = (code, more) => ({ 'FUND/DET': code, ...more });
const on = (docNo, more) => ({ 'REF-DOC/SFX': [docNo, '01'], ...more });

/** By fiscal month: batch type, document and lines. Every month also has a receipt and a voucher. */
const YEAR = {
  1: [
    ['5', 'G1', line('503', '20000.00', fund('1000')), line('503', '5000.00', fund('2295'))],
    [
      '1',
      'P1',
      line('401', '120000.00', fund('1000', { INDEX: '0520' })),
      line('401', '30000.00', fund('2295', { INDEX: '2180' })),
      line('430', '10000.00', GENERAL),
      line('431', '90000.00', FEES),
    ],
    ['4', 'VRENT', line('703', '1250.00', BUILDINGS, VENDOR)],
  ],
  2: [['3', 'B1', line('891', '8000.00', GENERAL)]],
  3: [['3', 'D1', line('874', '3000.00', BUILDINGS), line('893', '2000.00', GENERAL, on('B1'))]],
  4: [['4', 'V1', line('704', '4000.00', GENERAL, VENDOR, on('B1', { MOD: 'P' }))]],
  5: [['4', 'V2', line('706', '1200.00', BUILDINGS, VENDOR, on('D1', { MOD: 'P' }))]],
  6: [['4', 'V3', line('704', '6100.00', GENERAL, VENDOR, on('B1', { MOD: 'F' }))]],
  7: [['3', 'D2', line('825', '1800.00', BUILDINGS, on('D1'))]],
  8: [
    ['2', 'R1', line('603', '150.00', GENERAL)],
    ['T', 'T1', line('390', '14000.00', fund('1000')), line('391', '14000.00', fund('2295'))],
  ],
  9: [
    [
      '6',
      'J1',
      line('611', '500.00', GENERAL),
      line('614', '500.00', fund('1000', { 'GL-ACCT': '0070' })),
      line('610', '500.00', BUILDINGS),
      line('615', '500.00', fund('2295', { 'GL-ACCT': '0070' })),
    ],
    ['4', 'V4', line('717', '75.00', FEES, { INDEX: '0520', PCA: '85010' }, PAYEE)],
  ],
  10: [
    ['1', 'P2', line('401', '5000.00', fund('1000', { INDEX: '0520', RVS: 'R' }))],
    ['4', 'V0000005', line('703', '999.00', GENERAL, VENDOR)],
  ],
  11: [
    ['5', 'G2', line('501', '2000.00', FEES)],
    ['7', 'S1', line('750', '412.50', fund('1000', { INDEX: '0520', MEASURE: 'MILE' }))],
  ],
  12: [
    ['2', 'R2', line('604', '1500.00', FEES)],
    ['5', 'G3', line('502', '640.00', GENERAL)],
    ['3', 'C1', line('892', '7000.00', BUILDINGS)],
    ['4', 'V6', line('703', '880.00', GENERAL, VENDOR, { 'DUE-DATE': '072027' })],
    ['1', 'P3', line('401', '50000.00', fund('1000', { INDEX: '0520', BFY: '28' }))],
  ],
};

const SUPPLIES = 7803; // 100.25 + 200.25 + ... + 1,200.25
const BALANCE_SHEET = {
  '1000 0070': 20000 + 12 * 9000 + 150 - 14000 + 500 + 1500,
  '1000 0300': 2000 - 1500,
  '1000 1011': -(SUPPLIES + 4000 + 6100 + 75),
  '1000 1211': -880,
  '1000 1215': -640,
  '2295 0070': 5000 + 14000 - 500,
  '2295 1011': -(12 * 1250 + 1200),
  '2295 2735': -7000,
  '2295 4300': 7000,
};
const BEFORE_CLOSING = {
  ...BALANCE_SHEET,
  '1000 2900': -20000,
  '1000 3100': -(12 * 9000 - 75 + 1500),
  '1000 3101': -(2000 - 1500),
  '1000 3500': SUPPLIES + 4000 + 6100 - 150 - 500,
  '1000 3501': 640 + 880,
  '1000 3700': 14000,
  '1000 6000': 120000 - 5000 + 50000 + 10000 - 90000,
  '1000 6100': -(120000 - 5000 + 50000),
  '1000 6200': -10000,
  '1000 6300': 90000,
  '2295 2900': -5000,
  '2295 3200': -14000,
  '2295 3500': 12 * 1250 + 1200 + 500,
  '2295 6000': 30000,
  '2295 6100': -30000,
};
const AFTER_CLOSING = {
  ...BALANCE_SHEET,
  '1000 2900': -(20000 + 109925 - 18773 - 14000),
  '1000 6000': 50000,
  '1000 6100': -50000,
  '2295 2900': -(5000 + 14000 - 16700),
};

async function emptyBooks() {
  const office = await openOffice({ empty: true });
  await migrate(office.db, { connectionString: office.url });
  await initialize(office.db, false, '2026-08-01');
  await loadSeeds(office.db, 'demo', [
    'agencies',
    'approval_levels',
    'descriptors',
    'indexes',
    'vendors',
  ]);
  await insertSeed(
    office.db,
    'users',
    readSeed('demo/users').map((user) => ({ ...user, password_hash: '' })),
  );
  return office;
}

const dayOf = (month, day) => new Date(Date.UTC(2026, 5 + month, day)).toISOString().slice(0, 10);

test('a fiscal year runs from its budget to its closing entries', async () => {
  const office = await emptyBooks();
  // These warrants are issued whatever the cash, and stay outstanding all year.
  await office.db.query('update settings set warrant_expiry_days = 400');
  await office.db.query('update agencies set cash_control = false');
  const clerk = await office.signOn('CLERK1');
  for (let month = 1; month <= 12; month++) {
    office.today = dayOf(month, 10);
    const documents = [
      ...YEAR[month],
      ['2', `RM${month}`, line('602', '9000.00', FEES)],
      ['4', `VM${month}`, line('703', `${month}00.25`, GENERAL, VENDOR)],
    ];
    for (const [before, [type, docNo, ...lines]] of documents.entries()) {
      expect(await office.postDocument(type, `00${before + 1}`, docNo, lines)).toMatchObject({
        linesInError: 0,
      });
    }
    if (month === 1) {
      await clerk.goto('551');
      const rent = {
        ID: 'RENT',
        TITLE: 'RENT',
        MODEL: 'VRENT',
        FREQUENCY: 'M',
        'NEXT DUE': '081026',
        'END DATE': '063027',
      };
      expect(await clerk.press('ENTER', rent)).toContain('SUCCESSFULLY ADDED');
    } else await office.releaseAndPost('4', '800');
    if (month === 10) await office.cancel('V0000005').then(office.cycle);
    if (month === 12)
      await clerk.keyDocument('4', '099', 'V7', [line('703', '333.00', GENERAL, VENDOR)]);
    office.today = dayOf(month + 1, 2);
    expect(await office.closeMonth()).toMatchObject({
      monthsClosed: 1,
      batchesCutOff: Number(month === 12),
    });
  }

  const nonZero = (rows, figure) =>
    Object.fromEntries(
      rows
        .map((row) => [`${row.fund} ${row.gl_account}`, figure(row)])
        .filter(([, value]) => value !== 0),
    );
  const trialBalance = async (year, month) =>
    nonZero(await office.report('TRIAL-BALANCE', { year, month }), (row) => row.debit - row.credit);
  expect(await trialBalance(2027, 12)).toEqual(BEFORE_CLOSING);
  expect(await trialBalance(2027, 13)).toEqual(AFTER_CLOSING);
  expect(
    nonZero(await office.report('TRIAL-BALANCE', { year: 2028 }), (row) => Number(row.opening)),
  ).toEqual(AFTER_CLOSING);
  expect(await office.report('BUDGET', { year: 2027 })).toMatchObject([
    {
      budget_unit: '0500',
      budget: '115000.00',
      expended: '18773.00',
      encumbered: '0.00',
      pending: '0.00',
      available: '96227.00',
      percent_used: '16.32',
    },
    {
      budget_unit: '2100',
      budget: '30000.00',
      expended: '16700.00',
      encumbered: '7000.00',
      pending: '0.00',
      available: '6300.00',
      percent_used: '79.00',
    },
  ]);
  expect(await office.report('PLAN', { year: 2027, fund: '1000' })).toMatchObject([
    { object: '2040', planned: '90000.00', actual: '109925.00', remaining: '-19925.00' },
    { object: '3710', planned: '10000.00', actual: '18773.00', remaining: '-8773.00' },
  ]);
  expect(await office.report('STATISTICS', { year: 2027 })).toMatchObject([
    { measure: 'MILE', this_month: '0.00', year_to_date: '412.50' },
  ]);
  expect(await office.report('ENCUMBRANCES')).toMatchObject([{ doc_no: 'C1', balance: '7000.00' }]);

  await clerk.goto('89');
  expect(await clerk.press('ENTER', { FUND: '2295', FY: '27', FM: '12' })).toContain(
    'TOTAL 72,200.00 72,200.00',
  );
  expect(await clerk.select('3500', 'X')).not.toContain('CLOS2027');
  expect(await clerk.press('ENTER', { FM: '13' })).toMatch(
    /BALANCE: 0.00 .* CLOS2027 990 CLOSING ENTRY 16,700.00/,
  );
  expect(await clerk.select('CLOS2027', 'X')).toMatch(
    /KEYED BY: CENTRAL1 .* APPROVED BY: CENTRAL2/,
  );

  // In the new year, the old one's budget has lapsed, but its encumbrance can still be paid.
  const lastYear = { BFY: '27' };
  expect(
    await clerk.keyDocument('4', '001', 'V8', [line('703', '1.00', GENERAL, VENDOR, lastYear)]),
  ).toContain('E52 BFY');
  expect(await clerk.press('ENTER', { 'EFF-DATE': '063027' })).toContain(
    'E20 EFF-DATE: THAT MONTH IS CLOSED',
  );
  expect(
    await clerk.keyDocument('1', '001', 'P4', [
      line('401', '1.00', fund('1000', { INDEX: '0520' }), lastYear),
    ]),
  ).toContain('E22 BFY');
  const final = (amount) => [
    line('705', amount, BUILDINGS, VENDOR, on('C1', { MOD: 'F' }), lastYear),
  ];
  expect(await clerk.keyDocument('4', '002', 'V9', final('7000.01'))).toContain('E52 BFY');
  await office.postDocument('4', '003', 'V9', final('6900.00'));
  expect(await office.report('ENCUMBRANCES')).toEqual([]);
  expect(await trialBalance(2027, 13)).toEqual(AFTER_CLOSING);
  expect(await trialBalance(2028, 1)).toMatchObject({
    '2295 3500': 6900,
    '2295 1011': -(16200 + 6900),
  });
});
