import { expect, test } from 'vitest';
import { cents, detail, header, ID, importAfrs, releaseAfrs } from '../support/afrs.js';
import { openOffice } from '../support/office.js';

const OTHER = '9990261023FC0010A';
const PAYEE = {
  248: '',
  258: '',
  801: '01',
  313: 'JOSÉ MUÑOZ',
  345: '9 ELM ST',
  377: 'UNIT 2',
  409: 'REAR',
  441: 'YAKIMA',
  460: 'WA989011234',
};
const EVERYTHING = {
  ...{
    63: 'AAAAAACC',
    120: 'T2610',
    140: 'S',
    161: '07',
    173: '261102',
    193: 'B',
    234: 'U',
    260: '6001234567',
  },
  ...{
    272: 'S',
    286: '7S',
    288: 'THANK YOU',
    609: 'INVOICE-WITH-THIRTY-CHARACTERS20261001ACCOUNT 12',
    695: 'AGREEMENT-1ORD01',
  },
};
const RECORDS = [
  header(),
  detail(1, { ...PAYEE, ...EVERYTHING }),
  detail(7, { ...PAYEE, 49: '419', ...cents(456) }),
];

const exported = async (office, ...flags) =>
  office.greenbar('export', 'afrs', '--batch-type', 'FB', ...flags);
const batches = async (office) =>
  (await office.rows('batches', { origin: 'FT' })).map((row) =>
    [row.batch_type, row.status, row.count, row.amount].join(' '),
  );

// Code page 037, for the characters that the records use.
const EBCDIC = Object.fromEntries([
  ...[
    ['ABCDEFGHI', 0xc1],
    ['JKLMNOPQR', 0xd1],
    ['STUVWXYZ', 0xe2],
    ['0123456789', 0xf0],
  ].flatMap(([letters, first]) => [...letters].map((letter, at) => [letter, first + at])),
  ...Object.entries({ ' ': 0x40, '-': 0x60, É: 0x71, Ñ: 0x69, '\n': 0x15 }),
]);
const ebcdic = (text) => Buffer.from([...text].map((letter) => EBCDIC[letter]));

test.each([
  ['LF', RECORDS.join('\n')],
  ['CR LF and Ctrl-Z', `${RECORDS.join('\r\n')}\r\n\x1a`],
  ['no line ends', Buffer.from(RECORDS.join(''), 'latin1')],
  [
    'trimmed blanks and a blank line',
    `${RECORDS.map((record) => record.trimEnd()).join('\r\n\r\n')}\r\n`,
  ],
  ['EBCDIC', ebcdic(RECORDS.join(''))],
  ['EBCDIC with line ends', ebcdic(RECORDS.map((record) => `${record.trimEnd()}\n`).join(''))],
])('a file with %s lands, and exports as it came', async (_, content) => {
  const office = await openOffice();
  expect(await importAfrs(office, content)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('1 batch, 2 lines, 5.79 (1 line in error)'),
  });
  expect(await batches(office)).toEqual(['FB E 2 5.79']);
  expect((await exported(office)).bytes.toString('latin1')).toBe(`${RECORDS.join('\n')}\n`);
  expect((await exported(office, '--ebcdic')).bytes).toEqual(ebcdic(RECORDS.join('')));
});

test('export then import gives the same batch, even after it has posted in part', async () => {
  const office = await openOffice();
  await importAfrs(office, [...RECORDS, detail(8, { 38: 'SHARED01', ...cents(300) })]);
  await releaseAfrs(office, 'FB 081', 'CENTRAL1');
  await office.cycle();
  const { bytes } = await exported(office);
  const other = await openOffice();
  await importAfrs(other, bytes);
  expect(await batches(other)).toEqual(['FB E 5 8.79']);
  expect((await exported(other)).bytes).toEqual(bytes);
});

test('a missing header or a duplicate batch is rejected on DWP8001, and the rest land', async () => {
  const office = await openOffice();
  const file = [
    header(),
    detail(1),
    detail(1, cents(500), OTHER),
    header(),
    detail(1, cents(700)),
    header('9990261023AA9020A'),
    detail(1, {}, '9990261023AA9020A'),
  ];
  expect((await importAfrs(office, file, 'CLERK9', '--dry-run')).stdout).toContain(
    'Nothing was changed',
  );
  expect(await office.report('DWP8001')).toEqual([]);
  expect(await importAfrs(office, file)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('3 batches were rejected'),
  });
  expect(await batches(office)).toEqual(['FB H 1 1.23']);
  expect(
    (await office.report('DWP8001')).map((row) => [row.batch, row.amount, row.reason].join()),
  ).toEqual([
    '261023 FC 001,5.00,MISSING BATCH HEADER',
    '261023 FB 081,7.00,DUPLICATE BATCH: ALSO ON LINE 1',
    '261023 AA 902,1.23,DUPLICATE BATCH: ALREADY IN THE BOOKS',
  ]);
  expect(await importAfrs(office, file)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Nothing was imported: 4 batches were rejected'),
  });
  expect(await batches(office)).toHaveLength(1);
});

test('a batch for a closed month lands in error', async () => {
  const office = await openOffice();
  const id = '9990141114FB0810A';
  await importAfrs(office, [`${id}000001517`, detail(1, { 28: '15', 30: '17', 32: '12' }, id)]);
  expect(await office.report('DWP8002', { agency: '9990' })).toContainEqual(
    expect.objectContaining({ code: 'E20' }),
  );
});

test('a record that cannot be read or stored is named by line and position, and nothing lands', async () => {
  const office = await openOffice();
  for (const [record, message] of [
    [
      detail(2, { 180: '00000000001.2' }),
      'line 3, column amount: POSITIONS 180-192 MUST BE DIGITS',
    ],
    [detail(2).slice(0, 188), 'THE RECORD IS CUT SHORT'],
    [detail(2, { 147: '261332' }), 'column doc_date: POSITIONS 147-152 MUST BE A DATE AS YYMMDD'],
    [detail(2, cents(0)), 'line 3, column amount: E06'],
    [detail(1), 'SEQUENCE NUMBER 1 IS ALREADY IN THIS BATCH'],
    [detail(2, { 32: '31' }), 'column posting_month: MUST BE A FISCAL MONTH'],
    [detail(2, { 34: '9991' }), "E05 MUST BE THE BATCH'S AGENCY"],
    [detail(2, { 288: '\x1b[2J' }), 'POSITIONS 288-312 MUST BE TEXT, WITH NO CONTROL CHARACTERS'],
    [header(ID.replace('9990', '173 ')), '173 IS NOT AN AFRS AGENCY THAT CLERK9 WORKS IN'],
    ['agency,batch_date', 'line 3, column batch_date: POSITIONS 5-10'],
  ]) {
    expect(await importAfrs(office, [header(), detail(1), record])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  }
  expect([await batches(office), await office.report('DWP8001')]).toEqual([[], []]);
});
