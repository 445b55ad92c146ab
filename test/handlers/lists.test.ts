import { expect, test } from 'vitest';
import { keyAfrs } from '../support/afrs.js';
import { doc, openOffice } from '../support/office.js';

test.each([
  ['PF3', {}, 'batches.1.select'],
  ['ENTER', { TR: 'IN.3' }, 'function'],
])(
  'IN.3 keeps its sort, limit and page when %s %o comes back to it',
  async (key, typed, cursor) => {
    const office = await openOffice();
    for (let number = 101; number <= 115; number++) await keyAfrs(office, `FB ${number}`, [{}]);
    const clerk = await office.at('CLERK9', 'IN.3');
    await clerk.press('ENTER', { 'SORT ORDER': 'B', 'LIMIT TO': 'FB' });
    const page = await clerk.press('PF8');
    expect(page).toMatch(/CAUT 261023 FB 113 /);
    await clerk.select('FB 114', 'B');
    await clerk.press('ENTER');
    expect(await clerk.press(key, typed)).toBe(page);
    expect(clerk.cursorField).toBe(cursor);
  },
);

test('an inquiry is found as it was left, and starts afresh when it is linked to from itself', async () => {
  const clerk = await (await openOffice()).at('CLERK1', 'S085');
  const shown = (await clerk.press('ENTER', { 'VEND-NO': '900000101' })).slice(50);
  await clerk.fill('ENTER', { 'rows.0.select': 'X' });
  expect((await clerk.goto('S085')).slice(50)).toBe(shown);
  await clerk.goto('MAIN');
  await clerk.goto('S085');
  await clerk.goto('S085');
  expect(clerk.field('vendorNo')).toBe('');
});

test("a list of one batch's lines starts afresh for another batch", async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.keyBatch('001', [doc(1)]);
  expect(await clerk.goto('S510')).toContain('V0000001');
  await clerk.keyBatch('002', [doc(2)]);
  expect(await clerk.goto('S510')).toContain('V0000002');
});
