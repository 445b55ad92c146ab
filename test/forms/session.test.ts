import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';

test('LINK TO and TR reach a screen by its ID or number, and take the name of a key', async () => {
  const user = await (await openOffice()).signOn('SUPER1');
  const trips = {
    s500: 'S500',
    502: 'S502',
    51: 'S510',
    '2A': 'S02A',
    'in.3': 'IN.3',
    44: 'S044',
    505: 'S505',
    D: 'S013',
    PF3: 'MAIN',
    F2: 'S013',
  };
  for (const [typed, screenId] of Object.entries(trips)) {
    await user.goto(typed);
    expect(user.screenId).toBe(screenId);
  }
  expect(await user.goto('S999')).toContain('THERE IS NO SCREEN OR FUNCTION S999');
  expect(await user.press('PF17')).toContain('PF17 IS NOT ACTIVE ON THIS SCREEN');
});

test('a menu shows only what its user may open, and the rest is refused however it is asked for', async () => {
  const office = await openOffice();
  const auditor = await office.signOn('AUDITOR');
  expect(await auditor.goto('D')).not.toContain('ENTER ACCOUNTING TRANSACTION BATCH');
  expect(await auditor.press('ENTER', { FUNCTION: '50' })).toContain('AUDITOR MAY NOT KEY');
  expect(await (await office.signOn('ADMIN')).goto('IN.3')).toContain(
    'ADMIN MAY NOT SEE THE BOOKS',
  );
});

test('a right that is taken away is gone at the next key', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('001');
  await office.db.query("update users set role = 'auditor' where id = 'CLERK1'");
  expect(await clerk.keyLine()).toContain('CLERK1 MAY NOT KEY');
  await office.db.query("update users set active = false where id = 'CLERK1'");
  expect(await clerk.session.submit({ key: 'ENTER', fields: {} })).toBeNull();
});

test('a ? in a field explains it, does nothing else, and leaves its value', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001');
  expect(await clerk.keyLine({ BFY: '?' })).toContain('BFY: The budget fiscal year to charge');
  expect([clerk.cursorField, clerk.field('bfy'), clerk.field('amount')]).toEqual([
    'bfy',
    '27',
    '100.00',
  ]);
  expect(await clerk.press('ENTER', { 'INV-DESC': 'WHO ORDERED?' })).toContain(
    'SUCCESSFULLY WRITTEN',
  );
});

test('Clear empties what was typed, and exit keys work whatever is in the fields', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001');
  await clerk.keyLine({ AMOUNT: 'X' });
  await clerk.press('CLEAR');
  expect([clerk.field('amount'), clerk.field('pca'), clerk.redFields]).toEqual(['', '', []]);
  await clerk.keyLine({ 'DOC-DATE': '99' }, 'PF9');
  expect(clerk.screenId).toBe('S502');
});

test('data for protected fields, overlong data and control characters do not get in', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001');
  await clerk.session.submit({
    key: 'PF17',
    fields: { batchNo: '905', fund: '10009', agencyUse: 'a\x1b[2J\0b', nonsense: '1' },
  });
  expect(clerk.screen).toContain('NO 001');
  expect([clerk.field('fund'), clerk.field('agencyUse')]).toEqual(['1000', 'A [2J B']);
});

test.each([
  ['CLERK1', 'STARS'],
  ['CLERKA', 'AFIS'],
  ['CENTRAL1', 'STARS'],
])("%s's main menu is headed %s", async (userId, system) => {
  const user = await (await openOffice()).signOn(userId);
  expect(user.screen).toContain(`MAIN ${system} ${userId}`);
});
