import { expect, test } from 'vitest';
import { batchCsv, importCsv } from '../support/command.js';
import { doc, ENCUMBERED, openOffice } from '../support/office.js';

async function recalled(lines, header = {}) {
  const office = await openOffice();
  const [clerk, other] = [await office.signOn('CLERK1'), await office.signOn('CLERK2')];
  await clerk.keyBatch('001', lines, header);
  await clerk.press('PF10');
  await other.recall('001');
  return { office, clerk, other };
}

test('changing a line moves its charge, and may use the budget that the line itself held', async () => {
  const { office, clerk } = await recalled([{ INDEX: '0999', AMOUNT: '900.00' }]);
  await clerk.select('V0000001', 'C');
  expect(await clerk.press('PF1', { AMOUNT: '1000.01' })).toContain('1,000.00 IS AVAILABLE');
  expect(await office.available('0999')).toBe('100.00');
  await clerk.press('PF1', { AMOUNT: '1000.00' });
  expect(await office.available('0999')).toBe('0.00');
  expect(await clerk.press('ENTER', { INDEX: '0510' })).toMatch(
    /S510.*COMPUTED COUNT: 1 COMPUTED AMOUNT: 1000.00/,
  );
  expect(await office.available('0999')).toBe('1000.00');
});

test('deleting asks once, and gives back budget and encumbrance', async () => {
  const { office, clerk } = await recalled([
    { INDEX: '0999' },
    { ...doc(2), ...ENCUMBERED, MOD: 'F' },
    doc(3),
  ]);
  expect([await office.available('0999'), await office.encumbered()]).toEqual(['900.00', '0.00']);
  expect(await clerk.run('select V0000001 D\nselect V0000002 D\npress ENTER')).toContain(
    '2 LINES WILL BE DELETED',
  );
  expect(await clerk.press('ENTER')).toMatch(/COMPUTED COUNT: 1 .* 00003 V0000003/);
  expect([await office.available('0999'), await office.encumbered()]).toEqual([
    '1000.00',
    '500.00',
  ]);
});

test('the totals are fixed with function C, and are not dropped without it', async () => {
  const { clerk } = await recalled([{}], { 'BATCH COUNT': '2', 'BATCH AMOUNT': '200.00' });
  expect(await clerk.press('ENTER', { 'BATCH COUNT': '1', 'BATCH AMOUNT': '100.00' })).toContain(
    'TYPE C TO SAVE',
  );
  expect(await clerk.press('ENTER', { FUNCTION: 'C' })).toContain('SUCCESSFULLY CHANGED');
  expect(await clerk.press('PF9')).toContain('THIS BATCH IS BALANCED');
});

test('the second of two users to change a line or the totals is told, and keeps their typing', async () => {
  const { office, clerk, other } = await recalled([{}]);
  await clerk.press('ENTER', { FUNCTION: 'C', 'BATCH COUNT': '1' });
  expect(await other.press('ENTER', { FUNCTION: 'C', 'BATCH COUNT': '5' })).toContain(
    'ANOTHER USER HAS CHANGED',
  );
  await other.press('ENTER', { FUNCTION: 'R' });
  for (const user of [clerk, other]) await user.select('V0000001', 'C');
  await clerk.press('ENTER', { AMOUNT: '1.00' });
  expect(await other.press('ENTER', { AMOUNT: '2.00' })).toContain(
    'ANOTHER USER HAS CHANGED LINE 1',
  );
  expect(other.field('amount')).toBe('2.00');
  expect(await office.rows('batches', { batch_no: '001' })).toMatchObject([
    { amount: '1.00', entered_count: 1 },
  ]);
});

test('a line that another user has changed is not deleted unseen', async () => {
  const { clerk, other } = await recalled([{}]);
  await clerk.select('V0000001', 'C');
  await clerk.press('ENTER', { AMOUNT: '1.00' });
  await other.select('V0000001', 'D');
  expect(await other.press('ENTER')).toContain('ANOTHER USER HAS CHANGED LINE 1');
});

test('two users adding lines at once get different sequence numbers', async () => {
  const { clerk, other } = await recalled([]);
  for (const user of [clerk, other]) await user.press('ENTER', { FUNCTION: 'A' });
  await Promise.all([clerk.keyLine(doc(1)), other.keyLine(doc(2))]);
  expect(await clerk.press('PF10')).toMatch(/COMPUTED COUNT: 2 .* 00001 V.* 00002 V/);
});

test('a long batch pages both ways, and an auditor can look but not change', async () => {
  const office = await openOffice();
  await importCsv(office, batchCsv(Array(25).fill({})));
  const auditor = await office.signOn('AUDITOR');
  expect(await auditor.goto('S510')).toContain('AUDITOR MAY NOT KEY OR CHANGE');
  await auditor.goto('52');
  const range = (screen) => screen.match(/\d{5}(?= V0)/g).map(Number);
  const pages = [
    await auditor.press('ENTER', { 'BATCH AGENCY': '173', 'BATCH TYPE': '4', 'BATCH NUMBER': '1' }),
  ];
  for (const key of ['PF8', 'PF8', 'PF7']) pages.push(await auditor.press(key));
  expect(pages.map(range).map((seqs) => `${seqs[0]}-${seqs.at(-1)}`)).toEqual([
    '1-11',
    '12-22',
    '23-25',
    '12-22',
  ]);
  expect(await auditor.select('V0000012', 'V')).toContain('VIEWING ONLY');
  expect(auditor.field('amount')).toBeUndefined();
});

test("another agency's batch cannot be recalled", async () => {
  const clerk = await (await openOffice()).signOn('CLERKA');
  expect(await clerk.recall('905', { 'BATCH AGENCY': '173' })).toContain(
    'AUTHORIZED FOR AGENCY AAA ONLY',
  );
});
