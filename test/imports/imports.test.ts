import fs from 'node:fs';
import { expect, test } from 'vitest';
import { deskOf, operatorDesk } from '../../src/cli/books.js';
import { tableWriter } from '../../src/files/table-writer.js';
import { kinds } from '../../src/imports/all.js';
import { readRows } from '../../src/imports/kind.js';
import { runImport } from '../../src/imports/run-import.js';
import { tableFile } from '../../src/imports/table-file.js';
import { templateHeader } from '../../src/imports/template.js';
import { importedTables } from '../../src/tables/all.js';
import { exportTable } from '../../src/tables/reading.js';
import { scratchFile } from '../support/command.js';
import { netByAccount, openOffice } from '../support/office.js';
import { workbook } from '../support/workbook.js';

const VENDORS = 'vendor_no,vendor_sfx,name,address,city,state,zip,tax_id';

test('what is exported imports as it was, masks, formulas and reference data too', async () => {
  const office = await openOffice();
  await office.load(
    'vendors',
    `${VENDORS}\n700000001,0,=HYPERLINK(1),1 ELM,BOSTON,MA,2134-0001,1234567\n`,
  );
  await office.load(
    'tables',
    'table_id,code,title,reference_data\n35,101,SALES,  AB\n55,AB,RETAIL,\n',
  );
  await office.load('holidays', 'date,title\n1/1/2027,NEW YEAR\n');
  const exported = {};
  for (const table of importedTables) {
    const desk = await deskOf(
      office.books,
      table.changes.includes('administer') ? 'ADMIN' : 'CENTRAL1',
    );
    exported[table.name] = '';
    await exportTable(operatorDesk(office.books), table, async ({ columns, rows }) => {
      const writer = tableWriter('csv', columns);
      exported[table.name] = writer.start + writer.page(rows);
    });
    const request = {
      file: scratchFile(exported[table.name]),
      report: (_, finding) => expect.fail(finding.message),
    };
    expect((await runImport(desk, tableFile(table), request)).summary).toContain(
      '0 new, 0 changed',
    );
  }
  expect(exported.vendors).toContain(
    "700000001,00,'=HYPERLINK(1),,1 ELM,BOSTON,MA,02134,0001,,*****4567,",
  );
  expect(exported.tables).toContain('35,,00,0101,SALES,__AB,A,,');
  expect(
    (await office.load('budgets', (await office.greenbar('export', 'budgets')).stdout)).stdout,
  ).toBe('Imported 0 batches, 0 lines, 0.00.\n');

  const lines = (await office.greenbar('export', 'lines', '--user', 'CLERKK')).stdout;
  expect(
    (await office.load('batch', lines.replaceAll(/,90(\d),/g, ',50$1,'), 'CLERKK')).stdout,
  ).toContain('3 batches, 11 lines');
});

test('a table file is all or nothing, lists every fault, and repeats no secret', async () => {
  const office = await openOffice();
  const before = [(await office.greenbar('export', 'vendors')).stdout, await office.rows('audit')];
  const good = Array.from(
    { length: 1100 },
    (_, at) => `7000${10000 + at},00,V${at},${at} ELM,HAYS,KS,67601,`,
  );
  const bad = [
    good[0],
    '700000002,00,,1 OAK,HAYS,KS,67601,',
    '700000003,00,X,2 OAK,HAYS,KANSAS,67601,1234567890',
    '700000004,00,Y,3 OAK,HAYS,KS,67601,9.87654E+08',
  ];
  const { status, stderr } = await office.load('vendors', [VENDORS, ...good, ...bad].join('\n'));
  expect(stderr.replaceAll(/^.*?\.csv, /gm, '').split('\n')).toEqual([
    'line 1102, column vendor_sfx: THIS RECORD IS ALSO ON LINE 2',
    'line 1103, column name: REQUIRED',
    'line 1104, column state: MUST BE TWO LETTERS',
    'line 1104, column tax_id: MUST BE NINE DIGITS',
    'line 1105, column tax_id: IT HAS LOST DIGITS IN A SPREADSHEET; FORMAT THE COLUMN AS TEXT',
    'greenbar: Nothing was imported. Correct the 5 faults above and try again.',
    '',
  ]);
  const file = [VENDORS, ...good].join('\n');
  expect((await office.load('vendors', file, 'CENTRAL1', '--dry-run')).stdout).toContain(
    'Would import 1100 records: 1100 new',
  );
  expect([
    status,
    (await office.greenbar('export', 'vendors')).stdout,
    await office.rows('audit'),
  ]).toEqual([1, ...before]);
  const twice = await Promise.all([office.load('vendors', file), office.load('vendors', file)]);
  expect(twice.map((run) => run.stderr.includes('was already imported')).sort()).toEqual([
    false,
    true,
  ]);
});

test('a budget file makes a held batch of the differences, from a workbook too', async () => {
  const office = await openOffice();
  const sheet = [
    ['Budget'],
    ['Agency', 'Fund', 'Budget Unit', 'Amount'],
    [173, 1000, 999, 800],
    [173, 2295, 2100, 50000000.25],
  ];
  expect((await office.load('budgets', workbook({ Sheet1: sheet }), 'CLERK1')).stdout).toBe(
    'Imported 1 batch, 2 lines, 200.25, held for release.\n',
  );
  const again = 'agency,fund,index,amount\n173,1000,999,900\n';
  expect((await office.load('budgets', again, 'CLERK1')).stdout).toContain('1 line, 100.00');
  for (const batchNo of ['700', '701']) await office.releaseAndPost('1', batchNo);
  expect(await office.report('BUDGET', { agency: '173' })).toMatchObject([
    {},
    { budget: '900.00' },
    { budget: '50000000.25' },
  ]);

  const faulty =
    'agency,fund,index,amount\n173,1000,0510,5\n173,1000,0520,5\n173,2295,0510,5\n173,1000,0999,(5)\n9990,001,011,5\n';
  expect(
    (await office.load('budgets', faulty, 'CLERK1')).stderr.match(/line \d, column \w+: \w+ \w+/g),
  ).toEqual([
    'line 2, column amount: E51 EXCEEDS',
    'line 3, column amount: BUDGET UNIT',
    'line 4, column index: NO ACTIVE',
    'line 5, column amount: A BUDGET',
    'line 6, column agency: 9990 IS',
  ]);
});

test('opening balances must balance in each fund, post as given, and are taken once', async () => {
  const office = await openOffice();
  const file = (cash, account = '1215') =>
    `agency,fund,gl_account,amount,index,pca,object,revenue_object\n173,2295,70,${cash},,,,\n173,2295,${account},(12.00),,,,\n173,2295,3500,30,2180,96000,3710,\n173,2295,3100,50.00-,,,,2040\n173,2295,2900,-68,,,,\n`;
  expect((await office.load('balances', file('101'), 'CLERK1')).stderr).toContain(
    'line 6, column amount: FUND 2295 HAS 1.00 MORE IN DEBITS THAN CREDITS',
  );
  expect((await office.load('balances', file('100', '1211'), 'CLERK1')).stderr).toContain(
    'line 3, column gl_account: E12',
  );
  await office.load('balances', file('100'), 'CLERK1');
  await office.releaseAndPost('5', '700');
  const opening = (await office.rows('journal')).filter((row) => row.doc_no.startsWith('OB'));
  expect(netByAccount(opening)).toEqual({
    '0070': 10000,
    1215: -1200,
    3500: 3000,
    3100: -5000,
    2900: -6800,
  });
  expect(await office.rows('balances', { fund: '2295', gl_account: '2900' })).toMatchObject([
    { amount: '-68.00' },
  ]);
  expect((await office.load('balances', file('100.00'), 'CLERK1')).stderr).toContain(
    '2295 ALREADY HAS OPENING BALANCES',
  );
});

test('a file past the limits is refused before any of it is read as rows', async () => {
  const office = await openOffice();
  expect((await office.load('vendors', `${VENDORS}${'\n'.repeat(2_000_001)}`)).stderr).toContain(
    'more than 2,000,000 lines',
  );
  const huge = scratchFile(VENDORS);
  fs.truncateSync(huge, 501 * 1024 * 1024);
  expect((await office.greenbar('import', 'vendors', huge, '--user', 'CENTRAL1')).stderr).toContain(
    'larger than 500 MB',
  );
});

test('each template is a header that its import knows in full', async () => {
  const office = await openOffice();
  expect((await office.greenbar('template', 'holidays')).stdout).toBe('date,title,observed_by\n');
  expect((await office.greenbar('template', 'holidays', '--format', 'text')).stdout).toMatch(
    /observed_by +one of STATE, BANK, BOTH; blank means BOTH/,
  );
  expect((await office.greenbar('template', 'leave', '--format', 'text')).stdout).toContain(
    'must come in this order',
  );
  for (const kind of kinds.filter(
    ({ columns, positional }) => Object.keys(columns).length > 0 && !positional?.isLoose,
  )) {
    const rows = [];
    for await (const row of readRows(scratchFile(templateHeader(kind)), kind)) rows.push(row);
    expect(rows).toEqual([{ lineNo: 1, faults: [] }]);
  }
});
