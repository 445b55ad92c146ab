import { expect, test } from 'vitest';
import {
  cents,
  detail,
  header,
  importAfrs,
  keyAfrs,
  newPayments,
  onBatch,
  postAfrs,
  releaseAfrs,
} from '../support/afrs.js';
import { netByAccount, openOffice } from '../support/office.js';
import { giveAccount, setBank } from '../support/payments.js';

const CREDIT = { 'TRANS CODE': '216' };
const amounts = async (office) => (await newPayments(office)).map(({ amount }) => amount);
const statuses = async (office) =>
  (await office.report('DWP8221', { agency: '9990' })).map(({ status }) => status).join('');

async function atTransactions(office, userId, batch) {
  const user = await office.at(userId, 'IN.2');
  await user.select(batch, 'S');
  await user.select('SWV001234500', 'S');
  return user;
}

test('a credit nets against the payments of its batch, and the wrap posts in the next cycle', async () => {
  const office = await openOffice();
  await keyAfrs(office, 'AB 002', [{ 'CURR DOC': 'C', AMT: '700' }]);
  await releaseAfrs(office, 'AB 002');
  await postAfrs(office, 'AB 001', [
    { 'CURR DOC': 'A', AMT: '35000' },
    { 'CURR DOC': 'B', ...CREDIT, AMT: '2500' },
  ]);
  expect(await amounts(office)).toEqual(['325.00', '7.00']);
  expect(await office.entriesOf('A')).toEqual({ 3501: 35000, 1211: -35000 });
  await office.cycleOn('2026-10-26');
  expect(await office.entriesOf('A', { trans_code: '398', effective_date: '2026-10-23' })).toEqual({
    3500: 35000,
    3501: -35000,
    1211: 35000,
    1011: -35000,
  });
  expect(await office.entriesOf('B')).toEqual({ 3500: -2500, 1011: 2500 });

  const central = await office.at('CENTRAL1', '44');
  const [{ payment_no: number }] = await newPayments(office);
  expect(await central.press('ENTER', { 'PAYMENT NO': number })).toContain(
    'PAYMENT AMT: 325.00 DOCUMENT AMT: 375.00',
  );
  await central.press('ENTER', { ACTION: 'C', 'CN RSN': ['2', 'C0000001'] });
  await office.cycle();
  expect([await office.entriesOf('A'), await office.entriesOf('B')]).toEqual([{}, {}]);
});

test("the manual's zero payment is held as V, and deleting it reverses it", async () => {
  const office = await openOffice();
  await postAfrs(office, 'BA 253', [
    { 'CURR DOC': 'A', AMT: '8547' },
    { 'CURR DOC': 'B', ...CREDIT, AMT: '8547' },
  ]);
  const clerk = await office.at('CLERK9', 'IN.2');
  expect(clerk.screen).toContain('261023 BA 253 0 B 27 16 261023');
  expect(await clerk.select('BA 253', 'S')).toContain(
    'SWV001234500 RAINSHADOW STATIONERS 00002 0.00 261023',
  );
  expect(await clerk.select('RAINSHADOW', 'S')).toMatch(
    /00001 27 16 I 85.47 261023 V .*00002 27 16 I 85.47- 261023 V/,
  );
  expect(await clerk.run('select 00001 D\nselect 00002 R\npress ENTER')).toContain(
    'ONLY ONE ACTION ALLOWED',
  );
  expect(await clerk.run('select 00001 ""\nselect 00002 D\npress ENTER')).toContain(
    'IT TAKES A SUPERVISOR WHO DID NOT KEY THE BATCH',
  );
  await clerk.run('press PF3\npress PF3');
  await clerk.select('BA 253', 'D');
  expect(await clerk.press('ENTER')).toContain('2 TRANSACTIONS DELETED');
  expect(await office.differences()).toEqual([]);
  expect(await office.cycle()).toMatchObject({ payablesDeleted: 2, linesUnpaid: 0 });
  expect([await office.entriesOf('A'), await office.entriesOf('B'), await amounts(office)]).toEqual(
    [{}, {}, []],
  );
});

test('a supervisor deletes a credit, and the rest is then paid', async () => {
  const office = await openOffice();
  await postAfrs(office, 'BA 001', [{}, { ...CREDIT, AMT: '15000' }]);
  const supervisor = await atTransactions(office, 'SUPER9', 'BA 001');
  await supervisor.select('00002', 'D');
  await supervisor.press('ENTER');
  await office.cycle();
  expect(await amounts(office)).toEqual(['100.00']);
});

test('C moves a due date and R brings it to today', async () => {
  const office = await openOffice();
  await postAfrs(office, 'AB 001', [{ AMT: '100' }, { AMT: '200' }], { 'DUE DATE': '261201' });
  expect(await statuses(office)).toBe('DD');
  const clerk = await atTransactions(office, 'CLERK9', 'AB 001');
  expect(await clerk.run('select 00001 C 261001\npress ENTER')).toContain(
    'DUE DATE: A NEW DUE DATE MUST BE TODAY OR LATER',
  );
  expect(await clerk.run('select 00001 C 261030\npress ENTER')).toContain(
    'DUE DATE CHANGED ON 1 TRANSACTION',
  );
  expect(await clerk.select('00002', 'R')).toContain('1 TRANSACTION RELEASED');
  await office.cycle();
  expect(await clerk.select('00002', 'R')).toContain('IT HAS BEEN PAID OR DELETED SINCE');
  await office.cycleOn('2026-10-30');
  expect(await amounts(office)).toEqual(['2.00', '1.00']);
});

test('the search rules of IN.2', async () => {
  const office = await openOffice();
  const ids = ['261020KE071', '261021BA253', '261021KQ740', '261022KE105'].map(
    (id) => `9990${id}0A`,
  );
  await importAfrs(
    office,
    ids.flatMap((id) => [header(id), detail(1, { 173: '261201', 153: id.slice(10, 15) }, id)]),
  );
  for (const id of ids) await releaseAfrs(office, `${id.slice(10, 12)} ${id.slice(12, 15)}`);
  await office.cycle();
  const clerk = await office.at('CLERK9', 'IN.2');
  const found = async (...search) =>
    (await clerk.press('ENTER', { FUNCTION: ['S', ...search] })).match(/\d{3}(?= 0 B)/g)?.join(' ');
  expect(await found('261021', '', '', '')).toBe('253 740 105');
  expect(await found('261021', 'KE', '', '')).toBe('740 105');
  expect(await found('', 'KE', '', '')).toBe('071 105');
  expect(await found('261021', 'KQ', '740', '')).toBe('740');
  expect(await found('261021', 'KQ', '740', '1')).toBeUndefined();
  await found('', '', '740', '');
  expect(clerk.screen).toContain('BATCH NO: NEEDS THE DATE AND TYPE');
  await found('', '', '', '0');
  expect(clerk.screen).toContain('DUP: NEEDS THE DATE, TYPE AND BATCH NUMBER');
});

test('a payment waits as E for its document, and as P for its payroll date', async () => {
  const office = await openOffice();
  const payroll = '9990261023PA0010A';
  await importAfrs(office, [
    header(),
    detail(1),
    detail(2, { 153: 'DOC1', 49: '419' }),
    header(payroll),
    detail(1, { 153: 'PAY', 173: '261030' }, payroll),
  ]);
  expect((await onBatch(office, 'CLERK9', 'FB 081', 'P')).screen).toContain(
    'RAINSHADOW STATIONERS 00002 2.46',
  );
  await releaseAfrs(office, 'FB 081', 'CENTRAL1');
  await releaseAfrs(office, 'PA 001');
  await office.cycle();
  expect(await statuses(office)).toBe('EP');
  expect(await (await office.at('SUPER9', 'IN.2')).select('PA 001', 'R')).toContain(
    'PAYROLL DATE NOT MET',
  );
  await (await onBatch(office, 'CLERK9', 'FB 081', 'G')).press('ENTER', { FUND: '001' });
  await releaseAfrs(office, 'FB 081');
  await office.cycle();
  expect(await amounts(office)).toEqual(['2.46']);
});

test('ACH combines across batches, but for a line that asks for a warrant', async () => {
  const office = await openOffice();
  await setBank(office, { PRENOTES: 'N' });
  await giveAccount(office, ['SWV0012345', '00']);
  expect((await keyAfrs(office, 'AB 001', [{ AMT: '1000' }])).screen).toContain('PT: EFT');
  await releaseAfrs(office, 'AB 001');
  await postAfrs(office, 'AB 002', [
    { ...CREDIT, AMT: '300' },
    { 'TRANS CODE': '210', AMT: '50', RRW: 'S' },
    { AMT: '60' },
  ]);
  expect((await newPayments(office)).map(({ medium, amount }) => medium + amount)).toEqual([
    'A7.00',
    'W0.50',
    'W0.60',
  ]);
});

test('a payment has at most 99 funds, and never a local fund with a treasury one', async () => {
  const office = await openOffice();
  const funds = Array.from({ length: 101 }, (_, before) => String(500 + before));
  const rows = funds.map(
    (fund) => `22,9990,${fund},FUND ${fund},${fund === '600' ? '___3' : '___1'}`,
  );
  await office.load(
    'tables',
    ['table_id,agency,code,title,reference_data', '24,,1,TREASURY,', '24,,3,LOCAL,', ...rows].join(
      '\n',
    ),
  );
  await office.load(
    'indexes',
    [
      'agency,code,title,fund,budget_unit',
      ...funds.map((fund) => `9990,${fund},X,${fund},${fund}`),
    ].join('\n'),
  );
  await office.db.query("update agencies set budget_control = 'I', cash_control = false");
  await importAfrs(office, [
    header(),
    ...funds.map((fund, before) =>
      detail(before + 1, { 46: fund, 49: fund, ...cents(fund === '600' ? 7 : 100) }),
    ),
  ]);
  await releaseAfrs(office, 'FB 081');
  await office.cycle();
  expect((await amounts(office)).sort()).toEqual(['0.07', '1.00', '99.00']);
});

test('an inter-fund transfer waits as F until it comes to zero, and then moves the cash', async () => {
  const office = await openOffice();
  const pays = { 'VENDOR #': ['', ''], 'CURR DOC': 'IFT', 'TRANS CODE': '025', AMT: '4000' };
  const receives = {
    ...pays,
    'TRANS CODE': '021',
    FUND: '419',
    'APPN INDEX': '',
    'PROG INDEX': '',
    'SUB OBJECT': '',
    'MAJ GROUP': ['20', '40'],
  };
  await postAfrs(office, 'TR 001', [pays, receives, { ...receives, AMT: '1' }]);
  expect(await statuses(office)).toBe('FFF');
  const supervisor = await office.at('SUPER9', 'IN.2');
  await supervisor.run(
    'select "TR 001" S\npress ENTER\nselect 00003 S\npress ENTER\nselect 00003 D\npress ENTER\npress ENTER',
  );
  await office.cycle();
  expect(await newPayments(office)).toMatchObject([
    { payment_no: '000000001', medium: 'T', amount: '40.00', status: 'P' },
  ]);
  await office.cycle();
  expect(await office.entriesOf('IFT', { fund: '001' })).toEqual({ 3500: 4000, '0070': -4000 });
  expect(await office.entriesOf('IFT', { fund: '419' })).toEqual({ 3100: -4000, '0070': 4000 });
});

test('an inter-agency payment leaves one agency in the cycle that it reaches the other', async () => {
  const office = await openOffice();
  const clerk = await keyAfrs(office, 'AB 001', [
    { 'VENDOR #': ['SWV0000173', '00'], 'TRANS CODE': '640', 'CURR DOC': 'IAP' },
  ]);
  expect(await clerk.press('ENTER', { 'VENDOR #': 'SWV0012345', AMT: '1' })).toContain('E35');
  await releaseAfrs(office, 'AB 001');
  await office.cycle();
  const keeper = await office.at('CENTRAL1', '5200');
  await keeper.press('ENTER', { 'VENDOR NO': 'SWV0000173' });
  expect(await keeper.press('ENTER', { ACTION: 'C', 'RECEIVING AGENCY': ['', '', ''] })).toContain(
    'CANNOT CHANGE WHILE A RELEASED PAYMENT',
  );
  const { cycleId } = await office.cycle();
  const cash = (await office.rows('journal', { cycle: cycleId, gl_account: '0070' })).map((row) =>
    [row.agency, row.fund, row.amount].join(' '),
  );
  expect(cash).toEqual(['9990 001 -100.00', '173 2295 100.00']);
  expect(netByAccount(await office.rows('journal', { doc_no: 'IAP' }))).toEqual({
    3500: 10000,
    '0070': -10000,
  });
});
