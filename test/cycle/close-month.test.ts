import { expect, test } from 'vitest';
import { doc, openOffice } from '../support/office.js';

// The demo is closed through August, so September and October are both open.
const SEPTEMBER = { 'EFFECTIVE DATE': '093026' };
const small = (number, more = {}) => ({ ...doc(number), INDEX: '0999', ...more });

async function at98(office, userId) {
  const user = await office.signOn(userId);
  await user.goto('98');
  return Object.assign(user, { perform: (letter) => user.press('ENTER', { FUNCTION: letter }) });
}

test('a close takes two central users, can be withdrawn, and waits for the month to end', async () => {
  const office = await openOffice();
  const [supervisor, first, second] = await Promise.all(
    ['SUPER1', 'CENTRAL1', 'CENTRAL2'].map((id) => at98(office, id)),
  );
  expect(await supervisor.perform('C')).toContain('SUPER1 MAY NOT CLOSE A MONTH');
  expect(await first.perform('A')).toContain('NOBODY HAS ASKED');
  expect(await first.perform('C')).toMatch(
    /NEXT TO CLOSE: 09\/30\/26 FY 27 FM 03 ASKED FOR BY: CENTRAL1/,
  );
  expect(await first.perform('A')).toContain('A SECOND PERSON MUST APPROVE');
  expect((await office.cycle()).monthsClosed).toBe(0);
  await second.perform('A');
  await first.perform('W');
  expect((await office.cycle()).monthsClosed).toBe(0);

  await first.perform('C');
  await second.perform('A');
  const cycles = await Promise.all([office.cycle(), office.cycle()]);
  expect(cycles.map((done) => done.monthsClosed).sort()).toEqual([0, 1]);
  // This screen still shows September, so its function must not fall on October.
  expect(await first.perform('C')).toMatch(
    /CLOSED THROUGH: 09\/30\/26 .* ASKED FOR BY: APPROVED BY/,
  );
  expect(await first.perform('C')).toContain('THE MONTH HAS NOT ENDED YET');
});

test('the cut-off posts what was released, and deletes and lists what was not', async () => {
  const office = await openOffice();
  const [clerk, supervisor] = [await office.signOn('CLERK1'), await office.signOn('SUPER1')];
  await clerk.keyBatch('001', [small(1)], SEPTEMBER);
  await clerk.keyBatch('002', [small(2, { AMOUNT: '222.00' })], SEPTEMBER);
  await clerk.keyBatch('003', [small(3), small(4, { 'EFF-DATE': '100126' })], SEPTEMBER);
  await clerk.keyBatch('004', [small(5)]);
  await supervisor.act('R', '001');
  expect((await supervisor.goto('98')).match(/102326 4 00\d/g)).toEqual(['102326 4 002']);

  expect(await office.closeMonth()).toMatchObject({ monthsClosed: 1, batchesCutOff: 1 });
  const ours = (await office.rows('batches')).filter((row) => row.batch_no < '800');
  expect(ours.map((row) => `${row.batch_no} ${row.status}`)).toEqual(['001 P', '003 H', '004 H']);
  expect(await office.available('0999')).toBe('600.00');
  expect((await office.rows('audit', { action: 'cut off batch' }))[0].before).toContain('V0000002');
  expect(await clerk.goto('92')).toMatch(
    /BUDGET .* TRIAL-BALANCE FY 2027 THROUGH 09\/30\/2026 .* UNRELEASED/,
  );
  await clerk.select('UNRELEASED', 'X');
  expect(await clerk.press('PF11')).toContain('OFFICE MART 222.00');

  expect(await clerk.startBatch('005', SEPTEMBER)).toContain('THAT MONTH IS CLOSED');
  expect(await office.releaseAndPost('4', '003')).toMatchObject({
    linesPosted: 1,
    linesInError: 1,
  });
  expect(await clerk.goto('54')).toMatch(/V0000003 .* E20/);
  await expect(
    office.db.query(
      `insert into journal (line_id, event, leg, cycle_id, agency, doc_no, trans_code, fund, gl_account, amount, effective_date)
       select line_id, event, leg + 90, cycle_id, agency, doc_no, trans_code, fund, gl_account, amount, '2026-09-30' from journal`,
    ),
  ).rejects.toThrow('a closed month takes no entries');
});
