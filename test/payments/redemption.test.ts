import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';
import {
  cancel,
  claim,
  importPaid,
  releaseClaims,
  setStatus,
  statusOf,
  warrantsFor,
} from '../support/payments.js';

test('a paid file redeems once; its errors go to S048, and a second run to S48A', async () => {
  const office = await openOffice();
  const [good, short, stopped, cancelled] = await warrantsFor(office, 100, '682.81', 30, 40);
  await setStatus(office, stopped, 'S');
  await cancel(office, cancelled);
  office.today = '2026-10-28';
  const file = [
    [`0${good}`, 100],
    [short, '628.81'],
    [stopped, 30],
    [cancelled, 40],
    ['299999999', 5],
  ].map((row) => [...row, '2026-10-27', '13823041']);
  expect(await importPaid(office, ...file)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 paid warrant, 100.00; 4 errors for S048, 0 duplicates'),
  });
  expect((await importPaid(office, ...file)).stdout).toContain(
    '0 paid warrants, 0.00; 0 errors for S048, 5 duplicates',
  );
  expect((await importPaid(office, [good, 100, '2026-10-28', 'AGAIN'])).stderr).toContain('L14');
  await office.cycle();
  expect(
    await office.entriesOf('20000000', { trans_code: '390', effective_date: '2026-10-27' }),
  ).toEqual({ 1011: 10000, '0070': -10000 });
  expect(await statusOf(office, short)).toBe('I');

  const central = await office.at('CENTRAL1', '48');
  expect(central.screen).toContain(
    `${short} N 628.81 13823041 102726 102826 L11 WRNT AMTS NOT EQUAL`,
  );
  expect(central.screen.match(/L1\d/g)).toEqual(['L14', 'L11', 'L12', 'L13', 'L10']);
  expect((await office.at('CLERKA', '48')).screen).not.toContain('L10');
  expect((await office.at('CLERK1', '48A')).screen).toContain('NO RECORDS FOUND');
  expect((await office.at('CENTRAL1', '48A')).screen).toContain(`${short} 001 N 628.81`);
  expect(await central.select(short, 'Y')).toContain('TYPE C TO SAVE');
  expect(await central.press('PF6', { ACTION: 'C' })).toContain('Z02');
  await office.cycle();
  expect(await central.press('ENTER', { ACTION: 'R' })).not.toContain('L11');
  await central.goto('47');
  expect(await central.press('ENTER', { 'WARRANT NUMBER': good })).toContain(
    'CLEARANCE DATE: 10272026 (MMDDYYYY) CLEARANCE FISCAL: 0427 TRAN. GENERATED FLAG: Y',
  );
});

test('a paid file with a bad row, or from a clerk, changes nothing', async () => {
  const office = await openOffice();
  const [number] = await warrantsFor(office, 1);
  expect(
    await importPaid(office, [number, 1, '2026-10-23', ''], [number, 'x', '2026-10-23', '']),
  ).toMatchObject({ status: 1, stderr: expect.stringContaining('line 3, column amount') });
  expect(
    (await office.load('paid', `payment_no,amount,paid_date\n${number},1,2026-10-23`, 'CLERKA'))
      .stderr,
  ).toContain('MAY NOT CANCEL PAYMENTS');
  expect((await importPaid(office, [number, 1, '2026-10-22', ''])).stderr).toContain('L17');
  expect(await setStatus(office, number, 'P')).toContain('CLEARANCE DATE: REQUIRED');
  expect(await statusOf(office, number)).toBe('I');
});

test('a BAI2 statement clears its checks, by serial or by number, if its totals prove', async () => {
  const office = await openOffice();
  const [first, second] = await warrantsFor(office, '100.00', '20.50');
  const statement = (total) => [
    '01,BANK,STATE,261024,0600,1,,,2/',
    '02,STATE,BANK,1,261023,,USD,2/',
    '03,004455667788,USD,010,+500,,,400,12050,2,S,0,0,0/',
    '88,015,-100,,/',
    `16,475,10000,V,261023,,REF1,${first.slice(2)},CHECK, WITH A COMMA`,
    '16,475,2050,D,1,0,2050,REF2/',
    `88,000${second}/`,
    '16,301,700,0,,,DEPOSIT/',
    `49,${total},7/`,
    '98,25200,1,9/',
    '99,25200,1,11/',
  ];
  expect((await office.load('bai2', statement(25201).join('\n'))).stderr).toContain(
    "line 9: THE ACCOUNT'S CONTROL TOTAL IS 252.01, BUT ITS AMOUNTS COME TO 252.00",
  );
  expect((await office.load('bai2', statement(25200).slice(0, 8).join('\n'))).stderr).toContain(
    'IS IT CUT SHORT',
  );
  expect(await statusOf(office, first)).toBe('I');
  expect(await office.load('bai2', statement(25200).join('\r\n'))).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('2 paid warrants, 120.50'),
  });
  expect((await office.load('bai2', statement(25200).join('\n'))).stdout).toContain(
    '2 duplicates for S48A',
  );
});

test('outstanding payments as of any date equal account 1011 on that date', async () => {
  const office = await openOffice();
  const [paid, cancelled] = await warrantsFor(office, 100, 20, 3);
  office.today = '2026-11-05';
  await importPaid(office, [paid, 100, '2026-10-30', '']);
  await cancel(office, cancelled);
  await office.cycle();
  // The demo's own warrant, of 9,281.25, was issued on the 14th.
  for (const [asOf, cents] of Object.entries({
    '2026-10-13': 0,
    '2026-10-22': 928125,
    '2026-10-29': 940425,
    '2026-10-30': 930425,
    '2026-11-05': 928425,
  })) {
    const total = (rows) => rows.reduce((sum, row) => sum + Math.round(row.amount * 100), 0);
    const entries = await office.rows('journal', { agency: 'AAA', gl_account: '1011' });
    expect(total(await office.report('OUTSTANDING', { agency: 'AAA', asOf }))).toBe(cents);
    expect(0 - total(entries.filter((row) => row.effective_date <= asOf))).toBe(cents);
  }
  expect(
    (await office.greenbar('report', 'outstanding', '--agency', 'AAA', '--as-of', '2026-10-30'))
      .stdout,
  ).toMatch(/TOTAL +9,304.25\n +ACCOUNT 1011 ON THAT DAY: 9,304.25/);
});

test('the 1099 summary takes a calendar year by vendor and box, less what was cancelled', async () => {
  const office = await openOffice();
  await office.load(
    'vendors',
    'vendor_no,vendor_sfx,name,address,city,state,zip,class1099,tax_id\n18600000002,001,SAGUARO SOFTWARE SERVICES,240 MESQUITE DR,PHOENIX,AZ,85007,NEC,000123456',
  );
  const [, cancelled] = await warrantsFor(office, 600, 50);
  await cancel(office, cancelled);
  await releaseClaims(
    office,
    [
      claim('RENT', 70, '1000', { irs_box: '1' }),
      claim('GOODS', 8, '1000', { irs_box: '0' }),
      claim('LATE', 9, '1000', { due_date: '2027-01-04' }),
    ],
    '002',
  );
  await office.cycle();
  await office.cycleOn('2027-01-04');
  const summary = async (year) =>
    (await office.report('1099', { year })).map((row) =>
      [row.vendor_no, row.tax_id, row.box, row.amount].join(' '),
    );
  expect(await summary(2026)).toEqual([
    '18600000002 *****3456 M1 70.00',
    '18600000002 *****3456 NEC 9881.25',
  ]);
  expect(await summary(2027)).toEqual(['18600000002 *****3456 NEC 9.00']);
});

test('a warrant that the bank paid on its last day clears, though the news comes after its expiry', async () => {
  const office = await openOffice();
  const [inTime, late] = await warrantsFor(office, '10.00', '20.00');
  // 180 days from October 23 is April 21.
  await office.cycleOn('2027-04-22');
  await importPaid(office, [inTime, '10.00', '2027-04-21', ''], [late, '20.00', '2027-04-22', '']);
  await office.cycleOn('2027-04-23');
  expect([await statusOf(office, inTime), await statusOf(office, late)]).toEqual(['P', 'E']);
  expect(await office.entriesOf('20000000')).toEqual({ 3500: 1000, '0070': -1000 });
  expect(await office.entriesOf('20000001')).toEqual({ 3500: 2000, 1019: -2000 });
  expect(await setStatus(office, late, 'P', { CLEARANCE: '04212027' })).toContain('IS EXPIRED');
});
