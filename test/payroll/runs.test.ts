import fs from 'node:fs';
import { expect, test } from 'vitest';
import { endOfMonth } from '../../src/values/date.js';
import { openOffice } from '../support/office.js';
import { achEntries, notices, replyFile } from '../support/payments.js';
import {
  addRun,
  balance,
  cents,
  charged,
  exceptions,
  grid,
  hire,
  HIRED,
  latestCheck,
  load,
  OCTOBER,
  onRun,
  pay,
  postLeave,
  row,
  special,
  total,
  typed,
} from '../support/payroll.js';
import { pagesOf } from '../support/pdf.js';

const issued = async (office) =>
  (await office.rows('payments', { agency: '600' })).filter(
    (each) => each.issue_date > '2026-10-01',
  );
const checkOf = async (office, employees, runNo) =>
  (await office.report('PAY-REGISTER', { employees, runNo }))[0];

test("the manual's check goes from time to a printed stub, and its run posts once", async () => {
  const office = await openOffice();
  await load(office, 'employees', `${HIRED},frequency`, `${hire(201)},B`);
  await grid(
    office,
    'EMPPAY',
    { employeeNo: '201' },
    { payCode: 'HRLY', rate: '18.40', index: '202', pca: '26000', object: '1150' },
  );
  await addRun(office, { ...OCTOBER, frequency: 'B', periodStart: '101726', periodEnd: '103026' });
  await grid(office, 'TIME', {}, { employeeNo: '201', payCode: 'HRLY', units: '140' });
  await grid(office, 'PAYOVR', {}, { employeeNo: '201', federal: '232.82', state: '75' });
  for (const count of [1, 2])
    expect(await onRun(office, 'T')).toMatch(
      new RegExp(`CALCULATION: ${count} RECORDS: 1 .* NET: 1,886.68`),
    );
  expect(await onRun(office, 'L', 'PAYSUPER')).toContain('THE RUN IS NOT FINAL');
  await pay(office);
  expect(await issued(office)).toEqual([]);
  await office.cycleOn('2026-10-30');
  await office.cycle();

  // The Treasury gets 232.82 and both halves of 159.71 and 37.35; the state, 75.00 and 0.5% for unemployment.
  expect(
    Object.fromEntries((await issued(office)).map((each) => [each.payee, each.amount])),
  ).toEqual({
    'PAT LARCH': '1886.68',
    'UNITED STATES TREASURY': '626.94',
    'TEACHERS RETIREMENT PLAN': '492.01',
    'STATE REVENUE OFFICE': '87.88',
  });
  expect(await charged(office, '2026-10-01')).toEqual({
    '0202 26000 1150': 257600,
    '0202 26000 2100': 30757,
    '0202 26000 2200': 19706,
    '0202 26000 2600': 1288,
  });
  expect(notices(office)).toContainEqual([(await checkOf(office, '201')).payments, 'I', 188668]);
  for (const letter of ['F', 'O', 'D']) expect(await onRun(office, letter)).toContain('IS POSTED');

  expect(await onRun(office, 'P')).toContain('1 CHECK SENT TO WARRANT1');
  const folder = `${office.folder}/spool/WARRANT1`;
  const [page] = await pagesOf(fs.readFileSync(`${folder}/${fs.readdirSync(folder)[0]}`));
  expect(String(page).replace(/ +/g, ' ')).toMatch(
    /HOURLY PAY 140 AT 18.40 2,576.00[^]*NET PAY 1,886.68 1,886.68/,
  );
  expect(await onRun(office, 'P')).toContain('PRINTED BEFORE');
});

test('nobody releases a run that they calculated, or whose pay they changed, or that has changed since they saw it', async () => {
  const office = await openOffice();
  await addRun(office, special('B'));
  await grid(
    office,
    'TIME',
    {},
    {
      employeeNo: '102',
      payCode: 'BONUS',
      amount: '1000',
      index: '202',
      pca: '10000',
      object: '1190',
    },
  );
  await onRun(office, 'F');
  expect(await onRun(office, 'L')).toContain('A SECOND PERSON');
  expect(
    (await grid(office, 'TIME', {}, { employeeNo: '105', payCode: 'HRLY', units: '1' })).screen,
  ).toContain('THIS RUN IS FINAL');

  const central = await office.at('CENTRAL1', 'PAYRUN');
  await central.fill('ENTER', { agency: '600', runNo: '4' });
  await onRun(office, 'O');
  const supervisor = await office.at('PAYSUPER', 'EMPTAX');
  await supervisor.fill('ENTER', { employeeNo: '102' });
  await supervisor.fill('ENTER', { action: 'C', extraFederal: '5' });
  await onRun(office, 'F');
  expect(await onRun(office, 'L', 'PAYSUPER')).toContain('PAYSUPER KEYED OR CHANGED THIS BATCH');
  expect(await central.fill('ENTER', { action: 'L' })).toContain('CALCULATED AGAIN');
  expect(await (await office.at('CENTRAL1', 'QUEUE')).select('PAYCLERK', 'R')).toContain(
    'HAS BEEN RELEASED',
  );
  await office.cycle();
  // A bonus has no standing pay, and no dues, health premium or retirement.
  expect(await checkOf(office, '102')).toMatchObject({
    gross: '1000.00',
    federal: '5.00',
    deductions: '0.00',
    net: '918.50',
  });
});

test('errors keep a run from being final, and say what to mend', async () => {
  const office = await openOffice();
  await load(office, 'deduction-codes', 'kind,code,title,object_mask', 'B,RET,RETIREMENT,29##');
  await load(office, 'employees', 'employee_no,last_name,first_name,address', '106,FIR,QUINN,');
  await load(
    office,
    'pay-splits',
    'employee_no,pay_code,index,pca,object,percent',
    '103,SAL,102,10000,1100,80',
  );
  await load(office, 'employee-deductions', 'employee_no,code,amount', '104,DUES,9000');
  await addRun(office);
  await load(
    office,
    'time',
    'run_no,employee_no,pay_code,units,amount',
    '4,105,HRLY,-1,',
    '4,101,SAL,,70000',
  );
  expect(await onRun(office, 'F')).toContain('NOT FINAL');
  expect(await exceptions(office)).toEqual(
    expect.arrayContaining([
      '000101 ERROR CONTRACT SAL HAS ONLY 63,000.00 LEFT',
      '000103 ERROR THE SPLITS OF SAL COME TO MORE THAN 100%',
      '000105 ERROR THE GROSS IS BELOW ZERO, AT -18.40',
      '000106 ERROR HAS NO FULL ADDRESS ON EMP',
      '000104 ERROR BENEFIT RET MAPS 0102 10000 1100 TO 0102 10000 2900: OBJECT 2900 IS NOT ON FILE',
      '000104 WARNING THE PAY DOES NOT COVER 6,218.43 OF DUES',
    ]),
  );
  expect(await (await office.at('PAYCLERK', 'PAYRUN')).press('PF9')).toContain(
    '000101 ERROR CONTRACT SAL',
  );
  expect(await office.rows('batches', { agency: '600', status: 'H' })).toEqual([]);

  const clerk = await office.at('PAYCLERK', 'PAYRUN');
  expect(await clerk.fill('ENTER', { action: 'A' })).toContain(
    'RUN 4 ALREADY PAYS SOME OF THIS PERIOD',
  );
  expect(await clerk.fill('ENTER', special('B', '011527'))).toContain(
    'THERE IS NO US TAX TABLE FOR 2027',
  );
  expect(await clerk.fill('ENTER', { action: 'F' })).toContain('IS NOT WHAT IS ON FILE');
});

test('a run that fails in the cycle posts none of itself', async () => {
  const office = await openOffice();
  await addRun(office);
  await postLeave(office);
  await onRun(office, 'F');
  await onRun(office, 'L', 'PAYSUPER');
  await office.db.query("update indexes set active = false where (agency, code) = ('600', '2510')");
  await office.cycleOn('2026-10-30');
  expect(await onRun(office, 'R')).toContain('IN ERROR');
  expect([
    await issued(office),
    await charged(office, '2026-10-01'),
    await office.report('PAY-YTD', { from: '2026-10-01' }),
  ]).toEqual([[], {}, []]);
  await office.db.query("update indexes set active = true where agency = '600'");
  await onRun(office, 'O');
  await pay(office);
  expect(await issued(office)).toHaveLength(11);
});

test('deposits wait for a second person and a prenote, split with a remainder, and come back as a check', async () => {
  const office = await openOffice();
  await office.db.query('update banks set prenotes = true');
  const account = (place, amount, accountNo) => ({
    place,
    amount,
    routingNo: '123456780',
    accountNo,
    accountType: 'C',
  });
  const clerk = await grid(
    office,
    'EMPDEP',
    { employeeNo: '105' },
    account(1, '', '11112222'),
    account(2, '200', '33334444'),
    account(3, '50', '55556666'),
  );
  expect(clerk.screen).toContain('*****4444 C PENDING');
  expect(await clerk.press('PF2')).toContain('MAY NOT SEE TAX IDS');
  expect(await (await office.at('PAYCLERK', 'DEPAPP')).select('000105', 'A')).toContain(
    'MAY NOT APPROVE',
  );
  const supervisor = await office.at('PAYSUPER', 'DEPAPP');
  for (const place of [1, 2])
    expect(await supervisor.select(`000105 ${place}`, 'A')).toContain('IS APPROVED');
  await supervisor.select('000105', 'X');
  expect(await supervisor.press('PF2')).toContain('11112222, 33334444, 55556666');
  await office.cycleOn('2026-10-20');
  expect(achEntries(office).map(({ code, cents }) => [code, cents])).toEqual([
    ['23', 0],
    ['23', 0],
  ]);

  await addRun(office);
  await pay(office, '2026-10-28');
  const deposits = achEntries(office).slice(2);
  expect(
    deposits
      .map(({ account, cents, entryClass, description, effective }) => [
        account,
        cents,
        entryClass,
        description,
        effective,
      ])
      .sort(),
  ).toEqual([
    ['11112222', 194450, 'PPD', 'PAYROLL', '261030'],
    ['33334444', 20000, 'PPD', 'PAYROLL', '261030'],
  ]);
  const [savings, rest] = ['33334444', '11112222'].map((number) =>
    deposits.find((each) => each.account === number),
  );
  expect(
    await office.load('ach-returns', replyFile([savings, 'R02'], [rest, 'C01', '77778888'])),
  ).toMatchObject({ status: 0 });
  await office.cycleOn('2026-10-30');
  const own = (await issued(office)).filter(({ payee }) => payee === 'AVERY ELM');
  expect(own.map(({ medium, status, amount }) => `${medium} ${status} ${amount}`).sort()).toEqual([
    'A L 200.00',
    'A P 1944.50',
    'W I 200.00',
    'W I 50.00',
  ]);
  expect(await clerk.press('ENTER')).toMatch(/\*8888 C PENDING.*\*4444 C RETURNED/);
  expect((await latestCheck(office, '105', 'V')).screen).toContain('MUST FIRST BE REVERSED');
});

test('a void takes back a check and its taxes, and a manual check replaces it', async () => {
  const office = await openOffice();
  const { payments: number } = await checkOf(office, '102', 3);
  const clerk = await latestCheck(office, '102', 'V');
  expect(clerk.screen).toContain('IT IS IN VOID RUN 4');
  expect(await clerk.select('ISSUED', 'V')).toContain('ALREADY IN VOID RUN 4');
  expect(
    await clerk.fill('ENTER', { ...row(0, { select: '' }), ...row(1, { select: 'V' }) }),
  ).toContain('IS PAID, AND ONLY AN OUTSTANDING ONE');
  await pay(office);
  expect(notices(office)).toContainEqual([number, 'V', 344918]);
  expect(await charged(office, '2026-10-01')).toMatchObject({
    '0202 10000 1100': -433333,
    '0202 10000 2400': -65000,
  });
  expect(await balance(office, '2499')).toBe(-5000);
  expect((await office.report('PAY-CONTRACTS', { employees: '102' }))[0]).toMatchObject({
    paid: '8666.66',
    payments_made: '2',
  });
  expect(
    await office.report('PAY-YTD-EXCEPT', { from: '2026-07-01', to: '2026-09-30' }),
  ).toMatchObject([{ type: 'V', gross: '-4583.33' }]);

  await addRun(office, special('M'));
  await load(office, 'time', 'run_no,employee_no,pay_code', '5,102,SAL', '5,102,COACH');
  await onRun(office, 'T');
  expect(await exceptions(office)).toContain(
    '000102 ERROR NEEDS THE NUMBER OF THEIR CHECK, ON PAYOVR',
  );
  const [{ checkNo }] = await office.db.query(
    'select (first_manual_warrant_no + 7)::text as check_no from settings',
  );
  await load(office, 'pay-overrides', 'run_no,employee_no,check_no', `5,102,${checkNo}`);
  await pay(office);
  // The payees' credits from the void net against what they are owed again.
  expect(await issued(office)).toMatchObject([{ payment_no: checkNo, amount: '3449.18' }]);
  expect(await charged(office, '2026-10-01')).toEqual({});
});

test('a check that clears after its void is released stops the void', async () => {
  const office = await openOffice();
  await latestCheck(office, '102', 'V');
  await onRun(office, 'F');
  await onRun(office, 'L', 'PAYSUPER');
  const { payments: number } = await checkOf(office, '102', 3);
  await office.load('paid', `payment_no,amount,paid_date\n${number},3449.18,2026-10-22\n`);
  await office.cycle();
  expect(await onRun(office, 'R')).toContain('IN ERROR');
  expect(await charged(office, '2026-10-01')).toEqual({});
});

test('a year of runs pays each contract to the cent, and ties the register, 941, W-2 and ledger', async () => {
  const office = await openOffice();
  await office.db.query("update settings set closed_through = '2021-12-31', closed_year = 2000");
  await office.db.query("update agencies set budget_control = 'I' where code = '600'");
  await load(office, 'employers', 'ein,clearing_fund,tax_state', '600,7000,ID');
  await load(
    office,
    'employees',
    `${HIRED},frequency`,
    `${hire(201)},S`,
    `${hire(202, 'MAPLE')},S`,
  );
  await load(
    office,
    'pay-lines',
    'employee_no,pay_code,rate,index,pca,object,begin_date,payments',
    '201,SAL,52000,202,10000,1100,2022-01-01,12',
    '202,SAL,240000,202,24000,1100,2022-01-01,12',
    '202,LIFE,31.17,202,24000,1100,,',
  );
  await load(
    office,
    'employee-deductions',
    'employee_no,code,amount,year_limit',
    '201,CARE,450,',
    '201,HLTH,126.20,',
    '202,457,2000,20500',
  );
  for (let month = 0; month < 12; month++) {
    const end = endOfMonth('2022-01-01', month);
    office.today = end;
    await addRun(office, {
      frequency: 'S',
      payDate: typed(end),
      periodStart: typed(`${end.slice(0, 8)}01`),
      periodEnd: typed(end),
    });
    await pay(office);
  }
  const [year, dates] = [{ year: 2022 }, { from: '2022-01-01', to: '2022-12-31' }];
  const register = await office.report('PAY-REGISTER', dates);
  expect(register.slice(0, 12).map(({ gross }) => gross)).toEqual([
    ...Array(11).fill('4333.33'),
    '4333.37',
  ]);
  expect(total(register, 'gross')).toBe(292_000_00);

  const w2 = async (employees) =>
    Object.fromEntries(
      (await office.report('PAY-W2', { ...year, employees })).map(({ box, amount }) => [
        box,
        amount,
      ]),
    );
  // 52,000.00 less 1,514.40 of premiums and 5,000.00 of the care; 240,000.00 and 374.04 of life insurance.
  expect(await w2('201')).toMatchObject({ 3: '45485.60', 10: '5400.00', '12DD': '1514.40' });
  expect(await w2('202')).toMatchObject({
    1: '202690.04',
    3: '147000.00',
    5: '240374.04',
    '12G': '20500.00',
  });
  const w3 = Object.fromEntries(
    (await office.report('PAY-W3', year)).map(({ box, amount }) => [box, cents(amount)]),
  );
  const quarters = (
    await Promise.all([1, 2, 3, 4].map((quarter) => office.report('PAY-941', { ...year, quarter })))
  ).flat();
  const line = (number, name = 'amount') =>
    total(
      quarters.filter((each) => each.line === number),
      name,
    );
  expect([
    line('2'),
    line('3'),
    line('5A', 'wages'),
    line('5C', 'wages'),
    line('5D', 'wages'),
  ]).toEqual([w3[1], w3[2], w3[3], w3[5], 40_374_04]);
  expect(
    ['federal', 'social_security', 'medicare', 'state'].map((name) => total(register, name)),
  ).toEqual([w3[2], w3[4], w3[6], w3[17]]);
  expect(Math.abs(line('7'))).toBeLessThan(24);

  const paid = (await office.rows('payments', { agency: '600' })).filter(
    (each) => each.issue_date < '2023',
  );
  const paidTo = (payee) =>
    total(
      paid.filter((each) => each.payee.includes(payee)),
      'amount',
    );
  expect([paidTo('TREASURY'), paidTo('TREASURY'), paidTo('PAT ')]).toEqual([
    line('10'),
    line('16'),
    total(register, 'net'),
  ]);
  const spent = (await office.rows('journal', { agency: '600', gl_account: '3500' })).filter(
    (each) => each.effective_date < '2023',
  );
  expect([total(spent, 'amount'), total(paid, 'amount')]).toEqual(
    Array(2).fill(292_000_00 + total(register, 'benefits')),
  );
  expect((await office.report('PAY-YTD-ERRORS', year)).map(({ message }) => message)).toEqual([
    'THERE IS NO SSN',
    'THERE IS NO SSN',
  ]);
  expect(await office.report('PAY-UNEMP', { ...year, quarter: 2 })).toMatchObject([
    { wages: '12999.99', taxable: '2000.01' },
    { taxable: '0.00' },
  ]);

  await addRun(office, {
    frequency: 'S',
    payDate: '123122',
    periodStart: '010123',
    periodEnd: '013123',
  });
  await onRun(office, 'T');
  expect(await exceptions(office)).toContain('000201 WARNING HAS NO PAY IN THIS RUN');
}, 60_000);

test('period codes, overtime, docks and a skip shape a regular run', async () => {
  const office = await openOffice();
  await load(
    office,
    'employee-deductions',
    'employee_no,code,amount,period,end_date',
    '105,DUES,10,2,',
    '105,403B,20,3,',
    '105,457,40,,2026-10-29',
  );
  await addRun(office, { ...OCTOBER, period: '2' });
  const clerk = await grid(
    office,
    'TIME',
    {},
    { employeeNo: '105', payCode: 'HRLY', units: '160', overtime: '4' },
    { employeeNo: '104', payCode: 'DAILY', units: '1-' },
  );
  expect(clerk.redFields).toEqual(['rows.1.rate', 'rows.1.index']);
  await clerk.fill('ENTER', row(1, { rate: '200', index: '102', pca: '10000', object: '1100' }));
  await load(office, 'pay-overrides', 'run_no,employee_no,skip', '4,106,Y');
  await onRun(office, 'T');
  // 2,944.00 and 110.40; retirement is 218.70.
  expect(await checkOf(office, '105')).toMatchObject({ gross: '3054.40', deductions: '228.70' });
  expect([(await checkOf(office, '104')).gross, await checkOf(office, '106')]).toEqual([
    '3633.33',
    undefined,
  ]);
  expect(await office.report('PAY-OVERTIME', { runNo: 4 })).toMatchObject([
    { hours: '164.00', overtime_pay: '110.40' },
  ]);
  const trial = await office.report('PAY-TRIAL');
  expect(total(trial, 'debit')).toBe(total(trial, 'credit'));
});
