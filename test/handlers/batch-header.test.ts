import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';

test('blank dates, year and agency take their defaults, and carry on to S505', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  const screen = await clerk.startBatch('7', { AGENCY: '' });
  expect(screen).toContain(
    'BATCH: AGY 173 DATE 102326 TYPE 4 NO 007 MODE EDIT AND POST SEQ-NO 00001',
  );
  expect([clerk.field('effectiveDate'), clerk.field('bfy')]).toEqual(['102326', '27']);
});

test.each([
  [{ 'BATCH NUMBER': '904' }, 'batchNo', 'DUPLICATE BATCH ID'],
  [{ 'BATCH NUMBER': '902', 'BATCH DATE': '101426' }, 'batchNo', 'DUPLICATE BATCH ID'],
  [{ AGENCY: 'AAA' }, 'agency', 'CLERK1 IS AUTHORIZED FOR AGENCY 173 ONLY'],
  [{ 'BATCH TYPE': '' }, 'batchType', 'BATCH TYPE: REQUIRED'],
  [{ 'BATCH TYPE': '9' }, 'batchType', 'MUST BE ONE OF 1, 2, 3, 4, 5, 6, 7, B, G, P, T'],
  [{ 'BATCH DATE': '023026' }, 'batchDate', 'MUST BE A DATE AS MMDDYY'],
  [{ 'BATCH AMOUNT': '1000,00' }, 'enteredAmount', 'MUST BE AN AMOUNT'],
  [{ 'EFFECTIVE DATE': '083126' }, 'effectiveDate', 'THAT MONTH IS CLOSED'],
  [{ 'EFFECTIVE DATE': '110126' }, 'effectiveDate', 'NOT OPEN YET'],
  [{ 'BATCH AMOUNT': '999999999999999' }, 'enteredAmount', 'MORE THAN A BATCH CAN HOLD'],
  [{ BFY: '28' }, 'bfy', 'BUDGET YEAR 2028 HAS NOT BEGUN'],
])('%o is refused at its field, and stays on the screen', async (header, field, message) => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  expect(await clerk.startBatch('001', { 'BATCH COUNT': '12', ...header })).toContain(message);
  expect([clerk.screenId, clerk.cursorField, clerk.redFields]).toEqual(['S500', field, [field]]);
  expect(clerk.field('enteredCount')).toBe('12');
});

test('two clerks who start the same batch at once get one batch', async () => {
  const office = await openOffice();
  const clerks = [await office.signOn('CLERK1'), await office.signOn('CLERK2')];
  await Promise.all(clerks.map((clerk) => clerk.startBatch('001')));
  expect(clerks.map((clerk) => clerk.screenId).sort()).toEqual(['S500', 'S505']);
});

test('typing an approval level gives the batch none', async () => {
  const office = await openOffice();
  await (
    await office.signOn('CLERK1')
  ).keyBatch('001', [{ AMOUNT: '60000' }], { 'APPROVAL LEVEL': '9' });
  expect(await (await office.signOn('SUPER1')).act('R', '001')).toContain('NEEDS APPROVAL LEVEL 7');
});

test.each([
  ['9', '9990', 'AA', '210', '001', '011', '22100', 'EA', ['SWV0012345', '00']],
  ['A', 'AAA', '4', '222', '1000', '12200', '14000', '6499', ['18600000002', '001']],
  ['K', '02', '4', '310', '11100', '02010100', '02000', '74229', ['ALA84921', '00']],
])(
  'CLERK%s of agency %s keys a voucher in their own codes, and it is paid',
  async (who, agency, type, code, fund, index, pca, object, vendor) => {
    const office = await openOffice();
    const line = {
      'TRANS-CODE': code,
      'FUND/DET': fund,
      INDEX: index,
      PCA: pca,
      'EXP-SUB-OBJ/DET': object,
      'VEND-NO': vendor,
    };
    await (await office.signOn(`CLERK${who}`)).keyBatch('001', [line], { 'BATCH TYPE': type });
    await (
      await office.signOn(`SUPER${who}`)
    ).act('R', '001', { 'BATCH AGENCY': agency, 'BATCH TYPE': type });
    await office.cycle();
    expect(await office.rows('payments', { doc_no: 'V0000001' })).toMatchObject([
      { agency, amount: '100.00' },
    ]);
  },
);
