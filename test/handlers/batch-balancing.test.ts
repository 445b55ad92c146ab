import { expect, test } from 'vitest';
import { batchCsv, importCsv } from '../support/command.js';
import { doc, openOffice } from '../support/office.js';

const RELEASED = 'HAS BEEN RELEASED';
const SECOND_PERSON = 'A SECOND PERSON MUST APPROVE AND RELEASE IT';

async function withBatch(lines = [{}], header = {}, keyer = 'CLERK1') {
  const office = await openOffice();
  const clerk = await office.signOn(keyer);
  await clerk.keyBatch('001', lines, { AGENCY: '173', ...header });
  const batch = async () => (await office.rows('batches', { batch_no: '001' }))[0];
  const act = async (userId, letter) => (await office.signOn(userId)).act(letter, '001');
  return { office, clerk, batch, act };
}

test.each([
  [{ 'BATCH COUNT': '2', 'BATCH AMOUNT': '100.00' }, 'COUNT 2 ENTERED, 1 COMPUTED'],
  [{ 'BATCH COUNT': '1', 'BATCH AMOUNT': '100.01' }, 'AMOUNT 100.01 ENTERED, 100.00 COMPUTED'],
  [{ 'BATCH COUNT': '0' }, 'COUNT 0 ENTERED, 1 COMPUTED'],
])('a batch with %o is out of balance for everyone, override or not', async (header, reason) => {
  const { clerk, batch, act } = await withBatch([{}], header);
  expect(await clerk.press('PF9')).toContain(`OUT OF BALANCE: ${reason}`);
  await act('CENTRAL2', 'O');
  for (const letter of 'AR') expect(await act('CENTRAL1', letter)).toContain('OUT OF BALANCE');
  expect(await batch()).toMatchObject({ status: 'H', approved_by: null });
});

test('a batch with no lines cannot be released, but can be deleted and its number used again', async () => {
  const { clerk, batch, act } = await withBatch([]);
  expect(await act('SUPER1', 'R')).toContain('IT HAS NO LINES');
  expect(await act('CLERK2', 'D')).toContain('BATCH HAS BEEN DELETED');
  expect(await batch()).toBeUndefined();
  expect(await clerk.goto('S502')).toContain('ENTER THE BATCH ID');
  await clerk.keyBatch('001');
  expect(await act('CLERK1', 'D')).toContain('THE BATCH STILL HAS LINES');
});

test.each([
  ['CLERK1', '100.00', SECOND_PERSON],
  ['CLERK2', '100.00', 'CLERK2 MAY NOT APPROVE OR RELEASE'],
  ['AUDITOR', '100.00', 'AUDITOR MAY NOT APPROVE OR RELEASE'],
  ['SUPERA', '100.00', 'SUPERA IS AUTHORIZED FOR AGENCY AAA ONLY'],
  ['SUPER1', '50000.00', RELEASED],
  ['SUPER1', '50000.01', 'THIS BATCH NEEDS APPROVAL LEVEL 7; SUPER1 HAS LEVEL 5'],
  ['CENTRAL1', '50000.01', RELEASED],
])('%s releasing %s is told: %s', async (userId, amount, message) => {
  const { batch, act } = await withBatch([{ AMOUNT: amount }]);
  expect(await act(userId, 'R')).toContain(message);
  expect((await batch()).status).toBe(message === RELEASED ? 'R' : 'H');
});

test('a supervisor may release what a higher level has approved, and a clerk may not', async () => {
  const { batch, act } = await withBatch([{ AMOUNT: '60000.00' }]);
  expect(await act('SUPER1', 'A')).toContain('NEEDS APPROVAL LEVEL 7');
  expect(await act('CENTRAL1', 'A')).toContain('BATCH APPROVED BY: CENTRAL1');
  expect(await act('CLERK2', 'R')).toContain('MAY NOT');
  await act('SUPER1', 'R');
  expect(await batch()).toMatchObject({
    status: 'R',
    approved_by: 'CENTRAL1',
    released_by: 'SUPER1',
  });
});

const changes = {
  'adds a line': async (user) => [
    await user.press('ENTER', { FUNCTION: 'A' }),
    await user.keyLine(doc(3)),
  ],
  'changes a line': async (user) => [
    await user.select('V0000002', 'C'),
    await user.press('ENTER', { 'INV-NO': '7' }),
  ],
  'deletes a line': async (user) => [await user.select('V0000002', 'D'), await user.press('ENTER')],
  'changes the totals': (user) => user.press('ENTER', { FUNCTION: 'C', 'BATCH COUNT': '2' }),
  'describes a voucher': async (user) => [
    await user.select('V0000002', 'T'),
    await user.press('PF1', { FUNC: 'A', QUANT: ['1', '', 'DESK', '100'] }),
  ],
};

test.each(Object.keys(changes))(
  'a supervisor who %s voids the approval, and cannot release on any screen',
  async (change) => {
    const { office, batch, act } = await withBatch([{}, doc(2)]);
    await act('SUPER2', 'A');
    const supervisor = await office.signOn('SUPER1');
    await supervisor.recall('001');
    await changes[change](supervisor);
    expect(await batch()).toMatchObject({ approved_by: null, keyed_by: 'CLERK1 SUPER1' });
    expect(await supervisor.goto('IN.3')).toContain('261023 4 001 0 A H N');
    expect(await supervisor.select('261023 4 001', 'R')).toContain(SECOND_PERSON);
    for (const letter of 'AR') expect(await supervisor.act(letter, '001')).toContain(SECOND_PERSON);
    expect(await act('SUPER2', 'R')).toContain(RELEASED);
  },
);

test('whoever imported a batch cannot release it, even at the highest level', async () => {
  const office = await openOffice();
  await importCsv(office, batchCsv([{}]), 'CENTRAL1');
  expect(await (await office.signOn('CENTRAL1')).act('R', '001')).toContain(SECOND_PERSON);
  expect(await (await office.signOn('SUPER1')).act('R', '001')).toContain(RELEASED);
});

test('a batch that changed after it was shown is not released until it has been seen again', async () => {
  const { office, clerk, batch } = await withBatch();
  const [onList, onBalancing] = [await office.signOn('SUPER1'), await office.signOn('SUPER2')];
  await onList.goto('IN.3');
  await onBalancing.act('', '001');
  await clerk.keyLine({ ...doc(2), AMOUNT: '9000.00' });
  expect(await onList.select('261023 4 001', 'R')).toMatch(
    /9,100.00.*HAS CHANGED SINCE IT WAS SHOWN/,
  );
  expect(await onBalancing.press('ENTER', { FUNCTION: 'R' })).toMatch(
    /000009100.00.*HAS CHANGED SINCE/,
  );
  expect([(await batch()).status, onBalancing.field('function')]).toEqual(['H', '']);
  expect(await onBalancing.press('ENTER', { FUNCTION: 'R' })).toContain(RELEASED);
});

test('in a race between a release and a new line, only one of them happens', async () => {
  const { office, clerk, batch } = await withBatch();
  const supervisor = await office.signOn('SUPER1');
  await supervisor.act('', '001');
  await Promise.all([supervisor.press('ENTER', { FUNCTION: 'R' }), clerk.keyLine(doc(2))]);
  const { status, count } = await batch();
  expect(['R 1', 'H 2']).toContain(`${status} ${count}`);
});

test('a released batch takes no change until it is held, and a posted one never', async () => {
  const { office, clerk, batch, act } = await withBatch();
  await act('SUPER1', 'R');
  expect(await act('SUPER2', 'R')).toContain('ALREADY RELEASED, BY SUPER1');
  expect(await clerk.keyLine(doc(2))).toContain(
    'THE BATCH IS RELEASED; TO CHANGE IT, HOLD IT FIRST',
  );
  expect(await act('AUDITOR', 'H')).toContain('MAY NOT');
  await act('SUPER1', 'H');
  await office.cycle();
  expect(await batch()).toMatchObject({ status: 'H', approved_by: null, released_by: null });
  expect(await clerk.press('ENTER')).toContain('SUCCESSFULLY WRITTEN');
  await act('SUPER1', 'R');
  await office.cycle();
  expect(await clerk.keyLine(doc(3))).toContain('THE BATCH IS POSTED');
  for (const letter of 'HRADO')
    expect(await act('CENTRAL1', letter)).toContain('THE BATCH IS POSTED');
});

test('a central override lets a batch post over its budget, unless the batch is changed afterwards', async () => {
  const { office, clerk, batch, act } = await withBatch([{ INDEX: '0999', AMOUNT: '1500.00' }], {
    'BATCH EDIT MODE': '0',
  });
  expect(await act('SUPER1', 'O')).toContain('SUPER1 MAY NOT OVERRIDE');
  expect(await act('CENTRAL1', 'O')).toContain('BUDGET OVERRIDDEN BY CENTRAL1');
  await clerk.keyLine({ ...doc(1, 2), INDEX: '0999', AMOUNT: '1.00' });
  await act('SUPER1', 'R');
  await office.cycle();
  expect([(await batch()).status, await office.available('0999')]).toEqual(['E', '1000.00']);
  await act('CENTRAL1', 'O');
  await act('SUPER1', 'R');
  await office.cycle();
  expect([(await batch()).status, await office.available('0999')]).toEqual(['P', '-501.00']);
});

test('a blank function returns to batch header entry', async () => {
  const { clerk } = await withBatch();
  await clerk.press('PF9');
  await clerk.press('ENTER');
  expect(clerk.screenId).toBe('S500');
});

test('every change is in the audit trail, with who made it and the values before and after', async () => {
  const { office, clerk, act } = await withBatch();
  await clerk.recall('001');
  await clerk.select('V0000001', 'C');
  await clerk.press('ENTER', { AMOUNT: '90.25' });
  await act('SUPER1', 'A');
  await act('SUPER2', 'R');
  await office.cycle();
  const trail = await office.rows('audit', { subject: 'batch 173 2026-10-23 4 001' });
  expect(trail.map((entry) => `${entry.user_id} ${entry.action}`)).toEqual([
    'CLERK1 create batch',
    'CLERK1 add line',
    'CLERK1 change line',
    'SUPER1 approve batch',
    'SUPER2 release batch',
    '*CYCLE post batch',
  ]);
  expect([trail[2].before, trail[2].after].map((values) => JSON.parse(values).amount)).toEqual([
    '100',
    '90.25',
  ]);
});
