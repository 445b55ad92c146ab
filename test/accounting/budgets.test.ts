import { expect, test } from 'vitest';
import { doc, openOffice } from '../support/office.js';

const budgetLine = (amount, more = {}) => [
  { 'TRANS-CODE': '401', 'FUND/DET': '1000', INDEX: '0999', AMOUNT: amount, ...more },
];
const OVER = { INDEX: '0999', AMOUNT: '1000.01' };

async function addIndex(office) {
  await office.db.query("insert into indexes values ('173', '0700', 'NEW UNIT', '1000', '0700')");
  return { INDEX: '0700' };
}

test('an appropriation can be spent only once a second person has released it', async () => {
  const office = await openOffice();
  const index = await addIndex(office);
  const clerk = await office.signOn('CLERK1');
  await clerk.keyDocument('1', '001', 'P1', budgetLine('250.00', index));
  await clerk.startBatch('001');
  expect(await clerk.keyLine(index)).toContain('E50 BFY: INDEX 0700 HAS NO BUDGET');
  await office.releaseAndPost('1', '001');
  expect(await clerk.press('ENTER')).toContain('WRITTEN');
  expect(await office.available('0700')).toBe('150.00');
});

test('a decrease takes its money at once, and cannot take what is committed', async () => {
  const office = await openOffice();
  await office.post('001', [{ INDEX: '0999', AMOUNT: '600.00' }]);
  const clerk = await office.signOn('CLERK1');
  expect(await clerk.keyDocument('1', '001', 'P1', budgetLine('1000.01', { RVS: 'R' }))).toContain(
    'E53 AMOUNT: EXCEEDS THE 1,000.00 APPROPRIATED',
  );
  expect(await clerk.press('ENTER', { AMOUNT: '400.01' })).toContain('400.00 IS AVAILABLE');
  await clerk.press('ENTER', { AMOUNT: '150.00' });
  expect(await office.available('0999')).toBe('250.00');
  await office.releaseAndPost('1', '001');
  expect(await office.rows('budgets', { bfy: 2027, budget_unit: '0999' })).toMatchObject([
    { amount: '850.00', available: '250.00' },
  ]);
});

test("next year's budget can be keyed ahead, but not spent", async () => {
  const office = await openOffice();
  await office.postDocument('1', '001', 'P1', budgetLine('5.00'), { BFY: '28' });
  expect(await office.rows('budgets', { bfy: 2028, budget_unit: '0999' })).toMatchObject([
    { amount: '1005.00' },
  ]);
  const clerk = await office.signOn('CLERK1');
  expect(await clerk.keyDocument('1', '002', 'P2', budgetLine('5.00', { BFY: '29' }))).toContain(
    'E21',
  );
  await clerk.startBatch('001');
  expect(await clerk.keyLine({ BFY: '28' })).toContain('E21');
});

test.each([
  {
    agency: 'W',
    own: 'A',
    outcome: 'W51 AMOUNT: EXCEEDS THE BUDGET; 1,000.00 IS AVAILABLE',
    left: '-0.01',
  },
  { agency: 'I', own: 'A', outcome: 'WRITTEN', left: '-0.01' },
  { agency: 'I', own: 'F', outcome: 'E51', left: '1000.00' },
  { agency: 'F', own: 'W', outcome: 'W51', left: '-0.01' },
])(
  'with control $agency for the agency and $own for the budget, overspending gives $outcome',
  async ({ agency, own, outcome, left }) => {
    const office = await openOffice();
    const central = await office.signOn('CENTRAL1');
    await central.goto('20');
    await central.press('ENTER', { AGENCY: '173' });
    expect(await central.press('ENTER', { 'CHANGE IT TO': agency })).toContain(
      `CONTROL IS ${agency}`,
    );
    await central.select('0999', own);
    const clerk = await office.signOn('CLERK1');
    await clerk.startBatch('001');
    expect(await clerk.keyLine(OVER)).toContain(outcome);
    await clerk.press('ENTER');
    await (await office.signOn('SUPER1')).act('R', '001');
    expect((await office.cycle()).linesInError).toBe(0);
    expect(await office.available('0999')).toBe(left);
    expect(
      await office.rows('audit', { action: 'set budget control', user_id: 'CENTRAL1' }),
    ).toHaveLength(2);
  },
);

test('an agency that ignores budgets needs none, even when two clerks are first at once', async () => {
  const office = await openOffice();
  const index = await addIndex(office);
  await office.db.query("update agencies set budget_control = 'I'");
  const clerks = [await office.signOn('CLERK1'), await office.signOn('CLERK2')];
  for (const [at, clerk] of clerks.entries()) await clerk.startBatch(`00${at + 1}`);
  await Promise.all(clerks.map((clerk, at) => clerk.keyLine({ ...index, ...doc(at + 1) })));
  expect(await office.available('0700')).toBe('-200.00');
});

test('only a central user changes a control', async () => {
  const supervisor = await (await openOffice()).signOn('SUPER1');
  await supervisor.goto('20');
  expect(await supervisor.select('0999', 'I')).toContain('SUPER1 MAY NOT OVERRIDE');
  await supervisor.goto('20');
  expect(await supervisor.press('ENTER', { 'CHANGE IT TO': 'I' })).toContain(
    'SUPER1 MAY NOT OVERRIDE',
  );
});
