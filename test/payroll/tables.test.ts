import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';
import { grid, load, row } from '../support/payroll.js';

const exported = async (office, name, ...more) =>
  (await office.greenbar('export', name, ...more)).stdout;

test('an employee is found by part of a name, and their SSN is sealed', async () => {
  const office = await openOffice();
  const clerk = await office.at('PAYCLERK', 'EMPFND');
  expect(await clerk.fill('ENTER', { wanted: 'ley dog' })).not.toContain('ALDER');
  await clerk.select('DOGWOOD', 'X');
  expect(await clerk.fill('ENTER', { action: 'C', ssn: '987-00-4321' })).toContain(
    'NO PART ALL ZEROS',
  );
  expect(await clerk.fill('ENTER', { ssn: '987-65-4321' })).toContain('*****4321');
  expect(await clerk.press('PF2')).toContain('MAY NOT SEE TAX IDS');
  expect(await clerk.press('PF6')).toContain('FILING STATUS: H');
  expect(await clerk.fill('ENTER', { action: 'C', allowances: '2' })).toContain(
    'A W-4 OF 2020 OR LATER HAS NONE',
  );
  expect(await clerk.press('PF9')).toMatch(/DOGWOOD, RILEY.*SAL 46000.000/);
  const stored = JSON.stringify([
    await office.db.query('select * from employees'),
    await office.rows('audit'),
  ]);
  expect(stored + (await exported(office, 'employees'))).not.toContain('987654321');
  expect(await exported(office, 'employees', '--user', 'PAYSUPER')).toContain('987654321');
});

test('a grid saves all of its rows or none, pages to a blank page, and deletes only when told twice', async () => {
  const office = await openOffice();
  const clerk = await grid(
    office,
    'LOCS',
    {},
    { code: '7', recordTitle: 'ANNEX' },
    { code: '101', recordTitle: 'TWIN' },
  );
  expect([clerk.redFields, clerk.field('rows.3.recordTitle')]).toEqual([['rows.4.code'], 'ANNEX']);
  expect(await exported(office, 'locations')).not.toContain('ANNEX');
  expect(await clerk.press('PF8')).toContain('WILL BE LOST');
  const more = Array.from({ length: 10 }, (_, place) =>
    row(4 + place, { code: `30${place}`, recordTitle: 'WING' }),
  );
  expect(await clerk.fill('ENTER', Object.assign({}, ...more))).toContain('11 ROWS ARE SAVED');
  expect(await clerk.press('PF8')).not.toContain('WING');
  expect(await clerk.fill('ENTER', row(0, { code: '400', recordTitle: 'DEPOT' }))).toContain(
    '400 DEPOT A',
  );
  expect(await clerk.press('PF7')).toContain('007 ANNEX');
  expect(await clerk.fill('ENTER', row(1, { select: 'D' }))).toContain('IN USE BY EMPLOYEES');
  expect(
    await clerk.fill('ENTER', { ...row(1, { select: '' }), ...row(0, { select: 'D' }) }),
  ).toContain('WILL BE DELETED');
  expect(await clerk.fill('ENTER')).not.toContain('ANNEX');

  await load(office, 'locations', 'code,title', '101,RENAMED');
  expect(await clerk.fill('ENTER', row(0, { recordTitle: 'MINE' }))).toContain(
    'ANOTHER USER HAS CHANGED',
  );
  const lines = await grid(office, 'EMPPAY', { employeeNo: '105' });
  expect(await lines.fill('ENTER', { employeeNo: '106', ...row(0, { rate: '99' }) })).toContain(
    'THESE ROWS BELONG TO THE ONE THAT WAS SHOWN',
  );
});

test('a schedule is generated, projected, stepped and stored', async () => {
  const office = await openOffice();
  const clerk = await office.at('PAYCLERK', 'SALGEN');
  const twice = async (fields) => (await clerk.fill('ENTER', fields), clerk.fill('ENTER'));
  const pattern = {
    action: 'G',
    base: '40000',
    lanes: '2',
    lastStep: '2',
    stepPercent: '3.5',
    lanePercent: '10',
  };
  await twice({ ...pattern, schedule: 'ADD' });
  await twice({ ...pattern, schedule: 'PROG', method: 'P', inDollars: 'Y' });
  expect(await exported(office, 'salary-steps')).toMatch(/ADD,2,2,46800.00[^]*PROG,2,2,47134.00/);

  expect(
    (await office.report('PAY-PROJECTION', { job: '105' })).map(({ projected }) => projected),
  ).toEqual(['54000.00', '56000.00', '48000.00']);
  expect(await twice({ action: 'S', schedule: 'CERT' })).toContain('3 PAY LINES CHANGED');
  expect(await twice({ action: 'S' })).toContain('2 PAY LINES CHANGED');
  expect(await clerk.fill('ENTER', { action: 'C', beginDate: '070127' })).toContain(
    'IS ONLY PARTLY PAID',
  );
  await twice({ beginDate: '' });
  expect((await office.report('PAY-CONTRACTS')).map(({ contract }) => contract)).toEqual([
    '84000.00',
    '54000.00',
    '58000.00',
    '50000.00',
  ]);
});

test('a bad file names each line and column, and changes nothing', async () => {
  const office = await openOffice();
  const before = await exported(office, 'pay-lines');
  const header = 'agency,employee_no,pay_code,rate,index,object';
  const { stderr } = await office.load(
    'pay-lines',
    `${header}\n600,107,HRLY,18.405,202,1150\n600,108,SAL,5,202,1100\n600,999,HRLY,1.2345,202,1150\n`,
    'PAYCLERK',
  );
  expect(stderr).toMatch(
    /line 3, column begin_date: REQUIRED FOR A CONTRACT[^]*line 4, column rate: .* MORE THAN 3 DECIMALS/,
  );
  expect(await exported(office, 'pay-lines')).toBe(before);
  const brackets = await office.load(
    'tax-brackets',
    'jurisdiction,year,schedule,above,tax,rate\nUS,2022,M,33500,2055,12\n',
  );
  expect(brackets.stderr).toContain('THE BRACKET BELOW COMES TO 2050.00');
});
