import { expect, test } from 'vitest';
import { batchCsv, importCsv } from '../support/command.js';
import { CODING, openOffice } from '../support/office.js';

const line = (code, amount, more = {}) => ({ 'TRANS-CODE': code, AMOUNT: amount, ...more });
const FEES = { 'FUND/DET': '1000', 'REV-SUB-OBJ/DET': '2040' };
const SMALL = { ...CODING, INDEX: '0999' };
const cash = (fund) => ({ 'FUND/DET': fund, 'GL-ACCT': '0070' });

test('each batch type opens its own screen, which refuses the codes of the others', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  const screens = {
    1: 'S503',
    2: 'S504',
    3: 'S505',
    4: 'S505',
    5: 'S501',
    6: 'S509',
    7: 'S511',
    T: 'S512',
  };
  for (const [type, screenId] of Object.entries(screens)) {
    const code = type === '4' ? '430' : '703';
    expect(await clerk.keyDocument(type, '001', 'X1', [line(code, '1.00')])).toContain(
      `E11 TRANS-CODE: ${code} IS NOT ALLOWED IN BATCH TYPE ${type}`,
    );
    expect(clerk.screenId).toBe(screenId);
  }
});

test.each([
  ['1', '401', { 'FUND/DET': '1000', INDEX: '0520' }, { 6000: 1250, 6100: -1250 }],
  ['1', '430', CODING, { 6000: 1250, 6200: -1250 }],
  ['1', '431', FEES, { 6300: 1250, 6000: -1250 }],
  ['2', '602', FEES, { '0070': 1250, 3100: -1250 }],
  ['2', '603', CODING, { '0070': 1250, 3500: -1250 }],
  ['2', '604', FEES, { '0070': 1250, '0300': -1250, 3101: 1250, 3100: -1250 }],
  ['5', '501', FEES, { '0300': 1250, 3101: -1250 }],
  ['5', '502', CODING, { 3501: 1250, 1215: -1250 }],
  ['5', '503', { 'FUND/DET': '1000' }, { '0070': 1250, 2900: -1250 }],
  ['7', '750', { 'FUND/DET': '1000', INDEX: '0520', MEASURE: 'MILE' }, { 8000: 1250, 8001: -1250 }],
])(
  'in batch type %s, code %s posts its entries, and RVS undoes them',
  async (type, code, coding, entries) => {
    const office = await openOffice();
    const before = await office.available('0500');
    await office.postDocument(type, '001', 'X1', [line(code, '12.50', coding)]);
    expect(await office.entriesOf('X1')).toEqual(entries);
    await office.postDocument(type, '002', 'X1', [
      line(code, '12.50', { ...coding, 'CUR-DOC/SFX': ['X1', '02'], RVS: 'R' }),
    ]);
    expect(await office.entriesOf('X1')).toEqual({});
    expect(await office.rows('journal', { doc_no: 'X1' })).toHaveLength(
      Object.keys(entries).length * 2,
    );
    expect(await office.available('0500')).toBe(before);
  },
);

test('a journal voucher is released only when each fund balances, and is corrected on its own screen', async () => {
  const office = await openOffice();
  const [clerk, supervisor] = [await office.signOn('CLERK1'), await office.signOn('SUPER1')];
  const other = { 'FUND/DET': '2295', INDEX: '2180', PCA: '96000', 'EXP-SUB-OBJ/DET': '3710' };
  const id = { 'BATCH TYPE': '6' };
  expect(
    await clerk.keyDocument('6', '001', 'J1', [
      line('611', '80.00', CODING),
      line('610', '80.00', other),
    ]),
  ).toContain('DOC DEBITS: 0000000080.00 CREDITS: 0000000080.00');
  expect(await supervisor.act('R', '001', id)).toContain(
    'OUT OF BALANCE: J1 FUND 1000 HAS DEBITS 0.00, CREDITS 80.00',
  );
  const next = (suffix) => ({ 'DOC-DATE': '102326', 'CUR-DOC/SFX': ['J1', suffix] });
  await clerk.press('ENTER', line('614', '80.00', { ...next(3), ...cash('1000') }));
  await clerk.press('ENTER', line('615', '8.00', { ...next(4), ...cash('2295') }));
  expect(await clerk.press('PF9')).toContain('J1 FUND 2295 HAS DEBITS 80.00, CREDITS 8.00');
  await clerk.press('PF10');
  await clerk.select('00004 J1', 'C');
  expect([clerk.screenId, clerk.field('glAccount')]).toEqual(['S509', '0070']);
  await clerk.press('ENTER', { AMOUNT: '80.00' });
  await office.releaseAndPost('6', '001');
  expect(await office.entriesOf('J1', { fund: '1000' })).toEqual({ '0070': 8000, 3500: -8000 });
  expect(await office.entriesOf('J1', { fund: '2295' })).toEqual({ '0070': -8000, 3500: 8000 });
});

test.each([
  ['1011', 'E12 GL-ACCT: 1011 IS POSTED ONLY BY ITS OWN'],
  ['3500', 'E12 GL-ACCT: 3500 IS POSTED ONLY BY ITS OWN'],
  ['9999', 'E12 GL-ACCT: 9999 IS POSTED ONLY BY ITS OWN'],
  ['1234', 'E03 GL-ACCT: 1234 IS NOT ON FILE'],
  ['', 'E01 GL-ACCT: REQUIRED'],
])('a journal voucher cannot name account "%s"', async (account, message) => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  const lines = [line('614', '1.00', { 'FUND/DET': '1000', 'GL-ACCT': account })];
  expect(await clerk.keyDocument('6', '001', 'J1', lines)).toContain(message);
});

test('the two sides of a journal voucher must fall in one month', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.keyDocument('6', '001', 'J1', [
    line('612', '5.00', { ...FEES, 'EFF-DATE': '093026' }),
    line('613', '5.00', FEES),
  ]);
  expect(await clerk.press('PF9')).toContain('DEBITS 5.00, CREDITS 0.00 IN MONTH 09');
});

test('a journal voucher can reclassify within a spent budget, but cannot overspend it', async () => {
  const office = await openOffice();
  await office.post('001', [{ INDEX: '0999', AMOUNT: '1000.00' }]);
  const clerk = await office.signOn('CLERK1');
  const debit = line('610', '400.00', { ...SMALL, 'EXP-SUB-OBJ/DET': '2230' });
  for (const [batchNo, credited, posted] of [
    ['002', SMALL, 2],
    ['003', CODING, 0],
  ]) {
    const lines = [line('611', '400.00', credited), debit];
    expect(await clerk.keyDocument('6', batchNo, `J${batchNo}`, lines)).toContain('W52');
    expect(await clerk.press('ENTER')).toContain('WRITTEN');
    expect((await office.releaseAndPost('6', batchNo)).linesPosted).toBe(posted);
    expect(await office.available('0999')).toBe('0.00');
  }
  expect(await office.entriesOf('J003')).toEqual({});
});

test('a refund frees budget only when it posts, and never more than was spent', async () => {
  const office = await openOffice();
  await office.post('001', [{ INDEX: '0999', AMOUNT: '300.00' }]);
  const clerk = await office.signOn('CLERK1');
  expect(await clerk.keyDocument('2', '001', 'R1', [line('603', '300.01', SMALL)])).toContain(
    'E53 AMOUNT: EXCEEDS THE 300.00 POSTED AS SPENT',
  );
  await clerk.press('ENTER', { AMOUNT: '200.00' });
  await clerk.keyDocument('2', '002', 'R2', [line('603', '200.00', SMALL)]);
  expect(await office.available('0999')).toBe('700.00');
  await (await office.signOn('SUPER1')).act('R', '001', { 'BATCH TYPE': '2' });
  expect(await office.releaseAndPost('2', '002')).toMatchObject({
    linesPosted: 1,
    linesInError: 1,
  });
  expect(await office.available('0999')).toBe('900.00');
});

test('a transfer moves cash between funds, and must give what it takes', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.keyDocument('T', '001', 'T1', [
    line('390', '500.00', { 'FUND/DET': '2295' }),
    line('392', '75.00', {
      'FUND/DET': '2295',
      INDEX: '2180',
      PCA: '96000',
      'EXP-SUB-OBJ/DET': '2230',
    }),
    line('391', '500.00', { 'FUND/DET': '1000' }),
  ]);
  expect(await clerk.press('PF9')).toContain('T1 HAS DEBITS 575.00, CREDITS 500.00');
  await clerk.press('PF2');
  await clerk.press(
    'ENTER',
    line('393', '75.00', { ...FEES, 'DOC-DATE': '102326', 'CUR-DOC/SFX': ['T1', '04'] }),
  );
  await office.releaseAndPost('T', '001');
  expect(await office.entriesOf('T1', { fund: '2295' })).toEqual({
    '0070': -57500,
    3700: 50000,
    3500: 7500,
  });
  expect(await office.entriesOf('T1', { fund: '1000' })).toEqual({
    '0070': 57500,
    3200: -50000,
    3100: -7500,
  });
});

test('an imported journal voucher must balance, and the cycle checks it again', async () => {
  const office = await openOffice();
  const blank = { index: '', pca: '', object: '', vendor_no: '', vendor_sfx: '' };
  const file = (credit) =>
    batchCsv([
      {},
      { ...blank, batch_type: '6', doc_no: 'J1', trans_code: '614', gl_account: '70' },
      {
        ...blank,
        batch_type: '6',
        doc_no: 'J1',
        doc_sfx: '02',
        trans_code: '615',
        gl_account: '1400',
        amount: credit,
      },
    ]);
  expect((await importCsv(office, file('99.00'))).stderr).toContain(
    'line 3, column amount: E60 J1 FUND 1000 HAS DEBITS 100.00, CREDITS 99.00',
  );
  expect(await office.rows('batches', { batch_no: '001' })).toEqual([]);
  expect((await importCsv(office, file('100.00'))).status).toBe(0);
  await (await office.signOn('SUPER1')).act('R', '001', { 'BATCH TYPE': '6' });
  await office.db.query("update transaction_codes set side = 'debit' where code = '615'");
  expect((await office.cycle()).linesInError).toBe(2);
});
