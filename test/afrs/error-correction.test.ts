import { expect, test } from 'vitest';
import {
  cents,
  detail,
  header,
  importAfrs,
  keyAfrs,
  newPayments,
  onBatch,
  releaseAfrs,
} from '../support/afrs.js';
import { openOffice } from '../support/office.js';

const WRONG_FUND = { 49: '419', 63: 'AAAA', 67: 'AA', 69: 'CC' };
const batches = (office, batch_type = 'FB') =>
  office.rows('batches', { agency: '9990', batch_type });

/** Sends a file whose lines 2 and 5 are wrong, and has a central user release it all the same. */
async function returned(id = undefined) {
  const office = await openOffice();
  const lines = [
    detail(1, cents(1000), id),
    detail(2, WRONG_FUND, id),
    detail(5, { ...WRONG_FUND, ...cents(456) }, id),
  ];
  await importAfrs(office, [header(id), ...lines]);
  await releaseAfrs(office, id ? `${id.slice(10, 12)} 081` : 'FB 081', 'CENTRAL1');
  expect(await office.cycle()).toMatchObject({ linesInError: 2 });
  return office;
}

test("the manual's EA6 story runs from an interface file, one transaction at a time, to payment", async () => {
  const office = await returned();
  expect(await batches(office)).toMatchObject([
    { status: 'P', count: 1, amount: '10.00' },
    {
      status: 'E',
      origin: 'ER',
      count: 2,
      amount: '5.79',
      entered_count: 2,
      entered_amount: '5.79',
    },
  ]);
  const clerk = await office.signOn('CLERK9');
  expect(await clerk.press('ENTER', { 'SELECT FUNCTION': 'IN' })).toContain(
    'INPUT/CORRECTION MENU',
  );
  await clerk.press('ENTER', { 'SELECT FUNCTION': '3' });
  expect(await clerk.press('ENTER', { 'SORT ORDER': 'S', 'LIMIT TO': 'E' })).toContain(
    '261023 FB 081 1 A E Y 27 16 00002 5.79 ER',
  );
  expect(clerk.bright).toContain('FB');

  expect(await clerk.select('FB 081', 'E')).toMatch(
    /ERRORS ONLY EA6 .*SEQUENCE: 00002 HEADER: 261023 FB 081 1 A BIEN: 27 FM: 16/,
  );
  expect([clerk.field('fund'), clerk.field('amount'), clerk.field('function')]).toEqual([
    '419',
    '0000000000123',
    'N',
  ]);
  expect(await clerk.select('EA6', '?')).toContain('FUND INVALID FOR APPN INDEX');
  expect(await clerk.press('ENTER', { FUNCTION: 'C' })).toContain(
    'EA6 FUND: FUND INVALID FOR APPN INDEX',
  );
  expect([clerk.redFields, clerk.cursorField]).toEqual([['fund'], 'fund']);
  expect(await clerk.press('ENTER', { FUND: '001' })).toContain('SUCCESSFULLY CHANGED TRANSACTION');
  expect(await clerk.press('ENTER')).toContain('SEQUENCE: 00005');
  expect(await clerk.press('ENTER', { EA6: '?' })).toContain('FUND INVALID');
  await clerk.press('ENTER', { FUNCTION: 'C', FUND: '001' });
  expect(await clerk.press('ENTER')).toContain('END OF BATCH. NO MORE ERRORS');
  expect(await clerk.press('PF6')).toContain('BATCH IS IN BALANCE: COUNT 2, AMOUNT 5.79');
  expect(await clerk.press('PF2')).toContain('A SECOND PERSON MUST APPROVE AND RELEASE IT');

  expect(await (await onBatch(office, 'SUPER9', 'FB 081', 'B')).press('PF2')).toContain(
    'BATCH HAS BEEN RELEASED',
  );
  await office.cycle();
  expect((await newPayments(office)).map(({ amount }) => amount)).toEqual(['10.00', '5.79']);
  expect(await office.rows('journal', { doc_no: 'DOC5', fund: '419' })).toEqual([]);
});

test('the same story as a group change, with both of its messages, and $ to erase', async () => {
  const office = await returned();
  const clerk = await onBatch(office, 'CLERK9', 'FB 081', 'G');
  expect(clerk.screen).toMatch(/GROUP ERROR CORRECTION - ONLINE.*HEADER: 261023 FB 081 1 A/);
  expect(await clerk.press('ENTER', { 'CURR DOC NO': '$' })).toContain('E01 CURR DOC NO: REQUIRED');
  expect(
    await clerk.press('ENTER', {
      'CURR DOC NO': '',
      FUND: '001',
      PROJECT: '$',
      'DUE DATE': '102626',
    }),
  ).toContain('GROUP CHANGE COMPLETED WITH ERRORS');
  expect(
    (await office.report('DWP8002', { agency: '9990' })).map(({ seq, code }) => seq + code),
  ).toEqual(['2E03', '2E03', '5E03', '5E03']);
  expect(
    await clerk.press('ENTER', { 'SUB-PROJECT': '$', 'PROJECT PHASE': '$', 'DUE DATE': '$' }),
  ).toContain('GROUP CHANGE COMPLETED SUCCESSFULLY');
  expect((await batches(office))[1].status).toBe('H');
  await releaseAfrs(office, 'FB 081');
  await office.cycle();
  expect((await newPayments(office)).at(-1)).toMatchObject({ amount: '5.79', doc_no: '' });
});

test('a group change moves every transaction to another fiscal month', async () => {
  const office = await openOffice();
  await keyAfrs(office, 'AB 001', [{ 'CURR DOC': 'ONE' }]);
  const clerk = await onBatch(office, 'CLERK9', 'AB 001', 'G');
  expect(await clerk.press('ENTER', { 'POSTING FM': '30' })).toContain(
    'POSTING FM: MUST BE A FISCAL MONTH',
  );
  expect(await clerk.press('ENTER', { 'POSTING FM': '15', 'BATCH FM': '15' })).toContain(
    'SUCCESSFULLY',
  );
  await releaseAfrs(office, 'AB 001');
  await office.cycle();
  expect((await office.rows('journal', { doc_no: 'ONE' }))[0].effective_date).toBe('2026-09-30');
});

test('only release level 3 releases a batch with errors, and what still fails comes back', async () => {
  const office = await returned();
  expect((await onBatch(office, 'SUPER9', 'FB 081', 'R')).screen).toContain(
    'THAT TAKES RELEASE LEVEL 3',
  );
  const admin = await office.at('ADMIN', '96A');
  await admin.press('ENTER', { 'USER ID': 'SUPER9' });
  await admin.press('ENTER', { ACTION: 'C', 'RELEASE WITH ERRORS': 'Y' });
  await (
    await onBatch(office, 'CLERK9', 'FB 081', 'E')
  ).press('ENTER', { FUNCTION: 'C', FUND: '001' });
  await releaseAfrs(office, 'FB 081');
  expect(await office.cycle()).toMatchObject({ linesPosted: 1, linesInError: 1 });
  expect((await batches(office)).map(({ status, amount }) => status + amount)).toEqual([
    'P10.00',
    'P1.23',
    'E4.56',
  ]);
  expect(await office.report('DWP8003', { agency: '9990' })).toMatchObject([
    {
      edited: '2',
      edited_amount: '5.79',
      posted: '1',
      posted_amount: '1.23',
      errors: '1',
      error_amount: '4.56',
    },
  ]);
});

test('the ID of an ER batch cannot change, though that of a keyed one can', async () => {
  const office = await returned();
  const clerk = await onBatch(office, 'CLERK9', 'FB 081', 'H');
  expect(await clerk.press('ENTER', { FUNCTION: 'C', 'BATCH NUMBER': '082' })).toContain(
    'OF AN ER BATCH CANNOT BE CHANGED',
  );
  expect(await clerk.press('ENTER', { 'BATCH NUMBER': '081', 'BATCH COUNT': '3' })).toContain(
    'SUCCESSFULLY CHANGED',
  );
  expect(
    await (
      await onBatch(office, 'CLERK9', 'AA 902', 'H')
    ).press('ENTER', { FUNCTION: 'C', 'BATCH TYPE': 'AC' }),
  ).toContain('SUCCESSFULLY CHANGED');
  expect(await batches(office, 'AC')).toMatchObject([{ batch_no: '902', amount: '5.79' }]);
});

test.each([
  ['PA', true],
  ['WW', true],
  ['QS', true],
  ['TA', true],
  ['QA', false],
])('an ER batch of type %s is protected from adds and deletes: %s', async (type, isProtected) => {
  const office = await returned(`9990261023${type}0810A`);
  const clerk = await onBatch(office, 'CLERK9', `${type} 081`, 'E');
  await clerk.press('ENTER', { FUNCTION: 'D' });
  expect(await clerk.press('ENTER')).toContain(
    isProtected ? 'IS PROTECTED' : 'SUCCESSFULLY DELETED',
  );
  if (!isProtected) return;
  expect(await clerk.press('ENTER', { FUNCTION: 'A', FUND: '001' })).toContain('IS PROTECTED');
  expect(await clerk.press('ENTER', { FUNCTION: 'C' })).toContain('SUCCESSFULLY CHANGED');
  expect(
    await (await onBatch(office, 'CLERK9', `${type} 081`, 'H')).press('ENTER', { FUNCTION: 'D' }),
  ).toContain('IS PROTECTED');
});

test('a line keeps up to six codes; L prints them, and the cycle spools the daily reports', async () => {
  const office = await openOffice();
  const unknown = {
    46: 'ZZZ',
    49: 'ZZZ',
    54: 'ZZZZZ',
    59: 'ZZZZ',
    71: 'ZZ',
    107: 'ZZZ',
    113: 'ZZZ',
  };
  await importAfrs(office, [header(), detail(1, unknown), detail(2, { 609: 'RS-1001' })]);
  expect((await onBatch(office, 'CLERK9', 'FB 081', 'E')).screen).toMatch(
    /ERRORS ONLY( E03){6} FUNCTION/,
  );
  expect((await onBatch(office, 'CLERK9', 'FB 081', 'L')).screen).toContain(
    'ROUTED TO THE REQUESTED PRINTER',
  );
  await releaseAfrs(office, 'FB 081', 'CENTRAL1');
  const { cycleId } = await office.cycle();
  expect(await office.report('DWP641', { cycle: cycleId })).toMatchObject([
    { seq: '2', code: 'W01', amount: '1.23' },
  ]);
  const spooled = await office.db.query(
    "select report_id from spool where agency = '9990' and business_date = $1 order by id",
    [office.today],
  );
  expect(spooled.map(({ reportId }) => reportId).join(' ')).toBe(
    'DWP91003 DAFR3651 DAFR3671 DAFR3701 DWP8002 DWP8003 DWP641',
  );
  const clerk = await office.at('CLERK9', 'IN');
  expect(await clerk.press('PF12')).toMatch(
    /MESSAGE SCREEN.*THESE ARE DEMO BOOKS.*1 BATCH IS IN ERROR/,
  );
  expect(await clerk.press('ENTER')).toContain('INPUT/CORRECTION MENU');
});
