import { expect, test } from 'vitest';
import { addAgencies, entry, importEntries, postEntries, release } from '../support/agencies.js';
import { CODING, openOffice } from '../support/office.js';

async function officeWith(...agencies) {
  const office = await openOffice();
  await addAgencies(office.load, ...agencies);
  await office.db.query("update agencies set budget_control = 'I' where code = any ($1)", [
    agencies,
  ]);
  await office.cycle();
  office.today = '2026-10-26';
  return office;
}

const printed = async (office, id, ...flags) =>
  (await office.greenbar('report', id, ...flags)).stdout.replace(/[ \n]+/g, ' ');
const pending = async (office, section = 'PENDING') =>
  (await office.report('DAFR0204'))
    .filter((row) => row.section === section)
    .map((row) =>
      [row.record_type, row.agency, row.trans_code, row.amount, row.deletion].join(' ').trim(),
    );

test('a code with a second agency generates its other side, which posts and matches that night', async () => {
  const office = await officeWith('270');
  const clerk = await office.signOn('CLERK1');
  const line = { ...CODING, 'TRANS-CODE': '240', AMOUNT: '142.31', 'SEC SUB-OBJ': '2040' };
  expect(await clerk.keyDocument('P', '001', 'IA1', [{ ...line, 'SEC AGENCY': 'AAA' }])).toContain(
    'E15 SEC AGENCY',
  );
  expect(await clerk.press('ENTER', { 'SEC AGENCY': '270' })).toContain('WRITTEN');
  expect(
    await clerk.press('ENTER', {
      ...line,
      'DOC-DATE': '102626',
      'CUR-DOC/SFX': ['IA2', 1],
      'TRANS-CODE': '170',
    }),
  ).toContain('E11');
  expect(await clerk.startBatch('001', { 'BATCH TYPE': 'Z' })).toContain('MUST BE ONE OF');
  expect(await office.releaseAndPost('P', '001')).toMatchObject({
    batchesGenerated: 1,
    batchesPosted: 2,
    cashPending: 0,
  });
  expect(await office.entriesOf('IA1', { agency: '173' })).toEqual({ 3500: 14231, '0070': -14231 });
  expect(await office.entriesOf('IA1', { agency: '270' })).toEqual({ '0070': 14231, 3100: -14231 });
  expect(await office.rows('batches', { agency: '270' })).toMatchObject([
    { batch_type: 'Z', batch_no: '900', released_by: 'CENTRAL2' },
  ]);
  expect(await pending(office, 'PURGED')).toEqual(['1 173 240 -142.31 P', '1 270 170 142.31 P']);
  expect((await office.cycle()).batchesGenerated).toBe(0);
});

test("the manual's DAFR0201 has 331,820.76 unmatched, until the Z batches are corrected", async () => {
  const office = await officeWith('120', '142', '180', '195', '200', '260', '270', '956');
  const pair =
    'profile,code,title,batch_types,debit1,credit1,ref_doc_rule,generated_code\nSTARS,32E,OURS,V,3700,0070,N,17P\nSTARS,17P,THEIRS,Z,0070,3200,N,\n';
  expect(await office.load('transaction-codes', pair)).toMatchObject({ status: 0 });
  const to = (second_agency, more = {}) => ({ second_agency, second_fund: '9999', ...more });
  const revenue = { second_object: '2040' };
  await postEntries(office, [
    entry('120', 'P', '034', '240', '142.31', to('180', revenue)),
    entry('142', 'V', '144', '32E', '643.75', to('200', { reverse: 'R' })),
    entry('195', 'P', '035', '240', '57007.20', to('260', revenue)),
    entry('195', 'P', '035', '240', '271779.00', to('260', revenue)),
    entry('956', '5', '898', '10H', '3536.00', to('270')),
  ]);
  const report = await printed(office, 'DAFR0201');
  for (const line of [
    '142-261026-V-144-00001 10/26/2026 10/26/2026 200 32E R 643.75 200-261026-Z-900-00001 17P 643.75-',
    '* TOTAL AGY 195 328,786.20- 328,786.20',
    '* TOTAL AGY 956 3,536.00- 3,536.00',
    '** GRAND TOTAL 331,820.76- 331,820.76',
  ])
    expect(report).toContain(line);

  const central = await office.signOn('CENTRAL1');
  for (const agency of ['180', '200', '260', '270']) {
    await central.goto('IN.3');
    await central.press('ENTER', { AGENCY: agency });
    await central.select('Z 900', 'E');
    while (central.screenId === 'S501')
      expect(await central.press('ENTER', { 'FUND/DET': '1000' })).toContain('WRITTEN');
    await release(office, { agency, batch_type: 'Z', batch_no: '900' });
  }
  expect(await office.cycleOn('2026-10-27')).toMatchObject({ linesPosted: 5, cashPending: 0 });
  expect(await printed(office, 'DAFR0201')).toContain('NOTHING TO REPORT');
  expect(await printed(office, 'DAFR0201', '--cycle', '11')).toContain('331,820.76- 331,820.76');
});

test('an agency corrects only the coding of its Z batch, and only while it is in error', async () => {
  const office = await officeWith('270');
  await postEntries(office, [entry('270', 'P', '001', '240', '10.00', { second_agency: '173' })]);
  const clerk = await office.signOn('CLERK1');
  const id = { 'BATCH TYPE': 'Z' };
  await clerk.recall('900', id);
  await clerk.select('V0000001', 'D');
  expect(await clerk.press('ENTER')).toContain('IS PROTECTED');
  expect(await clerk.select('V0000001', 'C')).toContain('E01 REV-SUB-OBJ/DET');
  expect(await clerk.press('ENTER', { 'REV-SUB-OBJ/DET': '2040', AMOUNT: '100.00' })).toContain(
    'E16 AMOUNT',
  );
  expect(await clerk.press('ENTER', { AMOUNT: '10' })).toContain('WRITTEN');
  const boss = await office.signOn('SUPER1');
  expect(await boss.act('R', '900', id)).toContain('BEEN RELEASED');
  expect(await boss.act('H', '900', id)).toContain('ONLY A CENTRAL USER');
  expect((await office.cycle()).cashPending).toBe(0);
});

test("the manual's DAFR0203 has 43,467,194.65 each way, and no side posts before the other is released", async () => {
  const office = await officeWith('001', '110', '183', '270', '280');
  const transfers = [
    ['305', '001', '270', '38522168.00'],
    ['306', '110', '270', '21650.00'],
    ['307', '280', '001', '4452988.65'],
    ['308', '280', '183', '470388.00'],
  ];
  const outs = transfers.map(([no, from, to, amount]) =>
    entry(from, 'T', no, '398', amount, { second_agency: to }),
  );
  const ins = transfers.map(([no, from, to, amount]) =>
    entry(to, 'T', no, '399', amount, { second_agency: from }),
  );
  const unequal = [
    entry('110', 'T', '309', '398', '5.00', { second_agency: '183' }),
    entry('183', 'T', '309', '399', '5.01', { second_agency: '110' }),
  ];
  await importEntries(office, [...outs, ...ins, ...unequal]);
  await release(office, ...outs, ...unequal);
  expect(await office.cycle()).toMatchObject({ batchesPosted: 0, transfersWaiting: 6 });
  await release(office, ...ins);
  expect(await office.cycle()).toMatchObject({
    batchesPosted: 8,
    transfersWaiting: 2,
    cashPending: 0,
  });
  const report = await printed(office, 'DAFR0203');
  expect(report).toContain('001 270 305 10/26/2026 398 38,522,168.00 38,522,168.00-');
  expect(report).toContain(
    '* TOTAL 0.00 TOTAL TC 398 43,467,194.65 * TOTAL TC 398R 0.00 * TOTAL TC 399 43,467,194.65 * TOTAL TC 399R 0.00 *',
  );
});

test('payroll waits in the pending file until its pay date nets to zero', async () => {
  const office = await officeWith('142', '444');
  const rows = [
    entry('173', 'G', '173', '326', '10585.40'),
    entry('444', 'G', '444', '326', '217.35'),
    entry('142', 'G', '142', '327', '10802.75'),
  ];
  await importEntries(office, rows);
  await release(office, ...rows);
  await office.db.query("update indexes set active = (agency <> '444')");
  await office.cycle();
  expect(await pending(office)).toEqual(['2 142 327 10802.75', '2 173 326 -10585.40']);
  expect(await printed(office, 'DAFR0202')).toMatch(
    /\* TOTAL TC 326 10,585.40- 217.35- .* \*\* DIFFERENCE 217.35 217.35- .* TODAY'S OUTSTANDING BALANCE 217.35 \* PREVIOUS DAY'S OUTSTANDING BALANCE 0.00 \*/,
  );
  await office.db.query('update indexes set active = true');
  await release(office, rows[1]);
  expect((await office.cycleOn('2026-10-27')).cashPending).toBe(0);
  expect(await printed(office, 'DAFR0202')).toContain('NOTHING TO REPORT');
});

test("activity has the manual's signs, leaves out what it says to, and starts again after a close", async () => {
  const office = await officeWith('954');
  const revenue = { revenue_object: '2040' };
  const hybrid = { ...revenue, second_agency: '954' };
  const excluded =
    'profile,code,title,batch_types,debit1,credit1,ref_doc_rule,cash_class\nSTARS,328,LEFT OUT,5,3700,0070,N,NONE\nSTARS,101,ANY RECEIPT,J,0070,3100,N,\n';
  expect(await office.load('transaction-codes', excluded)).toMatchObject({ status: 0 });
  await postEntries(office, [
    ...[
      ['20A', '230000.00', hybrid],
      ['550', '7.00', hybrid],
      ['602', '3.00', { ...revenue, reverse: 'R' }],
    ].map((each) => entry('954', '2', '001', ...each)),
    entry('954', 'B', '002', '602', '101.37', revenue),
    entry('954', '5', '003', '328', '1.00'),
    entry('954', '5', '003', '501', '1.00', revenue),
    entry('954', 'J', '004', '101', '1.00'),
  ]);
  const rows = async (id) =>
    (await office.report(id, { agency: '954' })).map((row) =>
      [row.trans_code, row.daily, row.cumulative].join(' '),
    );
  expect(await rows('DAFR0200')).toEqual([
    '20A -230000.00 -230000.00',
    '20C 230000.00 230000.00',
    '550 7.00 7.00',
    '602 -3.00 -3.00',
  ]);
  expect(await pending(office, 'PURGED')).toEqual([
    '1 954 551 7.00 P',
    '5 954 20A 230000.00 P',
    '5 954 550 -7.00 P',
    '5 954 20C -230000.00 P',
  ]);
  office.today = '2026-10-27';
  await postEntries(office, [
    entry('954', 'B', '002', '602', '1.00', { ...revenue, doc_no: 'B2' }),
  ]);
  expect(await rows('DAFR0205')).toEqual(['602 1.00 102.37']);
  office.today = '2026-11-02';
  await office.closeMonth();
  await office.closeMonth();
  expect(await rows('DAFR0205')).toEqual(['602 0.00 102.37']);
  await office.cycleOn('2026-11-03');
  expect(await rows('DAFR0205')).toEqual([]);
});

test('S083 steps through the file, and a deletion can be taken back until the next cycle', async () => {
  const office = await officeWith('270');
  await postEntries(
    office,
    ['2585.08', '1.00'].map((amount) =>
      entry('270', '5', '588', '240', amount, { second_agency: '173' }),
    ),
  );
  const user = await office.at('CENTRAL1', '83');
  expect(await user.press('ENTER')).toMatch(
    /1 GENERATING\/GENERATED TRANSACTION AGCY: 270 BATCH DATE: 261026 BATCH SEQ NO: 00001 .* 2,585.08- DELETE INDICATOR: Z06/,
  );
  expect(await user.press('ENTER', { FUNCTION: 'D' })).toContain('DELETE INDICATOR: M');
  expect(await user.press('ENTER', { FUNCTION: 'S' })).toContain(
    'DELETE INDICATOR: THE RECORD IS SAVED',
  );
  expect(await user.press('ENTER', { FUNCTION: 'N' })).toContain('1.00-');
  expect(await user.press('ENTER')).toContain('NO MORE RECORDS');
  expect(await user.press('ENTER', { FUNCTION: 'D', 'BATCH SEQ NO': '1' })).toContain(
    'RECALL THE RECORD FIRST',
  );
  expect(await user.press('ENTER', { FUNCTION: 'R' })).toContain('2,585.08-');
  await user.press('ENTER', { FUNCTION: 'D' });
  await office.cycleOn('2026-10-27');
  expect(await user.press('ENTER', { FUNCTION: 'S' })).toContain('THE CYCLE HAS REMOVED');
  expect([await pending(office), await pending(office, 'PURGED')]).toEqual([
    ['1 270 240 -1.00'],
    ['1 270 240 -2585.08 M'],
  ]);
  expect(await printed(office, 'DAFR0204')).toContain('TOTAL FOR EFFECTIVE MONTH 10/2026 1.00- *');
  expect(await office.rows('audit', { action: 'delete pending cash' })).toHaveLength(2);
});

test('menu type 2 adds S083, for its own agencies, and type 1 has a short menu', async () => {
  const office = await officeWith('270');
  await postEntries(office, [entry('270', '5', '588', '240', '1.00', { second_agency: '173' })]);
  const admin = await office.at('ADMIN', '96A');
  await admin.press('ENTER', { ACTION: 'R', 'USER ID': 'CLERK1' });
  const withType = async (type) => (
    await admin.press('ENTER', { ACTION: 'C', 'MENU TYPE': type }),
    office.signOn('CLERK1')
  );
  const standard = await office.signOn('CLERK1');
  expect(await standard.goto('D')).not.toContain('ZP FILE');
  expect(await standard.goto('83')).toContain('TAKES MENU TYPE 2');
  const limited = await withType('1');
  expect([limited.screenId, await limited.goto('MENU')]).toEqual([
    'SHORT',
    expect.stringContaining('LIMITED MENU'),
  ]);
  const expanded = await withType('2');
  expect(await expanded.goto('D')).toContain('83 ZP FILE MAINTENANCE');
  await expanded.goto('83');
  expect(await expanded.press('ENTER')).toContain('NO MORE RECORDS');
});

test('S091 has the cycle spool a report once, daily, monthly or yearly', async () => {
  const office = await openOffice();
  const [central, clerk] = [await office.at('CENTRAL1', '91'), await office.at('CLERK1', '91')];
  const ask = (user, id, when, more = {}) =>
    user.press('ENTER', {
      FUNCTION: 'A',
      REQUESTOR: '000',
      'REPORT NO': id,
      'REQUEST NO': '1',
      'GENERATE DATE': when,
      ...more,
    });
  expect(await ask(central, 'NONE', 'WEEKLY')).toMatch(/IS NOT A REPORT.* MUST BE ONCE/);
  expect(await ask(central, 'DAFR0201', 'DAILY', { FUND: '1000' })).toContain(
    'DAFR0201 DOES NOT USE IT',
  );
  expect(await ask(central, 'DAFR0201', 'DAILY', { AGENCY: '000', FUND: '' })).toContain('ADDED');
  expect(await ask(clerk, 'DAFR0204', 'ONCE', { AGENCY: 'AAA' })).toContain('NOT AUTHORIZED');
  for (const [id, when] of [
    ['DAFR0204', 'ONCE'],
    ['DAFR0205', '102726'],
    ['BUDGET', 'YEARLY'],
    ['VOUCHER', 'ONCE'],
    ['TRIAL-BALANCE', 'MONTHLY'],
  ])
    expect(await ask(clerk, id, when, { AGENCY: '173' })).toContain('ADDED');
  const spooled = async (day) => {
    const [{ last }] = await office.db.query('select max(id) as last from spool');
    await office.cycleOn(day);
    return (
      await office.db.query(
        "select report_id || ' ' || agency as name from spool where id > $1 and user_id <> '*CYCLE' order by 1",
        [last],
      )
    ).map(({ name }) => name.trim());
  };
  expect(await spooled('2026-10-23')).toEqual(['DAFR0201', 'DAFR0204 173']);
  expect(await spooled('2026-10-23')).toEqual([]);
  expect(await spooled('2026-11-02')).toEqual(['DAFR0201', 'DAFR0205 173', 'TRIAL-BALANCE 173']);
  expect(await spooled('2027-07-01')).toEqual(['BUDGET 173', 'DAFR0201', 'TRIAL-BALANCE 173']);
  expect(await clerk.press('ENTER', { FUNCTION: 'R', 'REPORT NO': 'VOUCHER' })).toContain(
    'NOT RUN:',
  );
  expect(await office.db.query("select subject from spool where report_id = 'BUDGET'")).toEqual([
    { subject: expect.stringContaining('2027') },
  ]);
});
