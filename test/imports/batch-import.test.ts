import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { BATCH_HEADER, batchCsv, importCsv } from '../support/command.js';
import { openOffice } from '../support/office.js';

const everything = (office) =>
  Promise.all(['batches', 'budgets', 'encumbrances', 'audit'].map((name) => office.rows(name)));

test('one file makes several held batches, with totals from their lines, counted against funds', async () => {
  const office = await openOffice();
  const encumbered = {
    trans_code: '704',
    ref_doc: 'B0024445',
    ref_sfx: '02',
    modifier: 'P',
    vendor_no: '481112223',
  };
  const file = batchCsv([
    { index: '0999' },
    { batch_no: '002', ...encumbered, amount: '60.00' },
    { amount: '0.10' },
  ]);
  expect(await importCsv(office, file)).toMatchObject({
    status: 0,
    stdout: 'Imported 2 batches, 3 lines, 160.10, held for release.\n',
  });
  expect(await office.rows('batches', { origin: 'FT' })).toMatchObject([
    {
      batch_no: '001',
      status: 'H',
      count: 2,
      entered_count: 2,
      amount: '100.10',
      entered_amount: '100.10',
    },
    { batch_no: '002', status: 'H', count: 1, amount: '60.00' },
  ]);
  expect([await office.available('0999'), await office.encumbered()]).toEqual(['900.00', '440.00']);
  expect((await office.rows('audit', { action: 'import lines' }))[0].origin).toMatch(/^os:\w+/);
  expect((await importCsv(office, file)).stderr).toContain(
    'already imported, as batch.csv, by CLERK1',
  );
  expect((await importCsv(office, file, 'CLERK1', '--again')).stderr).toContain(
    'line 2, column batch_no: DUPLICATE BATCH ID',
  );
});

test('every fault is listed in order by line and column, and nothing changes', async () => {
  const office = await openOffice();
  const before = await everything(office);
  const small = { index: '0999', amount: '600.00' };
  const rows = [
    small,
    small,
    { amount: '12.345' },
    { doc_date: '2026-02-30' },
    { fund: '9' },
    { agency: 'AAA' },
    { doc_no: 'V0000001' },
    { amount: '(5.00)' },
    { invoice_no: 'A\x1b[2J' },
    { doc_no: 'V123456789' },
    { batch_no: '' },
  ];
  const { status, stdout, stderr } = await importCsv(office, batchCsv(rows));
  expect(stderr.match(/line \d+, column \w+/g)).toEqual(
    [
      'amount',
      'amount',
      'doc_date',
      'fund',
      'agency',
      'doc_sfx',
      'amount',
      'invoice_no',
      'doc_no',
      'batch_no',
    ].map((column, at) => `line ${at + 3}, column ${column}`),
  );
  expect(stderr).toContain('E51 EXCEEDS THE BUDGET; 400.00 IS AVAILABLE');
  expect(stderr).not.toContain('\x1b');
  expect([status, stdout]).toEqual([1, '']);
  expect(await everything(office)).toEqual(before);
});

test('a dry run reports totals and warnings, and changes nothing', async () => {
  const office = await openOffice();
  const before = await everything(office);
  const run = await importCsv(
    office,
    batchCsv([{ invoice_no: '77', Remarks: 'RUSH' }, { invoice_no: '77' }]),
    'CLERK1',
    '--dry-run',
  );
  expect([run.status, run.stdout]).toEqual([
    0,
    'Would import 1 batch, 2 lines, 200.00. Nothing was changed.\n',
  ]);
  expect(run.stderr).toContain('line 1: warning: COLUMN "Remarks" IS NOT KNOWN, AND IS IGNORED');
  expect(run.stderr).toContain('line 3, column invoice_no: warning: W01');
  expect(await everything(office)).toEqual(before);
});

test.each([
  ['an auditor', batchCsv([{}]), 'AUDITOR', 'AUDITOR MAY NOT KEY'],
  ['an unknown user', batchCsv([{}]), 'NOBODY', 'There is no user NOBODY'],
  ["a clerk's override", batchCsv([{ fund_override: 'W' }]), 'CLERK1', 'CLERK1 MAY NOT OVERRIDE'],
  [
    'a misspelt column',
    batchCsv([{ due_dtae: '2026-12-01' }]),
    'CLERK1',
    '"due_dtae" is not known, but due_date is',
  ],
  ['an empty file', '', 'CLERK1', 'is empty'],
  ['a header alone', `${BATCH_HEADER}\n`, 'CLERK1', 'has no lines'],
  [
    'a missing column',
    batchCsv([{}]).replace('amount', 'amt'),
    'CLERK1',
    'column amount is missing',
  ],
  [
    'an unquoted comma',
    batchCsv([{ amount: '1,234.50' }]),
    'CLERK1',
    'line 2: CELL 16 HAS NO HEADING',
  ],
  ['an unclosed quote', batchCsv([{}, { amount: '"5' }, {}]), 'CLERK1', 'line 3: A QUOTE OPENS'],
  [
    'a file cut short',
    batchCsv([{}, { due_date: '2026-12-01' }]).slice(0, -12),
    'CLERK1',
    'line 3: THIS LINE HAS 15 CELLS',
  ],
  [
    'a batch too long',
    batchCsv(Array(10_000).fill({})),
    'CLERK1',
    'line 10001, column batch_no: A BATCH HOLDS AT MOST 9999',
  ],
])('%s is refused with its cause', async (_, content, user, cause) => {
  const office = await openOffice();
  const { status, stderr } = await importCsv(office, content, user);
  expect(stderr).toContain(cause);
  expect([status, await office.rows('batches', { origin: 'FT' })]).toEqual([1, []]);
});

const clean = batchCsv([{ amount: '1234.50', invoice_description: 'CAFÉ' }]);

test.each([
  ['a byte-order mark and CR LF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
  ['UTF-16 with tabs', iconv.encode(clean.replaceAll(',', '\t'), 'utf16le', { addBOM: true })],
  [
    'Windows-1252 with semicolons',
    iconv.encode(clean.replaceAll(',', ';').replace('1234.50', '1.234,50'), 'win1252'),
  ],
  [
    'a title, blank rows and tidy headings',
    `Vouchers, October\n\n${clean.replace('batch_date', ' Batch Date ')},,,\n\n`,
  ],
  [
    "a spreadsheet's numbers and dates",
    clean
      .replace('001', '1')
      .replace(',01,', ',1,')
      .replace('0520', '520')
      .replace(',00,', ',0,')
      .replaceAll('2026-10-23', '10/23/2026')
      .replace('1234.50', '"$1,234.50"'),
  ],
])('a file with %s reads the same', async (_, content) => {
  const office = await openOffice();
  expect((await importCsv(office, content)).stderr).toBe('');
  const [{ line }] = await office.db.query(`
    select concat_ws(' ', batch_date, batch_no, doc_sfx, index, amount, vendor_sfx, invoice_description) as line
    from lines join batches b on b.id = batch_id where origin = 'FT'`);
  expect(line).toBe('2026-10-23 001 01 0520 1234.50 00 CAFÉ');
});

test.each([
  ['two encodings', Buffer.concat([Buffer.from(clean), Buffer.from([0xeb, 0x0a])])],
  ['another code page', iconv.encode(clean.replace(/caf./i, 'БУМАГА'), 'win1251')],
])('a file in %s is refused, not garbled', async (_, content) => {
  const { stderr } = await importCsv(await openOffice(), content);
  expect(stderr).toContain('is not all UTF-8, and line 2 is not Windows-1252');
});

test('exports start with their fixed columns, and text in them never becomes a formula', async () => {
  const office = await openOffice();
  await office.db.query(`update vendors set name = '=SUM(1,"2")' where vendor_no = '112233445'`);
  await office.post('001', [{}]);
  const exported = async (...args) => (await office.greenbar('export', ...args)).stdout;
  expect(await exported('batches')).toMatch(
    /^agency,batch_date,batch_type,batch_no,status,count,amount,/,
  );
  expect(await exported('encumbrances')).toMatch(/^agency,doc_no,doc_sfx,balance,/);
  expect(await exported('journal')).toMatch(
    /^agency,doc_no,trans_code,fund,gl_account,amount,effective_date,.*,1211,-100.00,/s,
  );
  const payments = await exported('payments');
  expect(payments).toMatch(
    /^payment_no,agency,status,vendor_no,payee,amount,issue_date,expiry_date,doc_no,/,
  );
  expect(payments).toContain(`"'=SUM(1,""2"")",100.00`);
  expect(JSON.parse(await exported('payments', '--format', 'json'))).toContainEqual(
    expect.objectContaining({ payee: '=SUM(1,"2")', amount: '100.00' }),
  );
});
