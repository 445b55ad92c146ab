import { expect, test } from 'vitest';
import {
  cents,
  detail,
  header,
  importAfrs,
  keyAfrs,
  newPayments,
  postAfrs,
  releaseAfrs,
} from '../support/afrs.js';
import { openOffice } from '../support/office.js';
import { achEntries, giveAccount, replyFile } from '../support/payments.js';

// A vendor is owed 500.00 less a credit of 400.00. Whatever happens, one person cannot make it 500.00.

const PAYMENT = { 'CURR DOC': 'V1', AMT: '50000' };
const CREDIT = { 'CURR DOC': 'C1', AMT: '40000', 'TRANS CODE': '216' };
const PARTS = 'PARTS A CREDIT FROM ITS PAYMENTS';

const amounts = async (office) =>
  (await newPayments(office)).map(({ amount, medium }) => `${amount} ${medium}`);

async function inTwoBatches() {
  const office = await openOffice();
  await giveAccount(office, ['SWV0012345', '00']);
  await office.cycle();
  await postAfrs(office, 'AA 001', [{ ...PAYMENT, DUE: '261120' }]);
  await postAfrs(office, 'AA 002', [{ ...CREDIT, DUE: '261120' }]);
  return office;
}

const onWaiting = async (office, userId, batch, letter) => {
  const user = await office.at(userId, 'IN.2');
  await user.press('ENTER');
  return user.select(batch, letter);
};

test('a deposit that netted two batches comes back, and is paid again as its net', async () => {
  const office = await inTwoBatches();
  expect(await onWaiting(office, 'CLERK9', 'AA 001', 'R')).toContain(PARTS);
  await office.cycleOn('2026-11-20');
  const sent = achEntries(office).find((entry) => entry.cents === 10000);
  expect(await office.load('ach-returns', replyFile([sent, 'R03']))).toMatchObject({ status: 0 });
  await office.cycleOn('2026-11-24');
  expect(await amounts(office)).toEqual(['100.00 A', '100.00 W']);
});

test('its author cannot hold the credit on S041', async () => {
  const office = await openOffice();
  const lines = [detail(1, cents(50000)), detail(2, { ...cents(40000), 23: '216' })];
  await importAfrs(office, [header(), ...lines], 'CENTRAL1');
  await releaseAfrs(office, 'FB 081');
  const author = await office.at('CENTRAL1', '41');
  await author.press('ENTER', { ACTION: 'R', AGENCY: '9990', DOC: 'DOC2', FY: '27' });
  expect(await author.press('PF6', { ACTION: 'C', DMI: 'H' })).toContain(PARTS);
});

test('a payment still waits when its credit is deleted from the error batch, until a supervisor releases it', async () => {
  const office = await openOffice();
  await importAfrs(office, [
    header(),
    detail(1, cents(50000)),
    detail(2, { ...cents(40000), 23: '216', 49: '419' }),
  ]);
  await releaseAfrs(office, 'FB 081', 'CENTRAL1');
  await office.cycle();
  const clerk = await office.at('CLERK9', 'IN.3');
  await clerk.select('FB 081', 'E');
  await clerk.press('ENTER', { FUNCTION: 'D' });
  expect(await clerk.press('ENTER')).toContain('DELETED');
  await onWaiting(office, 'CLERK9', 'FB 081', 'R');
  await office.cycle();
  expect(await amounts(office)).toEqual([]);
  expect(await onWaiting(office, 'SUPER9', 'FB 081', 'R')).toContain('RELEASED FOR PAYMENT');
  await office.cycle();
  expect(await amounts(office)).toEqual(['500.00 W']);
});

test('neither an X batch nor its reversal pays anything, and together they leave nothing owed', async () => {
  const office = await openOffice();
  await keyAfrs(office, 'XA 001', [PAYMENT, CREDIT]);
  await releaseAfrs(office, 'XA 001');
  expect((await office.cycle()).linesUnpaid).toBe(2);
  expect(await onWaiting(office, 'SUPER9', 'XA 001', 'R')).toContain('NEVER PAID');
  expect((await office.cycleOn('2026-11-02')).linesUnpaid).toBe(0);
  expect(await amounts(office)).toEqual([]);
  expect([await office.entriesOf('V1'), await office.entriesOf('C1')]).toEqual([{}, {}]);
});
