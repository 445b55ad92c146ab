import fs from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';
import {
  addRun,
  balance,
  charged,
  exceptions,
  hire,
  HIRED,
  latestCheck,
  load,
  onRun,
  pay,
  postLeave,
  row,
  special,
  total,
} from '../support/payroll.js';

const SICK = { leaveDate: '100526', leaveType: 'A1', reason: '1' };
const linesOn = (clerk, name) => [0, 1, 2, 3].map((place) => clerk.field(`lines.${place}.${name}`));

/** Keys an entry, accepting any warnings, and gives what was first said of it. */
async function enter(office, fields) {
  const clerk = await office.at('PAYCLERK', 'LVIN');
  const first = await clerk.fill('PF8', { ...SICK, ...fields });
  if (/ W4\d /.test(first)) expect(await clerk.fill('PF8')).toContain('SUCCESSFULLY ADDED');
  return first;
}

const adjust = async (office, ...rows) =>
  expect(
    await office.load(
      'leave-adjustments',
      `employee_no,leave_type,kind,days\n${rows.join('\n')}\n`,
      'PAYCLERK',
    ),
  ).toMatchObject({ status: 0 });

const balances = async (office, employeeNo, unit = 'D') =>
  (await office.at('PAYCLERK', 'LVBAL')).fill('ENTER', { employeeNo, unit });

test('an absence is entered, posted and paid, found in history, transferred and cleared, and the ledger ties at every step', async () => {
  const office = await openOffice();
  const ties = async (expected) =>
    expect([
      await office.differences(),
      await charged(office, '2026-10-01'),
      await balance(office, '2499'),
    ]).toEqual([[], expected, -7500]);
  // The manual's teacher, with four lines that are flagged for substitutes and two that are not.
  const lines = [
    ['963.75', 302, 'Y'],
    ['963.75', 102, 'Y'],
    ['2409.38', 202, 'Y'],
    ['481.87', 101, 'Y'],
    ['83.33', 2510, 'N'],
    ['101.45', 202, 'N'],
  ];
  await load(office, 'employees', HIRED, hire(201));
  await load(
    office,
    'pay-codes',
    'code,title,kind',
    ...lines.map((_, place) => `S${place},SALARY,S`),
  );
  await load(
    office,
    'pay-lines',
    'employee_no,pay_code,pca,object,rate,index,takes_subs',
    ...lines.map((line, place) => `201,S${place},10000,1100,${line}`),
  );
  await load(
    office,
    'employees',
    'employee_no,last_name,first_name,fica,unemployment',
    '107,GINKGO,DREW,M,N',
  );
  await adjust(office, '201,A1,B,12.5');
  await addRun(office, special('B'));

  const clerk = await office.at('PAYCLERK', 'LVIN');
  expect(
    await clerk.fill('ENTER', { ...SICK, employeeNo: '201', days: '2.5', substituteNo: '107' }),
  ).toMatch(/RATE: 70.000 SUB TIME: 2.50 GROSS: 175.00.* 35.00 .* 35.00 .* 87.50 .* 17.50 /);
  expect(linesOn(clerk, 'share')).toEqual(['0.2000', '0.2000', '0.5000', '0.1000']);
  await clerk.fill('PF21', { paidTime: '1' });
  expect(linesOn(clerk, 'units')).toEqual(['0.20', '0.20', '0.50', '0.10']);
  expect(await clerk.fill('PF22', { 'lines.0.share': '.7' })).toContain('MUST COME TO 1.0000');
  await clerk.fill('PF22', {
    'lines.1.share': '.1',
    'lines.2.share': '.15',
    'lines.3.share': '.05',
  });
  expect(clerk.screen).toMatch(/ 49.00 .* 7.00 .* 10.50 .* 3.50 /);
  expect(await clerk.fill('PF8')).toContain("IS NOT THE ABSENT EMPLOYEE'S 2.50");
  expect(await clerk.fill('PF8', { days: '1' })).toContain('GINKGO, DREW IS PAID 70.00');
  await clerk.press('PF9');
  await clerk.select('LARCH', 'X');
  await clerk.fill('PF18');
  expect(await clerk.fill('PF18')).toContain('SUCCESSFULLY DELETED');
  await enter(office, { employeeNo: '201', days: '2.5', substituteNo: '107' });
  await ties({});

  await onRun(office, 'F');
  expect(await exceptions(office)).toContain(
    ' ERROR LEAVE MUST BE POSTED, ON LVPOST, BEFORE THE RUN IS FINAL',
  );
  await load(
    office,
    'time',
    'run_no,employee_no,pay_code,amount,index,object',
    '4,107,BONUS,999,202,1190',
  );
  expect(await postLeave(office, 'R')).toContain('THE LEAVE IS POSTED');
  expect(await postLeave(office)).toContain('IS ALREADY POSTED');
  expect((await office.at('PAYCLERK', 'LVIN')).screen).toContain('NO RUN IS OPEN FOR LEAVE');
  await ties({});

  await pay(office);
  // Medicare on 175.00 is 2.54, which follows the pay.
  const costs = {
    '0302 10000 1130': 3500,
    '0102 10000 1130': 3500,
    '0202 10000 1130': 8750,
    '0101 10000 1130': 1750,
    '0302 10000 2200': 51,
    '0102 10000 2200': 51,
    '0202 10000 2200': 127,
    '0101 10000 2200': 25,
  };
  await ties(costs);
  expect(await balances(office, '201')).toContain('12.5000 0.0000 0.0000 2.5000 0.0000 10.0000');

  const history = await latestCheck(office, '107', 'X');
  expect(history.screen).toMatch(/GROSS: 175.00.* NET: 172.46/);
  await history.select('87.50', 'T');
  await history.fill('ENTER', { index: '2510', pca: '10000', object: '1130' });
  await pay(office);
  const { '0202 10000 1130': wages, '0202 10000 2200': benefit, ...others } = costs;
  const moved = { ...others, '2510 10000 1130': wages, '2510 10000 2200': benefit };
  await ties(moved);

  const [cash, outstanding] = [await balance(office, '0070'), await balance(office, '1011')];
  const checks = await office.at('PAYCLERK', 'CHKREC');
  await checks.run('type "STATEMENT DATE" 102326\nselect GINKGO X\npress ENTER\npress ENTER');
  await office.cycle();
  await ties(moved);
  expect([await balance(office, '0070'), await balance(office, '1011')]).toEqual([
    cash - 17246,
    outstanding + 17246,
  ]);
});

test("the manual's balances of 9.75 and 34.75, with a refund, in days and hours", async () => {
  const office = await openOffice();
  await load(
    office,
    'employees',
    `${HIRED},frequency`,
    `${hire(201)},S`,
    `${hire(202, 'MAPLE')},S`,
  );
  await adjust(office, '201,A1,B,12.5', '202,A1,B,37.25', '202,A1,J,1.25');
  await addRun(office, {
    frequency: 'S',
    payDate: '101526',
    periodStart: '100126',
    periodEnd: '101526',
  });
  await enter(office, { employeeNo: '201', hours: '8' });
  await enter(office, { employeeNo: '202', days: '6' });
  await postLeave(office);
  await addRun(office, special('B'));
  expect(await enter(office, { employeeNo: '201', days: '1.5' })).toContain(
    'ALREADY HAS LEAVE ON THIS DATE',
  );
  await enter(office, { employeeNo: '201', days: '1.5', reason: '3', leaveDate: '102026' });
  await enter(office, { employeeNo: '201', days: '1', leaveType: 'A2', leaveDate: '102126' });
  expect(await enter(office, { employeeNo: '202', days: '-1', substituteNo: '107' })).toContain(
    'A REFUND HAS NO SUBSTITUTE',
  );
  await enter(office, { employeeNo: '202', days: '-1' });

  expect(await balances(office, '201')).toMatch(
    /A1 00 SICK LEAVE 12.5000 1.2500 0.0000 1.0000 3.0000 9.7500 A1 01 SICK 1.0000 1.5000 A1 03 PERSONAL 0.0000 1.5000 A2 00 .* 1.0000 0.0000/,
  );
  expect(await balances(office, '201', 'H')).toContain('24.0000 78.0000');
  const clerk = await office.at('PAYCLERK', 'LVBAL');
  expect(await clerk.fill('ENTER', { employeeNo: '202' })).toContain('6.0000 -1.0000 34.7500');
  expect(await clerk.select('A1 00', 'X')).toMatch(
    /HST 01 LV TAKEN 10\/05\/26 6.0000 32.5000.*CUR 01 LV TAKEN 10\/05\/26 1.0000 34.7500/,
  );
  expect(
    await enter(office, { employeeNo: '201', days: '2', reason: '3', leaveDate: '102226' }),
  ).toContain('ALLOWS 3.0000 A YEAR');
  expect(await enter(office, { employeeNo: '201', days: '9', leaveDate: '102326' })).toContain(
    'EXCEEDS THEIR BALANCE OF 7.7500',
  );
  expect(await enter(office, { employeeNo: '201', days: '1', leaveType: 'A5' })).toContain(
    'IS NOT SET UP FOR LEAVE TYPE A5',
  );
});

test('leave is earned up to its maximum, shows on the stub, and rolls over up to its carryover, once', async () => {
  const office = await openOffice();
  await adjust(office, '102,A1,J,40.75');
  await addRun(office);
  await enter(office, { employeeNo: '105', leaveType: 'A5', days: '1' });
  const clerk = await office.at('PAYCLERK', 'LVYEAR');
  expect(await clerk.fill('ENTER', { year: '2027' })).toContain('RUN 4 MUST BE POSTED FIRST');
  await pay(office);
  const stubs = (await office.report('PAY-STUBS', { employees: '102 105' }))
    .map((each) => each.row)
    .filter((text) => text.startsWith('LEAVE'));
  expect(stubs).toEqual([
    'LEAVE BALANCES:   SICK LEAVE 45.00 DAYS',
    'LEAVE BALANCES:   SICK LEAVE 4.00 DAYS   VACATION 72.00 HOURS',
  ]);
  await clerk.fill('ENTER');
  expect(await clerk.fill('ENTER')).toContain(
    '8 BALANCES, 3 OF THEM CUT, HAVE BEGUN PLAN YEAR 2028',
  );
  expect(await clerk.fill('ENTER')).toContain('THE PLAN YEAR THAT IS OPEN IS 2028');
  expect(
    (await office.report('LV-BALANCES', { employees: '102 105' })).map(({ ending }) => ending),
  ).toEqual(['30.00', '4.00', '40.00']);
  await expect(office.db.query('delete from leave_ledger')).rejects.toThrow();
});

test('the sick bank takes donations, and gives only on all of its conditions', async () => {
  const office = await openOffice();
  await load(office, 'employers', 'ein,clearing_fund,bank_opening', '600,7000,');
  await addRun(office, special('B'));
  const draw = (employeeNo, days = '2') =>
    enter(office, { employeeNo, leaveType: 'A7', days, leaveDate: '101226' });
  expect(await draw('104')).toContain('IS NOT A MEMBER');
  expect(await draw('102')).toContain('FIRST USE THEIR OWN SICK LEAVE');
  await enter(office, { employeeNo: '102', days: '3.75' });
  expect(await draw('102')).toContain('THAT THEY HAVE BEEN GRANTED');
  await adjust(office, '102,A7,J,5');
  expect(await enter(office, { employeeNo: '103', reason: '4', days: '4' })).toContain(
    'EXCEEDS THEIR BALANCE',
  );
  await enter(office, { employeeNo: '103', reason: '4', days: '3' });
  expect(await draw('102')).toContain('THE SICK BANK HAS ONLY 0.0000 DAYS');
  expect(await postLeave(office)).toContain('SICK BANK: 3.0000');
  await addRun(office, special('B'));
  expect(await draw('102')).toContain('SUCCESSFULLY ADDED');
  expect(await draw('102')).toContain('THE SICK BANK HAS ONLY 1.0000 DAYS');
});

test("the manual's file pays 12.50 days for 842.50; an error blocks it, and warnings need consent", async () => {
  const office = await openOffice();
  await load(
    office,
    'leave-classes',
    'job,pay_code,object,rate1,rate2,rate3,rate4',
    '105,SUB,1130,58,63,68,73',
  );
  await load(
    office,
    'employees',
    'employee_no,last_name,first_name,job,sub_rank,address,city,state,zip',
    ...[1, 2, 3, 4].map((rank) => `30${rank},SUB,PAT,109,${rank},1 ST,X,SD,57001`),
  );
  await addRun(office, special('B'));
  const line = (who, leave, date, days, rank) =>
    `T,${who},,,,,,${leave},${date},D,${days},Memo,Y,30${rank},SUB,PAT,,${days}`;
  const file = [
    'Record Type,Empno,Last Name',
    line('102,BIRCH,CASEY', 'A1,01', '6012026', 2, 1),
    line('103,CEDAR,JORDAN', 'A2,1', '06022026', 5, 3),
    line('104,DOGWOOD,RILEY', 'A3,01', '6/3/2026', 0.5, 2),
    line('102,BIRCH,CASY', 'A6,01', '6042026', 2, 3),
    'T,000000,,,,,,,,,,6052026,D,,,Y,304,SUB,PAT,,3,,,,,27,100,0,3011,1000,11300,108,1,0,A,,73.00',
  ].join('\r\n');
  const importing = (text, ...flags) => office.load('leave', text, 'PAYCLERK', ...flags);

  const blocked = await importing(
    `${file}\r\n${line('102,BIRCH,CASEY', 'A5,01', '6082026', 1, 1)}`,
    '--accept-warnings',
  );
  expect([blocked.stderr, blocked.stdout]).toEqual([
    expect.stringContaining('line 7, column leave_type: JOB 0105 IS NOT SET UP'),
    expect.stringContaining('LV-IMPORT'),
  ]);
  const unasked = await importing(file);
  expect(unasked.stderr).toMatch(
    /line 5, column first_name: warning: .*"CASEY"[^]*add --accept-warnings/,
  );
  expect(unasked.stdout).toMatch(/LV-PAY[^]*TOTAL +12.50 +842.50[^]*LV-EMPLOYEE[^]*LV-SUBS/);
  expect(await office.report('LV-SUBS')).toEqual([]);
  expect((await importing(file, '--accept-warnings')).stdout).toMatch(
    /(is in the spool.\n.*){4}5 records into run 4, with 12.50 of substitutes' time for 842.50/,
  );
  expect((await importing(file, '--accept-warnings')).stderr).toContain('already imported');
  await postLeave(office);
  await pay(office);
  expect(total(await office.report('PAY-REGISTER'), 'gross')).toBe(842_50);
});

test('a leave record whose cells are all quoted is read, and not taken for a title', async () => {
  const office = await openOffice();
  await addRun(office);
  const file = fs
    .readFileSync('docs/examples/leave.csv', 'utf8')
    .replace(/.*/, (line) => `"${line.replaceAll(',', '","')}"`);
  expect((await office.load('leave', file, 'PAYCLERK')).stdout).toContain(
    "2 records into run 4, with 1.50 of substitutes' time for 105.00",
  );
});

test('a substitute is paid with nobody absent, and must be one', async () => {
  const office = await openOffice();
  await addRun(office, special('B'));
  const alone = {
    leaveType: '',
    reason: '',
    payCode: 'SUB',
    rate: '65',
    paidTime: '2',
    ...row(0, { index: '101', object: '1130' }, 'lines'),
  };
  expect(await enter(office, { ...alone, substituteNo: '106' })).toContain(
    "DOES NOT HAVE A SUBSTITUTE'S JOB",
  );
  expect(await enter(office, { ...alone, substituteNo: '108', 'lines.0.object': '9' })).toContain(
    'ITS OBJECT IS NOT ON FILE',
  );
  expect(await enter(office, { ...alone, substituteNo: '108' })).toContain(
    'HAZEL, SKYLER IS PAID 130.00',
  );
});
