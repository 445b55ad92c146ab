import { expect, test } from 'vitest';
import { keyAfrs, TRANSACTION } from '../support/afrs.js';
import { keyIn, warrant, SUPPLIES } from '../support/aksas.js';
import { openOffice } from '../support/office.js';

const linesIn = async (office) =>
  (await office.rows('batches', { agency: '9990', batch_no: '095' }))[0].count;

test('Enter with a screen in TR saves the line, and then opens that screen', async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'FB 095');
  const shown = await clerk.press('ENTER', { ...TRANSACTION, TR: 'IN.3' });
  expect([clerk.screenId, await linesIn(office)]).toEqual(['IN.3', 1]);
  expect(shown).toContain('SUCCESSFULLY ADDED TRANSACTION');
  expect(shown).not.toContain('NOT SAVED');
  await clerk.goto('IN.1.1');
  await clerk.goto('MAIN');
  expect([clerk.screenId, await linesIn(office)]).toEqual(['MAIN', 1]);
});

test('an error keeps the clerk there, and the next Enter saves and goes on', async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'FB 095');
  await clerk.press('ENTER', { ...TRANSACTION, 'SUB OBJECT': 'QQ', TR: 'IN.3' });
  expect([clerk.screenId, clerk.cursorField, clerk.field('link')]).toEqual([
    'IN.1.1',
    'object',
    'IN.3',
  ]);
  await clerk.press('ENTER');
  expect(clerk.screenId).toBe('IN.1.1');
  await clerk.press('ENTER', { 'SUB OBJECT': 'EA' });
  expect([clerk.screenId, await linesIn(office)]).toEqual(['IN.3', 1]);
});

test('a TR that names no screen processes nothing', async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'FB 095');
  expect(await clerk.press('ENTER', { ...TRANSACTION, TR: 'IN.9' })).toContain('NO SCREEN');
  expect([clerk.cursorField, await linesIn(office)]).toEqual(['link', 0]);
});

test('to answer a warning with a TR is to leave, and not to accept it', async () => {
  const office = await openOffice();
  const invoice = { 'INV #': 'A1', 'CURR DOC': 'D1' };
  const clerk = await keyAfrs(office, 'FB 095', [invoice]);
  expect(await clerk.press('ENTER', { 'CURR DOC': 'D2', AMT: '10000' })).toContain('W01');
  expect(await clerk.goto('MAIN')).toContain('WHAT YOU TYPED ON IN.1.1 IS NOT SAVED');
  expect(await linesIn(office)).toBe(1);
});

test.each([
  ['CLERK1', 'S500', 'enteredAmount', '12.00'],
  ['CENTRAL1', 'S5200', 'name', 'HALF A NAME'],
  ['CLERKA', 'S500', 'enteredCount', '3'],
  ['CLERKK', '310-10', 'amount', '12.00'],
  ['PAYCLERK', 'EMP', 'lastName', 'HALF'],
  ['PAYCLERK', 'LVIN', 'days', '1.5'],
  ['PAYSUPER', 'LOCS', 'rows.0.recordTitle', 'ANNEX'],
  ['SUPER1', 'QUEUE', 'note', 'SEE ME'],
])(
  '%s, leaving %s, is told of the typing, and RESUME brings it back',
  async (userId, id, key, text) => {
    const user = await (await openOffice()).at(userId, id);
    expect(await user.fill('ENTER', { [key]: text, link: 'MAIN' })).toContain(
      `WHAT YOU TYPED ON ${id} IS NOT SAVED`,
    );
    expect(await user.goto('KEYS')).not.toContain('NOT SAVED');
    await user.goto('RESUME');
    expect([user.screenId, user.field(key)]).toEqual([id, text]);
  },
);

test('a function key that leaves says so too, even after PF5 has looked at the line', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001');
  await clerk.keyLine({}, 'PF5');
  expect(await clerk.press('PF2')).toContain('WHAT YOU TYPED ON S505 IS NOT SAVED');
});

test('an AKSAS transaction that has passed through several screens is still unsaved', async () => {
  const clerk = await (await openOffice()).at('CLERKK', '310-10');
  await keyIn(clerk, warrant(5, SUPPLIES)[1]);
  expect(await clerk.goto('MAIN')).toContain('WHAT YOU TYPED ON ERRS IS NOT SAVED');
  await clerk.goto('RESUME');
  expect(await clerk.press('ENTER')).toContain('HAS BEEN SUBMITTED');
  await clerk.goto('MAIN');
  expect(await clerk.session.submit({ key: 'ENTER', fields: { function: '99' } })).toBe(null);
});

test('the release key, pressed on a warning, says that the line was not saved', async () => {
  const office = await openOffice();
  await keyAfrs(office, 'FB 095', [{ 'INV #': 'A1', 'CURR DOC': 'D1' }]);
  const boss = await office.at('SUPER9', 'IN.3');
  await boss.select('FB 095', 'S');
  expect(await boss.press('ENTER', { FUNCTION: 'A', 'CURR DOC': 'D2', AMT: '55500' })).toContain(
    'W01',
  );
  expect(await boss.press('PF2')).toContain('WHAT YOU TYPED ON IN.1.1 IS NOT SAVED');
});

test('RESUME reaches each page that was left, even of one screen, until it is cleared', async () => {
  const user = await (await openOffice()).signOn('CENTRAL1');
  for (const name of ['FIRST', 'SECOND', 'THIRD']) {
    await user.goto('S5200');
    await user.fill('ENTER', { name, link: 'MAIN' });
  }
  const names = [];
  for (const clears of [false, true, false, false]) {
    await user.goto('RESUME');
    names.push(user.field('name'));
    if (clears) await user.press('CLEAR');
  }
  expect(names).toEqual(['THIRD', 'SECOND', 'FIRST', 'THIRD']);
});

test('to look up a vendor is not to leave the line, but to go on from there is', async () => {
  const clerk = await keyAfrs(await openOffice(), 'FB 095');
  expect(await clerk.press('PF4', { AMT: '100' })).not.toContain('NOT SAVED');
  expect(await clerk.goto('MAIN')).toContain('WHAT YOU TYPED ON IN.1.1 IS NOT SAVED');
});

const signOff = (user) => user.session.submit({ key: 'ENTER', fields: { function: '99' } });

test('signing off with unsaved work asks once', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001');
  await clerk.press('ENTER', { AMOUNT: '5.00', 'LINK TO': 'MAIN' });
  await signOff(clerk);
  expect(clerk.screen).toContain('W10 WHAT YOU TYPED ON S505 IS NOT SAVED, AND SIGNING OFF WILL');
  expect(await signOff(clerk)).toBe(null);
});

test('saved work, searches and cleared typing take no word and no key', async () => {
  const clerk = await (await openOffice()).signOn('CLERK1');
  await clerk.startBatch('001');
  await clerk.keyLine({}, 'PF1');
  expect(await clerk.goto('S502')).not.toContain('NOT SAVED');
  expect(await clerk.press('ENTER', { 'BATCH NUMBER': '9', 'LINK TO': 'S085' })).not.toContain(
    'NOT SAVED',
  );
  expect(await clerk.press('ENTER', { 'VEND-NO': '1', 'LINK TO': 'S500' })).not.toContain(
    'NOT SAVED',
  );
  expect(await clerk.press('CLEAR', { 'BATCH COUNT': '2' })).not.toContain('NOT SAVED');
  await clerk.goto('MAIN');
  expect(await signOff(clerk)).toBe(null);
});

test('work that is set aside survives a dropped line, without its secrets', async () => {
  const office = await openOffice();
  const user = await office.at('CENTRAL1', 'S5200');
  await user.fill('ENTER', { name: 'HALF A NAME', taxId: '987654321', link: 'MAIN' });
  await user.session.park({ fields: {} });
  expect(JSON.stringify(await office.db.query('select * from parked_places'))).not.toContain(
    '987654321',
  );
  const again = await office.signOn('CENTRAL1');
  await again.press('ENTER');
  await again.goto('RESUME');
  expect(again.field('name')).toBe('HALF A NAME');
});
