import { expect, test } from 'vitest';
import { keyAfrs } from '../support/afrs.js';
import { submit, SUPPLIES, warrant } from '../support/aksas.js';
import { doc, ENCUMBERED, openOffice } from '../support/office.js';
import { addRun, onRun, postLeave, typed } from '../support/payroll.js';

const ALL = 'DUPLICATE INVOICE, SAME VENDOR/AMOUNT/DATE, CLERK HAS NOT FINISHED';

/** What S502 tells SUPER1 of a batch. */
async function cautionsOf(office, batchNo) {
  const screen = await (await office.signOn('SUPER1')).act('', batchNo);
  return /CAUTIONS: (.*?) PF2=/.exec(screen)?.[1] ?? '';
}

/** Office Mart has been paid invoice A1, and batch 002 has it again. */
async function withVoucherKeyedTwice() {
  const office = await openOffice();
  await office.post('001', [{ 'INV-NO': 'A1' }]);
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('002');
  await clerk.keyLine({ ...doc(2), 'INV-NO': 'A-01' });
  await clerk.press('ENTER');
  return office;
}

test('QUEUE, S502, IN.3, S530 and the batch sheet show the same cautions', async () => {
  const office = await withVoucherKeyedTwice();
  const boss = await office.at('SUPER1', 'QUEUE');
  expect(boss.screen).toContain(`002 1 100.00 CLERK1 HELD ${ALL}`);
  expect(await cautionsOf(office, '002')).toBe(ALL);
  for (const id of ['IN.3', 'S530']) {
    expect(await boss.goto(id)).toMatch(/ 4 002 .{20,70}100.00( AO 173)? DSU /);
    expect(boss.screen).toContain('D=DUPLICATE INVOICE, S=SAME VENDOR/AMOUNT/DATE, N=NEW VENDOR');
  }
  const flags = ['--agency', '173', '--batch-type', '4', '--batch-no', '002'];
  expect((await office.greenbar('report', 'BATCH-SHEET', ...flags)).stdout).toContain(
    `CAUTIONS: ${ALL}`,
  );
  await boss.goto('IN.3');
  expect(await boss.select('4 002', 'W')).toMatch(/V0000002 .* DUPLICATE INVOICE, SAME VENDOR/);
  expect(await boss.act('R', '002')).toContain(`HAS BEEN RELEASED CAUTIONS: ${ALL}`);
});

test('a batch is unfinished until its clerk balances it, or its control totals agree', async () => {
  const office = await openOffice();
  await office.post('001', [{ AMOUNT: '1.00' }]);
  const clerk = await office.signOn('CLERK1');
  await clerk.keyBatch('002', [{ ...doc(2), AMOUNT: '2.00' }]);
  // The supervisor's own look balances the batch, and must not finish it.
  for (let look = 0; look < 2; look++)
    expect(await cautionsOf(office, '002')).toBe('CLERK HAS NOT FINISHED');
  await clerk.press('PF9');
  expect(await cautionsOf(office, '002')).toBe('');
  await clerk.press('PF2');
  await clerk.keyLine({ ...doc(3), AMOUNT: '3.00' });
  expect(await cautionsOf(office, '002')).toBe('CLERK HAS NOT FINISHED');

  await clerk.keyBatch('003', [{ ...doc(4), AMOUNT: '4.00' }], { 'BATCH COUNT': '2' });
  expect(await cautionsOf(office, '003')).toBe('CLERK HAS NOT FINISHED');
  await clerk.keyLine({ ...doc(5), AMOUNT: '5.00' });
  expect(await cautionsOf(office, '003')).toBe('');
});

test.each([
  ['another amount', { AMOUNT: '100.01' }],
  ['another date', { 'DOC-DATE': '102226' }],
  ['a credit memo for the same invoice', { RVS: 'R', 'INV-NO': 'A1' }],
])('%s is no twin of a payment', async (_, line) => {
  const office = await openOffice();
  await office.post('001', [{ 'INV-NO': 'A1' }]);
  await (
    await office.signOn('CLERK1')
  ).keyBatch('002', [{ ...doc(2), ...line }], { 'BATCH COUNT': '1' });
  expect(await cautionsOf(office, '002')).toBe('');
});

test('a payment that was cancelled is no twin of the one that replaces it', async () => {
  const office = await openOffice();
  const line = { ...ENCUMBERED, 'INV-NO': 'A1' };
  await office.post('001', [line]);
  await office.cancel('V0000001');
  await (
    await office.signOn('CLERK1')
  ).keyBatch('002', [{ ...doc(2), ...line }], { 'BATCH COUNT': '1' });
  expect(await cautionsOf(office, '002')).toBe('');
});

test("each AFRS screen that has a release key tells a supervisor the batch's cautions", async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'FB 001', [{ 'CURR DOC': 'D1' }, { 'CURR DOC': 'D2' }]);
  expect(clerk.screen).not.toContain('CAUTIONS');
  for (const letter of 'HBG') {
    const boss = await office.at('SUPER9', 'IN.3');
    expect(await boss.select('FB 001', letter)).toContain(
      'CAUTIONS: SAME VENDOR/AMOUNT/DATE (2), CLERK HAS NOT FINISHED',
    );
  }
});

test('DC shows the cautions of a batch that awaits certification', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERKK');
  await submit(clerk, ...warrant(5, SUPPLIES));
  await submit(clerk, ...warrant(5, SUPPLIES));
  expect((await office.at('SUPERK', 'DC')).screen).toMatch(
    /TO CERTIFY S.* CAUTIONS: S=SAME VENDOR/,
  );
});

test("PAYRUN shows the cautions of its run's batch, and no paycheck is a one-time payee", async () => {
  const office = await openOffice();
  await addRun(office);
  await postLeave(office);
  expect(await onRun(office, 'F')).toContain('THE RUN IS FINAL');
  const [{ batch_no, batch_type, batch_date }] = await office.rows('batches', {
    agency: '600',
    status: 'H',
  });
  const id = { 'BATCH AGENCY': '600', 'BATCH TYPE': batch_type, 'BATCH DATE': typed(batch_date) };
  expect(await (await office.signOn('CENTRAL1')).act('O', batch_no, id)).toContain(
    'OVERRIDE RECORDED',
  );
  const { screen } = await office.at('PAYSUPER', 'PAYRUN');
  expect(screen).toContain('CAUTIONS: OVERRIDE');
  expect(screen).not.toContain('ONE-TIME');
});
