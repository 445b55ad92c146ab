import { expect, test } from 'vitest';
import { CODING, openOffice } from '../support/office.js';

const SMALL = { ...CODING, INDEX: '0999' };
const record = (office, code, docNo, amount) =>
  office.postDocument('3', '001', docNo, [{ ...SMALL, 'TRANS-CODE': code, AMOUNT: amount }]);
const adjusting = (code, docNo, amount, more = {}) => [
  { ...SMALL, 'TRANS-CODE': code, 'REF-DOC/SFX': [docNo, '01'], AMOUNT: amount, ...more },
];

test.each([
  { codes: ['874', '824', '825', '706'], docNo: 'D1', accounts: ['4350', '2736'] },
  { codes: ['891', '893', '895', '704'], docNo: 'A1', accounts: ['4300', '2735'] },
  { codes: ['892', '894', '896', '705'], docNo: 'C1', accounts: ['4300', '2735'] },
])('$codes record, increase, cancel and pay an encumbrance', async ({ codes, docNo, accounts }) => {
  const office = await openOffice();
  const [records, increases, cancels, pays] = codes;
  const standing = async () => [
    await office.encumbered(docNo, '01'),
    await office.available('0999'),
  ];
  await record(office, records, docNo, '400.00');
  expect(await standing()).toEqual(['400.00', '600.00']);

  const clerk = await office.signOn('CLERK1');
  expect(
    await clerk.keyDocument('3', '002', 'X2', adjusting(increases, docNo, '600.01')),
  ).toContain('E51');
  await clerk.press('ENTER', { AMOUNT: '150.00' });
  expect(await standing()).toEqual(['400.00', '450.00']);
  await office.releaseAndPost('3', '002');
  expect(await standing()).toEqual(['550.00', '450.00']);

  expect(await clerk.keyDocument('3', '003', 'X3', adjusting(cancels, docNo, '550.01'))).toContain(
    'E43 AMOUNT: EXCEEDS THE ENCUMBRANCE BALANCE OF 550.00',
  );
  await clerk.press('ENTER', { AMOUNT: '50.00' });
  expect(await standing()).toEqual(['500.00', '450.00']);
  await office.releaseAndPost('3', '003');
  expect(await standing()).toEqual(['500.00', '500.00']);
  expect(await office.entriesOf('X3')).toEqual({ [accounts[0]]: -5000, [accounts[1]]: 5000 });

  await office.post('004', adjusting(pays, docNo, '120.00', { MOD: 'P' }));
  expect(await standing()).toEqual(['380.00', '500.00']);
  await office.postDocument('3', '005', 'X5', adjusting(cancels, docNo, '1.00', { MOD: 'F' }));
  expect(await standing()).toEqual(['0.00', '880.00']);
  expect(await office.entriesOf('X5')).toEqual({ [accounts[0]]: -38000, [accounts[1]]: 38000 });
  expect(await clerk.keyDocument('3', '006', 'X6', adjusting(increases, docNo, '1.00'))).toContain(
    'E41',
  );
});

test.each([
  { docNo: 'A1', code: '893', by: '100.00', most: '600.00', over: '600.01' },
  { docNo: 'B1', code: '893', by: '100.00', most: '660.00', over: '660.01' },
  { docNo: 'B1', code: '895', by: '200.00', most: '330.00', over: '330.01' },
  { docNo: 'C1', code: '895', by: '490.00', most: '109.90', over: '109.91' },
])(
  'after $code by $by, 500.00 on $docNo takes a final payment of $most',
  async ({ docNo, code, by, most, over }) => {
    const office = await openOffice();
    await record(office, '891', docNo, '500.00');
    await office.postDocument('3', '002', 'X2', adjusting(code, docNo, by));
    const clerk = await office.signOn('CLERK1');
    await clerk.startBatch('003');
    expect(await clerk.keyLine(adjusting('704', docNo, over, { MOD: 'F' })[0])).toMatch(
      /E4[34] AMOUNT/,
    );
    expect(await clerk.press('ENTER', { AMOUNT: most })).toContain('WRITTEN');
    await office.releaseAndPost('4', '003');
    expect(await office.encumbered(docNo, '01')).toBe('0.00');
  },
);

test('an increase that a final payment overtakes returns in error, and deleting it frees its funds', async () => {
  const office = await openOffice();
  await record(office, '891', 'A1', '400.00');
  const clerk = await office.signOn('CLERK1');
  await clerk.keyDocument('3', '002', 'X2', adjusting('893', 'A1', '100.00'));
  await office.post('003', adjusting('704', 'A1', '250.00', { MOD: 'F' }));
  expect((await office.releaseAndPost('3', '002')).linesInError).toBe(1);
  expect(await clerk.recall('002', { 'BATCH TYPE': '3' })).toContain('E41');
  await clerk.select('X2', 'D');
  await clerk.press('ENTER');
  expect(await office.available('0999')).toBe('750.00');
});

test('PF5 brings in the coding of an encumbrance to be changed, and the code for its kind', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001', { 'BATCH TYPE': '3' });
  const typed = { 'TRANS-CODE': '825', 'REF-DOC/SFX': ['B0024445', '02'], AMOUNT: '5.00' };
  expect(
    await clerk.press('PF5', { 'DOC-DATE': '102326', 'CUR-DOC/SFX': ['X1', '01'], ...typed }),
  ).toContain('NO ERRORS FOUND');
  expect([clerk.field('transCode'), clerk.field('pca')]).toEqual(['895', '85000']);
  expect(await clerk.press('ENTER', { 'TRANS-CODE': '825' })).toContain(
    '825 DOES NOT CHANGE A FIRM',
  );
});
