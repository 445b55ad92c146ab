import fc from 'fast-check';
import { expect, test } from 'vitest';
import { invoiceStem, isSameInvoice } from '../../src/accounting/invoice-numbers.js';
import { keyAfrs, TRANSACTION } from '../support/afrs.js';
import { SEEDED } from '../support/chunks.js';
import { doc, openOffice } from '../support/office.js';

test.each([
  ['INV-009001', 'inv 9001', true],
  ['INV-009001', 'INV9001', true],
  ['#0042', '42', true],
  ['2026-001', '2026/1', true],
  ['2026-001', '2026001', true],
  ['A–7', 'A7', true],
  ['1001', '101', false],
  ['100', '1', false],
  ['A7', 'B7', false],
  ['7A', 'A7', false],
])('%s and %s are one invoice: %s', (one, other, isSame) =>
  expect(isSameInvoice(one, other)).toBe(isSame),
);

test('Postgres and the edits agree on any two numbers, and the same invoice has one stem', async () => {
  const { db } = await openOffice();
  const number = fc.string({ unit: fc.constantFrom(...'0001aAÑ- /–'), maxLength: 5 });
  const pairs = fc.sample(fc.tuple(number, number), { ...SEEDED, numRuns: 5000 });
  const found = await db.query(
    'select same_invoice(a, b) as same, invoice_stem(a) as stem from unnest($1::text[], $2::text[]) pair (a, b)',
    [pairs.map(([one]) => one), pairs.map(([, other]) => other)],
  );
  expect(found).toEqual(
    pairs.map(([one, other]) => ({ same: isSameInvoice(one, other), stem: invoiceStem(one) })),
  );
});

test('W01 knows an invoice under another spelling, and names it', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.keyBatch('001', [{ 'INV-NO': 'INV-009001' }, { ...doc(2), 'INV-NO': 'INV-90010' }]);
  expect(await clerk.keyLine({ ...doc(3), 'INV-NO': 'inv 9001' })).toContain(
    'W01 INV-NO: INVOICE INV 9001 IS ALREADY ENTERED FOR THIS VENDOR, ON V0000001 AS INV-009001',
  );
});

test('AFRS lines with no document number may split an invoice, but not repeat a line of it', async () => {
  const office = await openOffice();
  const invoice = { 'INV #': 'N-55' };
  const clerk = await keyAfrs(office, 'AA 001', [
    invoice,
    { ...invoice, AMT: '10001' },
    { ...invoice, MOS: '2609' },
  ]);
  expect(await clerk.press('ENTER', { ...TRANSACTION, 'INV #': 'N55' })).toContain(
    'INVOICE N55 IS ALREADY ENTERED FOR THIS VENDOR, ON LINE 3 AS N-55',
  );
  expect(await clerk.press('ENTER')).toContain('SUCCESSFULLY ADDED');
  expect((await office.at('SUPER9', 'QUEUE')).screen).toContain('DUPLICATE INVOICE (2)');
});

test('a line repeated within a numbered document is saved, and the supervisor is cautioned', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.keyBatch('001', [
    { 'INV-NO': 'N55' },
    { ...doc(1, 2), 'INV-NO': 'N-55' },
    { ...doc(1, 3), 'INV-NO': 'N55', AMOUNT: '7.00' },
  ]);
  expect((await office.at('SUPER1', 'QUEUE')).screen).toContain('DUPLICATE INVOICE (2)');
});
