import { expect, test } from 'vitest';
import { keyAfrs, TRANSACTION } from '../support/afrs.js';
import { doc, ENCUMBERED, openOffice } from '../support/office.js';
import { giveAccount } from '../support/payments.js';

const VOUCHER = { AMOUNT: '350.00', 'INV-NO': 'A1' };
const CREDIT = { AMOUNT: '25.00', 'INV-NO': 'A1', RVS: 'R' };

const paid = async (office, vendor_no = '112233445') =>
  (await office.rows('payments', { vendor_no })).map(({ amount }) => amount);

test('350.00 less a credit memo of 25.00 is a warrant of 325.00, for documents of 375.00', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERKA');
  const coding = {
    'TRANS-CODE': '222',
    'FUND/DET': '1000',
    INDEX: '12200',
    PCA: ['14000', '6499'],
  };
  const line = { ...coding, 'VEND-NO': ['10000000001', '001'] };
  await clerk.keyDocument('4', '012', '29000061', [
    { ...line, ...VOUCHER },
    { ...line, ...CREDIT },
  ]);
  expect(await clerk.goto('S520')).toMatch(/ 350.00 .* -25.00 /);
  await (await office.signOn('SUPERA')).act('R', '012', { 'BATCH AGENCY': 'AAA' });
  await office.cycle();

  const [payment] = await office.rows('payments', { doc_no: '29000061' });
  await clerk.goto('S044');
  expect(await clerk.press('ENTER', { 'PAYMENT NO': payment.payment_no })).toMatch(
    /PAYMENT AMT: 325.00 DOCUMENT AMT: 375.00 .* R R 25.00/,
  );
  expect(await office.entriesOf('29000061')).toEqual({ 3500: 32500, 1011: -32500 });
  expect(await office.cancel('29000061')).toContain('CREDITS OF 25.00 WENT WITH IT');
  await office.cycle();
  expect(await office.entriesOf('29000061')).toEqual({});
});

test("a credit memo on its own document waits, and comes off the vendor's next payment", async () => {
  const office = await openOffice();
  await office.cycle();
  const before = Number(await office.available('0500'));
  await office.post('001', [{ ...CREDIT, 'INV-NO': 'CM1' }]);
  await office.post('002', [{ ...doc(2), AMOUNT: '10.00' }]);
  expect(await paid(office)).toEqual([]);
  expect(await (await office.at('CLERK1', 'FIND')).press('ENTER', { VENDOR: '112233445' })).toMatch(
    /10.00 UNPAID .* A CREDIT OFFSETS IT .* -25.00 UNPAID .* A CREDIT, TO BE TAKEN/,
  );
  await office.post('003', [{ ...doc(3), ...VOUCHER }]);
  expect(await paid(office)).toEqual(['335.00']);
  expect((before - Number(await office.available('0500'))).toFixed(2)).toBe('335.00');
});

test("a credit memo that its own document absorbs leaves the vendor's others apart", async () => {
  const office = await openOffice();
  await office.post('001', [VOUCHER, { ...doc(1, 2), ...CREDIT }, doc(2)]);
  expect(await paid(office)).toEqual(['325.00', '100.00']);
});

test.each([
  ['payment indicator', { PI: 'A' }, {}],
  ['document and payment indicator', { PI: 'A' }, doc(2)],
  ['fund', { 'FUND/DET': '2295', INDEX: '2180', PCA: '96000' }, doc(2)],
])('a credit memo with another %s is still taken', async (_, voucher, credit) => {
  const office = await openOffice();
  await office.post('001', [
    { ...VOUCHER, ...voucher },
    { ...doc(1, 2), ...CREDIT, ...credit },
  ]);
  expect(await paid(office)).toEqual(['325.00']);
});

test.each([
  ['', 'A'],
  ['A', 'W'],
])(
  'a vendor who takes deposits, with PI "%s", is paid the net by medium %s',
  async (indicator, medium) => {
    const office = await openOffice();
    await giveAccount(office, ['112233445', '00']);
    await office.cycle();
    await office.cycleOn('2026-10-30');
    await office.post('001', [
      { ...VOUCHER, PI: indicator },
      { ...doc(2), ...CREDIT },
    ]);
    expect(await office.rows('payments', { vendor_no: '112233445' })).toMatchObject([
      { amount: '325.00', medium },
    ]);
  },
);

test('a voucher waits for a credit memo of its batch that has fallen into error', async () => {
  const office = await openOffice();
  const unedited = { 'BATCH EDIT MODE': '0' };
  await office.post('001', [VOUCHER, { ...doc(2), ...CREDIT, PCA: '99999' }], unedited);
  expect(await paid(office)).toEqual([]);
  const clerk = await office.at('CLERK1', 'S540');
  await clerk.select('V0000002', 'C');
  await clerk.press('ENTER', { PCA: '85010' });
  await office.releaseAndPost('4', '001');
  expect(await paid(office)).toEqual(['325.00']);
});

test('a code that takes no R says how to key the credit, and never to erase it', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('001');
  const afrs = await keyAfrs(office, 'FB 001');
  const answers = [
    await clerk.keyLine({ ...ENCUMBERED, RVS: 'R' }),
    await afrs.press('ENTER', { ...TRANSACTION, REV: 'R' }),
  ];
  expect(answers).toEqual([
    expect.stringContaining('KEY A CREDIT WITH CODE 703 AND R'),
    expect.stringContaining('KEY A CREDIT WITH CODE 216'),
  ]);
  expect(answers.join()).not.toContain('ERASE');
});

test('a credit memo cannot be on a manual warrant', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001');
  expect(await clerk.keyLine({ ...CREDIT, 'DISB-METH': 'M' })).toContain(
    'A CREDIT MEMO IS NOT PAID BY A MANUAL WARRANT',
  );
});
