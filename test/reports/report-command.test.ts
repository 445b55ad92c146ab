import fs from 'node:fs';
import { expect, test } from 'vitest';
import { bookReports } from '../../src/reports/all.js';
import { doc, openOffice } from '../support/office.js';

/** The lines of a PDF, from the hexadecimal strings in its page streams. */
test('a report has the same figures as text, CSV and PDF, and its text stays text', async () => {
  const office = await openOffice();
  const refund = {
    'TRANS-CODE': '717',
    'EXP-SUB-OBJ/DET': '',
    'REV-SUB-OBJ/DET': '2040',
    'VEND-NO': ['', ''],
  };
  const payee = {
    NAME: '=1+1 (ŽOË) \\ ĆŁ',
    ADDR: '1 ELM',
    CITY: 'HAYS',
    STATE: 'KS',
    ZIP: '67601',
  };
  await (
    await office.signOn('CLERK1')
  ).keyBatch('001', [{ ...refund, ...payee, AMOUNT: '1234.50' }]);
  const summary = (...flags) =>
    office.greenbar(
      'report',
      'batch-summary',
      '--user',
      'CLERK1',
      '--batch-type',
      '4',
      '--batch-no',
      '1',
      ...flags,
    );
  expect((await summary()).stdout).toMatch(
    /=1\+1 \(ŽOË\) \\ ĆŁ +1,234.50\n\* BATCH TOTAL +1,234.50\n/,
  );
  expect((await summary('--format', 'csv')).stdout).toContain(",'=1+1 (ŽOË) \\ ĆŁ,1234.50\n");
  expect((await summary('--format', 'pdf')).stdout).toMatch(/^%PDF-.*%%EOF\n$/s);
  expect((await summary('--printer', 'r520')).stdout).toMatch(
    /^Report \d+, 1 page, was sent to R520/,
  );
  const [file] = fs.readdirSync(`${office.folder}/spool/R520`);
  expect(
    pagesOf(fs.readFileSync(`${office.folder}/spool/R520/${file}`))
      .join('\n')
      .split('\n'),
  ).toContainEqual(expect.stringMatching(/=1\+1 \(\x8eOË\) \\ C¿ +1,234.50$/));
});
import { pagesOf } from '../support/pdf.js';

test('a wrong request names its flag, and prints nothing', async () => {
  const office = await openOffice();
  for (const [args, message] of [
    ['ledger', 'There is no report ledger'],
    ['budget --month 3', '--month: BUDGET takes only --agency --fund --year'],
    ['trial-balance --month 14', '--month: MUST BE A FISCAL MONTH'],
    ['budget --agency 999', '--agency: 999 IS NOT ON FILE'],
    ['budget --agency 173 --user CLERK9', 'AUTHORIZED FOR AGENCY 9990 ONLY'],
    [
      'voucher --agency 173 --batch-type 4 --batch-no 905',
      'PLEASE CORRECT BEFORE PRINTING: V9000007 AND 1 MORE',
    ],
  ]) {
    expect(await office.greenbar('report', ...args.split(' '))).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
});

test("no report shows an agency's user anything of another", async () => {
  const office = await openOffice();
  await office.cycle();
  const clerk = await office.signOn('CLERK9');
  for (const { id } of bookReports.filter(
    (report) => !['VOUCHER', 'VENDORS'].includes(report.id),
  )) {
    await clerk.goto('94');
    for (let page = 0; page < 9 && !clerk.screen.includes(` ${id} `); page++)
      await clerk.press('PF8');
    await clerk.run(`type "BATCH TYPE" AA 902\nselect "${id} " X\npress ENTER`);
    expect(clerk.screenId).toBe('S093');
  }
  const pages = await office.db.query(
    "select string_agg(text, '') as text from spool_pages join spool on id = spool_id where user_id = 'CLERK9' group by id",
  );
  expect(pages).toHaveLength(bookReports.length - 2);
  expect(pages.map(({ text }) => text).join()).not.toMatch(
    /^(173|AAA) |AGENCY (173|AAA)|2295|STARS/m,
  );
});

test("a cycle's control totals, and the list of overrides, say what was done and by whom", async () => {
  const office = await openOffice();
  const central = await office.signOn('CENTRAL1');
  await central.keyBatch(
    '001',
    [
      { INDEX: '0999', AMOUNT: '1500.00', 'FD-OVRD': 'W' },
      { ...doc(2), PCA: '11111' },
    ],
    { AGENCY: '173', 'EDIT MODE': '0' },
  );
  await central.act('O', '904');
  await office.cancel('V9000001');
  await office.releaseAndPost('4', '001');
  // The demo's batch 907, for 88.15, posts in the same cycle. A voucher and its warrant make three pairs.
  const totals = await office.report('CYCLE-TOTALS');
  expect(totals.map(({ item, count, amount }) => `${item} ${count} ${amount}`)).toEqual([
    'LINES POSTED 2 1588.15',
    'LINES RETURNED IN ERROR 1 100.00',
    'WARRANTS ISSUED 2 1588.15',
    'CANCELLATIONS POSTED 1 412.87',
    'JOURNAL DEBITS 9 6003.06',
    'JOURNAL CREDITS 9 6003.06',
  ]);
  expect(await office.report('OVERRIDES')).toMatchObject([
    { user_id: 'CENTRAL1', detail: 'V0000001 01 ON 2027 1000 0999', amount: '1500.00' },
    { user_id: 'CENTRAL1', detail: 'THE WHOLE BATCH', amount: '64.99' },
  ]);
});
