import { expect, test } from 'vitest';
import { payReports } from '../../src/reports/pay/all.js';
import { openOffice } from '../support/office.js';
import {
  addRun,
  charged,
  hire,
  HIRED,
  latestCheck,
  load,
  pay,
  row,
  special,
  total,
  typed,
} from '../support/payroll.js';

const w2 = async (office, employees) =>
  Object.fromEntries(
    (await office.report('PAY-W2', { employees })).map(({ box, text, amount }) => [
      box === '13' ? text : box,
      amount,
    ]),
  );

test('adjustments reach the W-2, the 941 and the wage base, and not the ledger', async () => {
  const office = await openOffice();
  const before = await office.rows('journal');
  const clerk = await office.at('PAYCLERK', 'PAYADJ');
  const adjust = async (fields) => {
    expect(
      await clerk.fill('ENTER', {
        employeeNo: '107',
        payDate: '063026',
        reason: 'A TEST',
        ...fields,
      }),
    ).toContain('THIS CHANGES THE W-2');
    expect(await clerk.fill('ENTER')).toContain('IS IN THE HISTORY');
  };
  await adjust({
    gross: '184000',
    federalWages: '184000',
    socialSecurityWages: '184000',
    socialSecurity: '11000',
    ...row(0, { kind: 'D', code: '403B', amount: '99' }, 'items'),
  });
  await adjust({ type: 'W', ...row(0, { kind: 'W', code: '12C', amount: '12.50' }, 'items') });
  await adjust({ type: 'N', gross: '300' });
  await adjust({ type: 'T', federalWages: '200', medicareWages: '200', medicare: '2.90' });
  expect(
    await clerk.fill('ENTER', {
      employeeNo: '107',
      payDate: '063026',
      reason: 'X',
      type: 'W',
      gross: '1',
    }),
  ).toContain('NOT ALLOWED ON A RECORD OF TYPE W');
  expect(await w2(office, '107')).toEqual({
    ...{ 1: '184200.00', 3: '184000.00', 4: '11000.00', 5: '200.00', 6: '2.90' },
    ...{ '12C': '12.50', '12E': '99.00', '12J': '300.00', 'THIRD-PARTY SICK PAY': '' },
  });
  expect(await office.report('PAY-941', { quarter: 2 })).toContainEqual(
    expect.objectContaining({ line: '8', amount: '-2.90' }),
  );
  expect(await office.report('PAY-YTD-ERRORS', { employees: '107' })).toContainEqual(
    expect.objectContaining({ found: '11000.00', expected: '11408.00' }),
  );
  await office.cycle();
  expect(await office.rows('journal', { agency: '600' })).toEqual(
    before.filter(({ agency }) => agency === '600'),
  );

  await addRun(office, special('B'));
  await load(
    office,
    'time',
    'run_no,employee_no,pay_code,amount,index,object',
    '4,107,BONUS,1000,202,1190',
  );
  await pay(office);
  expect((await office.report('PAY-REGISTER'))[0].social_security).toBe('31.00');
});

test('history is append-only, but for the four things that a note may change', async () => {
  const office = await openOffice();
  for (const sql of [
    'update pay_records set gross = 1',
    'delete from pay_records',
    'update pay_items set amount = 1',
    'delete from pay_items',
    "insert into pay_items values (1, 'E', 'SAL', 1)",
  ])
    await expect(office.db.query(sql)).rejects.toThrow();
  const clerk = await latestCheck(office, '102', 'X');
  expect(await clerk.fill('ENTER', { serviceCredit: '2' })).toContain('MUST BE 0 OR 1');
  expect(await clerk.fill('ENTER', { serviceCredit: '0', reason: 'ON UNPAID LEAVE' })).toContain(
    'SUCCESSFULLY CHANGED',
  );
  expect((await office.report('PAY-RETIRE', { employees: '102' }))[0].service_credit).toBe('2');
  await clerk.press('PF3');
  await clerk.select('CONTROL', 'X');
  expect(await clerk.fill('ENTER', { reason: 'MOVED' })).toMatch(
    /CASEY BIRCH, 12 SAMPLE ST.*A CONTROL RECORD FOLLOWS/,
  );
});

test('a transfer of gross moves its benefits, through the ledger, and a void follows it', async () => {
  const office = await openOffice();
  await load(office, 'employees', `${HIRED},fica,retirement,unemployment`, `${hire(201)},N,N,N`);
  await load(office, 'employee-deductions', 'employee_no,kind,code,amount', '201,B,HLTH,325.44');
  await load(office, 'deduction-codes', 'kind,code,title,on_bonus', 'B,HLTH,HEALTH,Y');
  await addRun(office, special('B'));
  await load(
    office,
    'time',
    'run_no,employee_no,pay_code,amount,index,pca,object',
    '4,201,BONUS,2000,202,10000,1100',
  );
  await pay(office);
  const clerk = await latestCheck(office, '201', 'X');
  await clerk.select('E BONUS', 'T');
  const target = { index: '2510', pca: '10000', object: '1100' };
  expect(await clerk.fill('ENTER', { ...target, amount: '2000.01' })).toContain(
    'ONLY 2,000.00 OF ITS GROSS',
  );
  expect(await clerk.fill('ENTER', { amount: '1000' })).toContain('TRANSFER RUN 5');
  const w2Before = await w2(office, '201');
  await pay(office);
  expect(await charged(office, '2026-10-01')).toEqual({
    '0202 10000 1100': 100000,
    '0202 10000 2400': 16272,
    '2510 10000 1100': 100000,
    '2510 10000 2400': 16272,
  });
  expect([
    total(await office.report('PAY-TRANSFERS'), 'moved_to'),
    await w2(office, '201'),
  ]).toEqual([116272, w2Before]);
  await latestCheck(office, '201', 'V');
  await pay(office);
  expect([await charged(office, '2026-10-01'), await w2(office, '201')]).toEqual([{}, {}]);
});

test("the manual's 29 checks list as 12,130.57, and a closed year's can be archived", async () => {
  const office = await openOffice();
  await office.db.query(
    "update settings set closed_through = '2016-12-31', closed_year = 2000, warrant_expiry_days = 365",
  );
  await office.db.query("update agencies set budget_control = 'I' where code = '600'");
  await office.db.query("insert into tax_years select 'US', 2017, 0, 0, 0, 0, 0, 0, 0, 0, 0");
  await office.db.query(
    "insert into tax_brackets select 'US', 2017, schedule, 0, 0, 0 from tax_brackets where (year, rate) = (2026, 10)",
  );
  const checks = {
    '2017-01-31': [276.46, 133.91, 123.87, 581.8],
    '2017-04-28': [40],
    '2017-05-31': [20],
    '2017-06-29': [
      234.34, 312.02, 220.95, 331.43, 220.95, 312.02, 220.95, 247.93, 220.95, 331.43, 216.22,
      184.13, 110.48, 331.43, 180.77, 183.39,
    ],
    '2017-08-18': [421.81, 361.55, 696.32, 421.81, 1348.31],
    '2017-08-31': [421.81],
    '2017-10-31': [3423.53],
  };
  const statements = {
    '2017-01-31': '2017-02-28',
    '2017-04-28': '2017-05-31',
    '2017-05-31': '2017-06-30',
    '2017-06-29': '2017-07-31',
  };
  await load(
    office,
    'employees',
    `${HIRED},unemployment`,
    ...Array.from({ length: 16 }, (_, place) => `${hire(201 + place)},N`),
  );
  const [{ checkNo }] = await office.db.query(
    'select (first_manual_warrant_no + 7)::text as check_no from settings',
  );
  for (const [day, nets] of Object.entries(checks)) {
    office.today = day;
    const isManual = day === '2017-08-31';
    if (isManual) await latestCheck(office, '201', 'V').then(() => pay(office));
    const runNo = (await addRun(office, special(isManual ? 'M' : 'B', typed(day)))).field('runNo');
    await load(
      office,
      'time',
      'run_no,employee_no,pay_code,amount,index,object',
      ...nets.map((net, place) => `${runNo},${201 + place},BONUS,${net},202,1190`),
    );
    if (isManual)
      await load(office, 'pay-overrides', 'run_no,employee_no,check_no', `${runNo},201,${checkNo}`);
    await pay(office);
    if (!statements[day]) continue;
    const numbers = (await office.report('PAY-CHECKS', { runNo })).map((each) => each.payment_no);
    office.today = statements[day];
    const clerk = await office.at('PAYCLERK', nets.length > 1 ? 'CHKRNG' : 'CHKREC');
    if (nets.length === 1) await clerk.fill('ENTER', { from: numbers[0] });
    const marks =
      nets.length > 1
        ? row(0, { first: numbers[0], last: numbers.at(-1) }, 'ranges')
        : row(0, { select: 'X' });
    expect(await clerk.fill('ENTER', { statementDate: typed(office.today), ...marks })).toContain(
      'WILL BE CLEARED',
    );
    expect(await clerk.fill('ENTER')).toMatch(
      new RegExp(`${nets.length} CHECKS?, [\\d,.]+, CLEARED`),
    );
  }

  office.today = '2018-03-28';
  const list = (listing, to = '2018-12-31') =>
    office.report('PAY1550', { listing, from: '2017-01-01', to });
  const all = await list('ALL');
  expect([all.length, total(all, 'amount')]).toEqual([29, 12_130_57]);
  expect(
    await Promise.all(['ISS', 'CAN', 'VOI'].map(async (each) => total(await list(each), 'amount'))),
  ).toEqual([6_673_33, 5_035_43, 421_81]);
  expect((await list('ISS')).map(({ age }) => age).sort()).toEqual([
    '148',
    '209',
    '222',
    '222',
    '222',
    '222',
  ]);
  expect((await list('ISS', '2017-05-30')).map(({ amount }) => amount)).toEqual(['40.00']);

  const ranges = await office.at('PAYCLERK', 'CHKRNG');
  const [voided] = await list('VOI');
  expect(
    await ranges.fill('ENTER', {
      statementDate: '032818',
      ...row(0, { first: voided.payment_no }, 'ranges'),
      ...row(1, { first: '5' }, 'ranges'),
    }),
  ).toMatch(/NO PAYCHECK IS NUMBERED 5 \d+ IS VOID/);
  const clerk = await office.at('PAYCLERK', 'PAYOLD');
  expect(await clerk.fill('ENTER', { through: '063017' })).toContain(
    'A FISCAL YEAR THAT IS CLOSED',
  );
  await office.db.query("update settings set closed_through = '2017-06-30'");
  await clerk.fill('ENTER');
  expect(await clerk.fill('ENTER')).toContain('6 CHECKS ARCHIVED');
  expect([(await list('ALL')).length, total(await list('ARC'), 'amount')]).toEqual([23, 1_176_04]);
}, 60_000);

test('every payroll report prints within the page, and only for those who may see the payroll', async () => {
  const office = await openOffice();
  for (const { id } of payReports) {
    const { stdout, status } = await office.greenbar('report', id);
    expect([
      id,
      status,
      stdout.split(/[\n\f]/).filter((line) => line.length > 132 || line.includes('****')),
    ]).toEqual([id, 0, []]);
  }
  expect(await (await office.at('PAYCLERK', 'PAYRPT')).select('PAY-REGISTER', 'X')).toContain(
    'ALDER, MORGAN',
  );
  await office.db.query("update users set agency = '600' where id = 'SUPER1'");
  expect(await (await office.at('SUPER1', 'S092')).press('ENTER')).not.toContain('PAY-REGISTER');
  expect((await office.greenbar('report', 'PAY-W2', '--user', 'SUPER1')).stderr).toContain(
    'MAY NOT SEE THE PAYROLL',
  );
  expect((await office.greenbar('export', 'pay-lines', '--user', 'SUPER1')).stderr).toContain(
    'MAY NOT SEE THE PAYROLL',
  );
});
