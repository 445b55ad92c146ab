import fs from 'node:fs';
import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';
import {
  addRun,
  charged,
  exceptions,
  latestCheck,
  load,
  onRun,
  pay,
  special,
  total,
} from '../support/payroll.js';

const POSITION = `C,T-100,00001,P,TEACHER,A,2027,6,000102,Y,Y,T01,04,A,04,20260815,20270530,20270630,0.0,278.075,52000.00,9,TEACH,N,0105,001,10,001,1,8.000,1.00,1.00,02,187.0,12,N,187,P-1,00001,0.0,,,,,0.00,N,N,,Y,20260701,20260815,NEW,,20260701,,20260701,,,,T01,04,A,1.0000,N,1.0000,Y,M,1,52000.00,N,Y,N,N,N`;
const distribution = (seq, fund, percent, type = 'G') =>
  `C,T-100,00001,P,${seq},6,0105,${type},80,${fund},11,6119,00,001,7,11,0,00,0.00,${percent},,N,Y`;

test("positions and distributions come back out as they went in, and split their occupant's pay", async () => {
  const office = await openOffice();
  const importing = (kind, ...lines) => office.load(kind, `${lines.join('\r\n')}\r\n`, 'PAYCLERK');
  const rows = [
    distribution(1, 199, '60.00000'),
    distribution(2, 211, '40.00000'),
    distribution(3, 999, '100.00000', 'B'),
  ];
  expect([POSITION, rows[0]].map((line) => line.split(',').length)).toEqual([74, 23]);
  expect((await importing('distributions', rows[0])).stderr).toContain(
    'line 1, column pos_nbr: NO POSITION',
  );
  expect((await importing('positions', POSITION.replace('C,', 'N,'))).stderr).toContain(
    'column pay_freq: MUST BE ONE OF D, E, F',
  );
  expect((await importing('positions', POSITION.slice(0, -2))).stderr).toContain('73 CELLS');
  for (const [kind, lines] of Object.entries({ positions: [POSITION], distributions: rows })) {
    expect(
      await importing(kind, ...lines.map((line) => line.replace('0105', '105'))),
    ).toMatchObject({ status: 0 });
    const { stdout } = await office.greenbar('export', kind);
    expect(stdout.trim().split('\n').slice(1)).toEqual(lines);
    expect((await office.load(kind, stdout, 'PAYCLERK')).stdout).toContain(
      `${lines.length} as before`,
    );
  }

  const clerk = await office.at('PAYCLERK', 'POS');
  expect(await clerk.fill('ENTER', { action: 'N' })).toContain('OCCUPANT: 000102');
  await clerk.press('PF9');
  await clerk.fill('ENTER', { 'rows.1.fund': '224' });
  await addRun(office, special('B'));
  await load(office, 'time', 'run_no,employee_no,pay_code,amount', '4,102,SAL,1000');
  await onRun(office, 'T');
  expect(await exceptions(office)).toContain(
    '000102 ERROR ACCOUNT 224-11-6119-00-001-7-11-0-00 OF THEIR POSITION HAS NO MAP ON ACCMAP',
  );
  await load(
    office,
    'account-maps',
    'code,index,pca,object',
    '224,302,10000,1100',
    '224-*-6119,2510,10000,1100',
  );
  await pay(office);
  expect(await charged(office, '2026-10-01')).toMatchObject({
    '0202 10000 1100': 60000,
    '2510 10000 1100': 40000,
  });
});

test('HRS3200 and HRS3300 take their parameters, and select by the present campus', async () => {
  const office = await openOffice();
  await office.db.query('update tax_years set dependent_care_limit = 1500');
  await load(
    office,
    'employees',
    'employee_no,last_name,first_name,location,primary_campus,extract_id,accrual_code',
    '104,DOGWOOD,RILEY,101,202,BUS,A',
  );
  await load(
    office,
    'pay-lines',
    'employee_no,pay_code,rate,index,object,earned_over',
    '104,SAL,46000,102,1100,10',
  );
  await addRun(office);
  await pay(office);
  const who = async (id, request) =>
    [...new Set((await office.report(id, request)).map((row) => row.employee_no.slice(3)))].join(
      ' ',
    );
  for (const id of ['HRS3200', 'HRS3300']) {
    expect(await who(id, { payCampuses: '102' })).toBe('');
    expect(await who(id, { payCampuses: '101, 102', payType: '1' })).toBe('103 104');
    expect(await who(id, { primaryCampuses: '202', payType: 'E', employees: '103,104' })).toBe(
      '104',
    );
    expect(await who(id, { payStatus: 'I' })).toBe('');
  }
  expect([await who('HRS3200', { sort: 'C' }), await who('HRS3200', { sort: 'P' })]).toEqual([
    '103 104 106 101 102 105',
    '103 106 101 102 104 105',
  ]);
  const october = await office.report('HRS3200', {
    extractIds: 'BUS',
    from: '2026-10-01',
    withDeductions: 'Y',
    withJobs: 'Y',
  });
  expect(october.map(({ item, amount }) => `${item} ${amount}`)).toEqual(
    expect.arrayContaining(['JOB 0105 SAL 3833.33', 'CARE 300.00', 'CARE TAXABLE 100.00']),
  );
  expect(
    (await office.greenbar('report', 'HRS3200', '--page-break', 'Y')).stdout.split('\f'),
  ).toHaveLength(6);

  // A tenth of 46,000.00 is earned, and a twelfth paid.
  expect(await office.report('HRS3300', { accrualCodes: 'A' })).toMatchObject([
    { gross: '15333.32', accrued: '766.67' },
  ]);
  expect(await office.report('HRS3300', { funds: '2510', detail: 'D', sort: 'C' })).toMatchObject(
    Array(4).fill({ gross: '1125.00', fica: '86.06', contribution: '134.33' }),
  );
  expect(total(await office.report('HRS3300', { withDeferred: 'Y' }), 'deferred')).toBe(1600_00);
  await office.db.query("update indexes set active = false where code = '2510'");
  expect(await who('HRS3300', { funds: '2510', withUnlisted: 'N' })).toBe('');
  expect(await (await office.at('PAYCLERK', 'HRS33')).press('ENTER')).toContain(
    'YTD ACCRUAL PAYROLL',
  );
});

const at = (record, first, size) => record.slice(first - 1, first - 1 + size).trimEnd();
const record = (fields) =>
  Object.entries(fields)
    .reduce((line, [first, text]) => line.padEnd(first - 1) + text, '')
    .padEnd(471);

test("the health plan's files: AUF and PUF out, VUF in after a preview, and billed against deducted", async () => {
  const office = await openOffice();
  async function write(type, ...flags) {
    const { stderr } = await office.greenbar(
      'payroll',
      'health',
      type,
      '--user',
      'PAYSUPER',
      '--folder',
      office.folder,
      ...flags,
    );
    const text =
      stderr ||
      fs.readFileSync(
        `${office.folder}/8991${type.toUpperCase()}${office.today.replaceAll('-', '')}.txt`,
        'latin1',
      );
    if (stderr) return stderr;
    expect(text).toMatch(/^([ -~]{471}\r\n)+$/);
    const records = text.split('\r\n').slice(0, -1);
    expect([records.shift().trim(), records.pop().trim()]).toEqual([
      `${type.toUpperCase()}  HEDR`,
      `00000TRLR${String(records.length).padStart(9, '0')}`,
    ]);
    return records;
  }
  expect(await write('auf')).toContain('000101 HAS NO SSN');
  const names = await office.db.query(
    "select employee_no, last_name, first_name from employees where agency = '600'",
  );
  await load(
    office,
    'employees',
    'employee_no,last_name,first_name,ssn',
    ...names.map((each) => `${Object.values(each)},987654${each.employeeNo.slice(3)}`),
  );
  expect(
    (await office.greenbar('payroll', 'health', 'auf', '--user', 'PAYCLERK')).stderr,
  ).toContain('MAY NOT SEE TAX IDS');
  const [first, ...others] = await write('auf');
  const places = [
    [1, 5],
    [6, 4],
    [10, 9],
    [31, 35],
    [66, 25],
    [308, 3],
    [331, 8],
    [339, 1],
    [370, 1],
    [376, 8],
  ];
  expect([others.length, ...places.map((place) => at(first, ...place))]).toEqual([
    7,
    '8991',
    'NEMP',
    '987654101',
    'ALDER',
    'MORGAN',
    'USA',
    '19750302',
    'F',
    'Y',
    '20120801',
  ]);
  office.today = '2026-10-26';
  await load(
    office,
    'health-coverage',
    'employee_no,change_code,change_date',
    '105,DCSD,2026-10-24',
  );
  expect(
    (await write('auf')).map((each) => [at(each, 6, 4), at(each, 433, 8), at(each, 441, 8)]),
  ).toEqual([['DCSD', '20261024', '20261024']]);
  expect(await write('auf', '--full')).toHaveLength(8);

  const change = (ssn, premium) =>
    record({
      1: '8991',
      6: 'CHGI',
      10: ssn,
      31: 'NOBODY',
      392: '20261001',
      408: '0320',
      412: premium,
    });
  const vuf = (count, ...details) =>
    [
      record({ 1: 'VUF', 6: 'HEDR' }),
      ...details,
      record({ 1: '00000', 6: 'TRLR', 10: `00000000${count}` }),
    ].join('\r\n');
  const details = [change('987654102', '001504E'), change('987654999', '0010000')];
  expect(
    (await office.load('vuf', vuf(3, ...details), 'PAYCLERK', '--accept-warnings')).stderr,
  ).toContain('IS SAID TO HAVE 3 RECORDS');
  expect((await office.load('vuf', vuf(2, ...details), 'PAYCLERK')).stderr).toMatch(
    /58\/10 AT 126.20 BECOMES 03\/20 AT 150.45[^]*NO EMPLOYEE HAS[^]*--accept-warnings/,
  );
  expect(
    (await office.load('vuf', vuf(2, ...details), 'PAYCLERK', '--accept-warnings')).stdout,
  ).toContain('2 records: 1 changed');
  expect((await office.greenbar('export', 'employee-deductions')).stdout).toContain(
    '000102,D,HLTH,150.45',
  );
  expect(await office.report('HEALTH-BILLED', { asOf: '2026-09-15' })).toMatchObject([
    { difference: '' },
    { premium: '150.45', deducted: '126.20', difference: '-24.25' },
  ]);

  const puf = async () =>
    (await write('puf', '--month', '2026-09')).map((each) =>
      [
        [6, 4],
        [384, 8],
        [392, 8],
        [412, 7],
        [419, 7],
        [449, 1],
        [467, 5],
      ]
        .map((place) => at(each, ...place))
        .join(),
    );
  expect(await puf()).toEqual([
    'DEDI,20260930,20261001,0031000,0031000,N,MT',
    'DEDI,20260930,20261001,0015045,0012620,N,MT',
  ]);
  await latestCheck(office, '102', 'V');
  await pay(office);
  expect((await puf())[1]).toContain('0015045,0000000');
});
