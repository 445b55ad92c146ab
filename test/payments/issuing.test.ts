import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';
import { claim, paymentsOf, releaseClaims } from '../support/payments.js';

const amounts = async (office) => (await paymentsOf(office)).map(({ amount }) => Number(amount));
const receipt = (amount, more = {}) =>
  claim('R1', amount, '2000', {
    batch_type: '2',
    trans_code: '602',
    revenue_object: '2040',
    object: '',
    vendor_no: '',
    vendor_sfx: '',
    ...more,
  });
const onS041 = async (office, userId, docNo, method) =>
  (await office.at(userId, '41')).press('PF6', { ACTION: ['C', 'AAA', docNo, '27'], DMI: method });

test.each([
  ['RF', [1550]],
  ['R', [100, 50, 200, 300, 400, 500]],
  ['RD', [100, 50, 200, 300, 900]],
  ['RT', [150, 200, 300, 400, 500]],
])(
  "the manual's six lines under %s make warrants of %j, numbered in its order",
  async (pdt, expected) => {
    const office = await openOffice();
    const lines = [
      ['5', 500, '5000'],
      ['4', 400, '5000'],
      ['3', 300, '4000'],
      ['2', 200, '3000'],
      ['1', 50, '2000'],
      ['1', 100, '1000'],
    ];
    await releaseClaims(
      office,
      lines.map(([doc, amount, fund], before) =>
        claim(doc.repeat(8), amount, fund, { pdt, doc_sfx: before + 1 }),
      ),
    );
    await office.cycle();
    expect(await amounts(office)).toEqual(expected);
    const numbers = (await office.rows('payments', { bank: '21' })).map((row) =>
      Number(row.payment_no),
    );
    expect(numbers).toEqual(numbers.map((_, before) => 210000001 + before));
  },
);

test("AFIS's S500 and S505 have its keys and messages, and the header's terms carry to the lines", async () => {
  const office = await openOffice();
  const clerk = await office.at('CLERKA', '50');
  expect(
    await clerk.press('PF6', {
      'BATCH TYPE': ['4', '1'],
      'PAYMENT DIST TYPE': 'RF',
      'DISB METH IND': 'E',
    }),
  ).toMatch(/AFIS S505.*F1-HELP F3-END F4-INTERRUPT/);
  const line = {
    'DOC-DATE': '102326',
    'CUR-DOC/SFX': ['29611610', '1', '225'],
    'FUND/DET': '1000',
    INDEX: ['12200', '14000', '6499'],
    AMOUNT: '9281.25',
    'VEND-NO': ['18600000002', '1'],
  };
  expect(await clerk.press('PF6', line)).toContain(
    'DISB-METH: CLERKA MAY KEY ONLY METHODS H, X, M, R',
  );
  await clerk.press('PF6', { 'DISB-METH': 'R', INDEX: '99999' });
  expect(await clerk.press('PF1')).toMatch(
    /S090.*S505 PRE-ENC.*E03 99999 IS NOT ON FILE. A code is not on file.*INDEX: The index code/,
  );
  await clerk.press('PF3');
  await clerk.press('PF4', { 'LINK TO': 'S057' });
  expect(await clerk.press('PF4')).toContain('AMOUNT : 9281.25');
  expect(await clerk.press('PF13', { INDEX: '12200' })).toContain('Z01 RECORD SUCCESSFULLY ADDED');
  await clerk.press('PF6', { 'CUR-DOC/SFX': ['29611610', '2'], AMOUNT: '5931.25' });
  await (await office.signOn('SUPERA')).act('R', '001', { 'BATCH AGENCY': 'AAA' });
  await office.cycle();
  const [{ payment_no: number }] = await paymentsOf(office);
  await clerk.goto('44');
  expect(await clerk.press('ENTER', { 'PAYMENT NO': number })).toMatch(
    /COUNT: 00002 PAYMENT AMT: 15212.50 .* 6499 RF 9281.25/,
  );
});

test('each bank numbers its own warrants, without gaps', async () => {
  const office = await openOffice();
  const admin = await office.at('ADMIN', 'D55');
  expect(
    await admin.press('ENTER', {
      ACTION: ['A', '22', 'PAYROLL', '9999998', '123456789', '1', 'X'],
    }),
  ).toContain('WITH ITS CHECK DIGIT');
  expect(await admin.press('ENTER', { 'ROUTING NO': '123456780' })).toContain('ADDED');
  await office.load('agencies', 'code,name,profile,bank\nAAA,SAMPLE AGENCY,AFIS,22\n', 'ADMIN');
  await releaseClaims(office, [claim('1', 1), claim('2', 2)]);
  await office.cycle();
  expect(
    (await office.rows('payments', { issue_date: office.today })).map((row) => row.payment_no),
  ).toEqual(['210000007', '229999998', '229999999']);
  await releaseClaims(office, [claim('3', 3)], '002');
  await expect(office.cycle()).rejects.toThrow('The payment numbers of bank 22 have run out');
});

test('a document pays whole or waits, shows on DAFR3581, and pays by itself when cash arrives', async () => {
  const office = await openOffice();
  await releaseClaims(office, [receipt('49999900.00', { reverse: 'R' })]);
  const lines = [
    claim('A', 10),
    claim('A', 60, '2000', { doc_sfx: 2 }),
    claim('A', 41, '2000', { doc_sfx: 3 }),
    claim('B', 30, '2000'),
  ];
  await releaseClaims(office, lines);
  expect(await office.cycle()).toMatchObject({ linesAwaitingCash: 3 });
  expect(await amounts(office)).toEqual([30]);
  expect(
    (await office.report('DAFR3581')).map((row) => [row.doc_no, row.amount, row.short_of].join()),
  ).toEqual(['A,10.00,FUND 2000', 'A,60.00,FUND 2000', 'A,41.00,FUND 2000']);
  expect((await office.at('CLERKA', 'S057')).screen).toContain('2000 100.00 30.00 70.00 101.00');
  await releaseClaims(office, [receipt('30.99')], '002');
  await office.cycle();
  expect(await amounts(office)).toEqual([30]);
  await releaseClaims(office, [receipt('0.01')], '003');
  await office.cycle();
  expect([await amounts(office), await office.report('DAFR3581')]).toEqual([[30, 10, 101], []]);
});

test('a controlled grant needs its own cash, by phase if so set, unless W overrides it', async () => {
  const office = await openOffice();
  await office.load(
    'tables',
    'table_id,agency,code,title,reference_data\nGRNT,AAA,G1,WHOLE,G\nGRNT,AAA,G2,PHASED,P\nGRNT,AAA,G3,FREE,\n',
  );
  const on = (grant_no, grant_phase) => ({ grant_no, grant_phase });
  await releaseClaims(office, [
    receipt(50, on('G1', '01')),
    receipt(50, { ...on('G2', '01'), doc_sfx: 2 }),
  ]);
  await releaseClaims(office, [
    claim('A', 41, '2000', on('G1', '02')),
    claim('B', 42, '2000', on('G2', '02')),
    claim('C', 43, '2000', on('G3', '')),
  ]);
  await office.cycle();
  expect(await amounts(office)).toEqual([41, 43]);
  expect((await office.at('CLERKA', '63')).screen).toContain('2000 G1 02 0.00 41.00 41.00-');
  const central = await office.at('CENTRAL1', '42');
  expect(await central.press('ENTER', { AGENCY: ['AAA', '102326', '4', '1', '2'] })).toContain(
    'DOC NO/SFX: B 001',
  );
  expect(await central.press('PF6', { ACTION: 'C', 'FUND OVRD': 'W' })).toContain('Z02');
  await office.cycle();
  expect(await amounts(office)).toEqual([41, 43, 42]);
  expect(await office.report('OVERRIDES')).toMatchObject([
    { user_id: 'CENTRAL1', amount: '42.00' },
  ]);
});

test('S037 shows 100, then 599 for a part paid, then 600; S086 and S084 show the warrants', async () => {
  const office = await openOffice();
  await releaseClaims(office, [
    claim('20000360', 15),
    claim('20000360', 20, '1000', { doc_sfx: 2, due_date: '2026-12-01' }),
  ]);
  await office.cycle();
  const central = await office.at('CENTRAL1', '42');
  await central.press('ENTER', { AGENCY: ['AAA', '102326', '4', '1', '2'] });
  await central.press('ENTER', { ACTION: 'C', 'DUE DATE': '102726' });
  await office.cycleOn('2026-10-27');
  const clerk = await office.at('CLERKA', '37');
  expect(await clerk.press('ENTER', { 'DOC NO': '20000360' })).toMatch(
    /DOC AMT: 35.00.* 100 DOCUMENT ENTERED CLERKA 10.23.26 \S+ 599 .* 10.27.26 \S+ 600 FULLY PAID SYSTPAYM/,
  );
  const [first, second] = await paymentsOf(office);
  expect(await clerk.press('PF11')).toContain(`15.00 ${first.payment_no} 10/23/26 I`);
  await clerk.goto('84');
  expect(await clerk.select(second.payment_no, 'P')).toContain('AMOUNT: 20.00');
});

test('S041 holds and releases a claim, before or after it posts, but not for whoever keyed it', async () => {
  const office = await openOffice();
  const manual = claim('M', 3, '1000', { disbursement_method: 'M', warrant_no: '219000001' });
  await releaseClaims(
    office,
    [claim('A', 1), claim('B', 2, '1000', { disbursement_method: 'H' }), manual],
    '001',
    'CENTRAL1',
  );
  expect(await onS041(office, 'CENTRAL1', 'A', 'H')).toContain('Z02');
  expect(await onS041(office, 'CENTRAL2', 'M', 'R')).toContain(
    'A MANUAL PAYMENT CANNOT BE CHANGED',
  );
  expect(await onS041(office, 'CENTRAL2', 'A', 'M')).toContain('MUST BE H, R OR E');
  await office.cycle();
  expect(await onS041(office, 'CENTRAL1', 'B', 'R')).toContain('A SECOND PERSON MUST');
  expect(await onS041(office, 'CENTRAL2', 'B', 'R')).toContain('APPROVAL DATE: 10/23/26');
  await office.cycle();
  expect(await amounts(office)).toEqual([2, 3]);
  expect(await onS041(office, 'CENTRAL2', 'B', 'H')).toContain('IS NOT WAITING TO BE PAID');
});

test('the expedite run pays only method E, and only once between cycles', async () => {
  const office = await openOffice();
  const expedite = () => office.greenbar('cycle', '--expedite');
  await releaseClaims(office, [claim('30008663', '31194.51'), claim('B', 2), claim('C', 3)]);
  expect((await expedite()).stderr).toContain('No released claim has method E');
  await onS041(office, 'CENTRAL1', '30008663', 'E');
  expect((await expedite()).stdout).toContain('1 warrant issued');
  expect(await office.rows('batches', { status: 'R' })).toHaveLength(1);
  await onS041(office, 'CENTRAL1', 'B', 'E');
  expect(await expedite()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('only once between cycles'),
  });
  await office.cycle();
  expect(await amounts(office)).toEqual([31194.51, 2, 3]);
});

test("the registers and the transmittal total the manual's nine warrants at 126.00", async () => {
  const office = await openOffice();
  await releaseClaims(
    office,
    [0, 1, 2, 3, 4, 5, 6, 7, 8].map((each) => claim(`2354010${each}`, 10 + each)),
  );
  await office.cycle();
  expect(await office.report('DAFR3671', { agency: 'AAA' })).toMatchObject([
    { first_no: '210000008', last_no: '210000016', amount: '126.00' },
  ]);
  for (const id of ['DAFR3651', 'DAFR3701']) {
    expect((await office.greenbar('report', id, '--agency', 'AAA')).stdout).toMatch(
      /210000008 10\/23\/2026 1000 +23540100 [^]*AGENCY AAA TOTAL +126.00/,
    );
  }
});
