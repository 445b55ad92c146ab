import { expect, test } from 'vitest';
import { batchCsv, importCsv } from '../support/command.js';
import { openOffice } from '../support/office.js';

/** Each row as type, number and status. */
const listed = (screen) =>
  [...screen.matchAll(/26\d{4} (\w+ \d{3}) \d A (\w)/g)].map((row) => `${row[1]} ${row[2]}`);

async function atList(userId) {
  const office = await openOffice();
  const user = await office.signOn(userId);
  await user.goto('IN.3');
  return { office, user };
}

test('users see the unposted batches of their own agency, and central users those of all', async () => {
  const { office, user } = await atList('SUPER1');
  expect(listed(user.screen)).toEqual(['4 903 E', '4 904 H', '4 905 H', '4 906 H', '4 907 R']);
  await user.session.submit({ key: 'ENTER', fields: { agency: 'AAA' } });
  expect(listed(user.screen)).toHaveLength(5);
  const central = await office.signOn('CENTRAL1');
  expect(listed(await central.goto('IN.3'))).toHaveLength(8);
  expect(listed(await central.press('ENTER', { AGENCY: '9990' }))).toEqual(['AA 902 H']);
});

test('the list pages, sorts and is limited, with a wildcard', async () => {
  const { office, user } = await atList('SUPER9');
  const afrs = {
    agency: '9990',
    trans_code: '210',
    fund: '001',
    index: '011',
    pca: '22100',
    object: 'EA',
    vendor_no: 'SWV0012345',
  };
  const ids = ['FB', 'AB', 'AA'].flatMap((type) =>
    [1, 2, 3, 4, 5].map((number) => ({ batch_type: type, batch_no: number })),
  );
  await importCsv(office, batchCsv(ids.map((id) => ({ ...afrs, ...id }))), 'CLERK9');
  const first = listed(await user.press('ENTER'));
  expect([first.length, first[0], first[11]]).toEqual([12, 'AA 001 H', 'FB 001 H']);
  expect(listed(await user.press('ENTER', { FUNCTION: 'N' }))).toEqual([
    'FB 002 H',
    'FB 003 H',
    'FB 004 H',
    'FB 005 H',
  ]);
  expect(await user.press('ENTER')).toMatch(/FB 002.*LAST RECORD FOR AGENCY DISPLAYED/);
  expect(listed(await user.press('ENTER', { FUNCTION: 'B' }))).toEqual(first);
  expect(listed(await user.press('ENTER', { 'SORT ORDER': 'B', 'LIMIT TO': 'A*' }))).toHaveLength(
    11,
  );
  expect(listed(await user.press('ENTER', { 'LIMIT TO': 'AB' }))).toHaveLength(5);
  expect(await user.press('ENTER', { 'LIMIT TO': '%' })).toContain('NO BATCHES FOUND');
  await user.press('ENTER', { 'LIMIT TO': '' });
  await user.select('AA 001', 'R');
  await user.press('ENTER', { 'SORT ORDER': 'S' });
  expect(listed(await user.press('PF8')).at(-1)).toBe('AA 001 R');
  expect(listed(await user.press('ENTER', { 'LIMIT TO': 'P' }))).toEqual([
    'BU 900 P',
    'CR 900 P',
    'AA 901 P',
  ]);
});

test('several releases run in order and stop at the first refusal, marking it', async () => {
  const { user } = await atList('SUPER1');
  const screen = await user.run(
    'select "4 903" R\nselect "4 904" R\nselect "4 905" R\npress ENTER',
  );
  expect(screen).toMatch(/1 BATCH HAS BEEN RELEASED.*OUT OF BALANCE/);
  expect([listed(screen).slice(0, 3), user.redFields]).toEqual([
    ['4 903 R', '4 904 H', '4 905 H'],
    ['batches.1.select'],
  ]);
  expect(listed(await user.press('ENTER'))[2]).toBe('4 905 R');
});

test.each([
  ['S', 'S510', 'V9000007'],
  ['B', 'S520', 'V9000008'],
  ['H', 'S500', 'BATCH AMOUNT: 2395.00'],
  ['E', 'IN.3', 'THIS BATCH HAS NO LINES IN ERROR'],
])('%s beside a batch leads to %s', async (letter, screenId, text) => {
  const { user } = await atList('SUPER1');
  expect(await user.select('4 905', letter)).toContain(text);
  expect(user.screenId).toBe(screenId);
});

test('H shows a header whose totals can change and whose ID cannot', async () => {
  const { user } = await atList('CLERK1');
  await user.select('4 904', 'H');
  expect(user.field('batchNo')).toBeUndefined();
  expect(await user.press('ENTER', { 'BATCH COUNT': '1' })).toContain('SUCCESSFULLY CHANGED');
  expect(await user.press('PF3')).toContain('4 904 0 A H N 27 16 00001');
});

test('E shows the line in error; corrected and released by a second person, it is paid', async () => {
  const { office, user } = await atList('CLERK1');
  expect(await user.select('4 903', 'E')).toMatch(
    /MODE SUSPENDED SEQ-NO 00002.*EA6 FUND\/DET: FUND INVALID FOR APPN INDEX/,
  );
  expect(user.screen).toContain('CORRECTING A SAVED LINE');
  expect(user.cursorField).toBe('fund');
  expect(await user.press('ENTER', { 'FUND/DET': '1000' })).toMatch(/IN.3.*SUCCESSFULLY WRITTEN/);
  await (await office.signOn('SUPER1')).act('R', '903', { 'BATCH DATE': '102126' });
  await office.cycle();
  expect(await office.rows('payments', { doc_no: 'V9000005' })).toMatchObject([
    { amount: '38.25' },
  ]);
});

test('S530 lists the same batches, and its keys act on the one marked', async () => {
  const { user } = await atList('SUPER1');
  expect(await user.goto('53')).toContain(
    '173 102326 4 906 2 H Y 102326 7 00001 0000061450.00 0000061450.00',
  );
  expect(await user.press('PF9')).toContain('TYPE X BESIDE A BATCH FIRST');
  expect(await user.select('4 906', 'X', 'PF9')).toContain('BATCH APPROVED BY: CENTRAL2');
});
