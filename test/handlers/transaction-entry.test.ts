import { expect, test } from 'vitest';
import { doc, ENCUMBERED, openOffice, typing, VOUCHER } from '../support/office.js';

const WRITTEN = 'TRANSACTION SUCCESSFULLY WRITTEN';

async function atEntry(header = {}) {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('001', header);
  const count = async () => (await office.rows('batches', { batch_no: '001' }))[0].count;
  return { office, clerk, count };
}

test('each edit blocks the save, names its field and keeps what was typed', async () => {
  const { clerk, count } = await atEntry();
  const edits = [
    [{ 'DOC-DATE': '' }, 'docDate', 'E01 DOC-DATE: REQUIRED'],
    [{ 'CUR-DOC/SFX': ['', '01'] }, 'docNo', 'E01 CUR-DOC/SFX: REQUIRED'],
    [{ ...ENCUMBERED, RVS: 'R' }, 'reverse', 'E02 RVS: CODE 704 ONLY PAYS'],
    [{ 'REV-SUB-OBJ/DET': '2040' }, 'revenueObject', 'E02'],
    [{ 'REF-DOC/SFX': 'B0024445' }, 'refDoc', 'E02'],
    [{ 'FUND/DET': '9999' }, 'fund', 'E03 FUND/DET: 9999 IS NOT ON FILE'],
    [{ INDEX: '1234' }, 'index', 'E03'],
    [{ PCA: '11111' }, 'pca', 'E03'],
    [{ 'EXP-SUB-OBJ/DET': '1111' }, 'object', 'E03'],
    [{ 'GRANT/PH': '777777' }, 'grantNo', 'E03'],
    [{ AGY: 'AAA' }, 'agency', "E05 AGY: MUST BE THE BATCH'S AGENCY, 173"],
    [{ AMOUNT: '0' }, 'amount', 'E06'],
    [{ AMOUNT: '10000000000' }, 'amount', 'E06 AMOUNT: AT MOST 9,999,999,999.99'],
    [{ AMOUNT: '-5.00' }, 'amount', 'WITH NO SIGN'],
    [{ AMOUNT: '1.005' }, 'amount', 'AT MOST 2 DECIMALS'],
    [{ 'TRANS-CODE': '999' }, 'transCode', 'E10'],
    [{ 'TRANS-CODE': '891' }, 'transCode', 'E11 TRANS-CODE: 891 IS NOT ALLOWED IN BATCH TYPE 4'],
    [{ 'TRANS-CODE': '380' }, 'transCode', 'E11'],
    [{ 'FUND/DET': '2295' }, 'fund', 'EA6 FUND/DET: FUND INVALID FOR APPN INDEX'],
    [{ 'EFF-DATE': '083126' }, 'effectiveDate', 'E20'],
    [{ BFY: '28' }, 'bfy', 'E21'],
    [
      { 'VEND-NO': ['112233445', '07'] },
      'vendorNo',
      'E30 VEND-NO: VENDOR 112233445 07 IS NOT ON FILE',
    ],
    [{ 'VEND-NO': ['900000109', '02'] }, 'vendorNo', 'E31'],
    [{ PI: 'X' }, 'paymentIndicator', 'E32'],
    [{ 'WARR-NO': '219000001' }, 'warrantNo', 'E33'],
    [{ 'DISB-METH': 'M', 'WARR-NO': '210000050' }, 'warrantNo', 'E33'],
    [{ ...ENCUMBERED, MOD: '' }, 'modifier', 'E01 MOD: REQUIRED'],
    [{ ...ENCUMBERED, 'REF-DOC/SFX': ['B0024445', '09'] }, 'refDoc', 'E40'],
    [{ ...ENCUMBERED, 'TRANS-CODE': '705' }, 'transCode', 'E42'],
    [{ ...ENCUMBERED, INDEX: '0999' }, 'index', 'E42'],
    [{ ...ENCUMBERED, 'VEND-NO': ['112233445', '00'] }, 'vendorNo', 'E42'],
    [
      { ...ENCUMBERED, AMOUNT: '500.01' },
      'amount',
      'E43 AMOUNT: EXCEEDS THE ENCUMBRANCE BALANCE OF 500.00',
    ],
    [{ BFY: '20' }, 'bfy', 'E50'],
    [
      { INDEX: '0999', AMOUNT: '1000.01' },
      'amount',
      'E51 AMOUNT: EXCEEDS THE BUDGET; 1,000.00 IS AVAILABLE',
    ],
    [{ 'FD-OVRD': 'W' }, 'fundOverride', 'CLERK1 MAY NOT OVERRIDE'],
  ];
  for (const [change, field, message] of edits) {
    await clerk.press('CLEAR');
    expect(await clerk.keyLine({ 'INV-DESC': 'KEPT', ...change })).toContain(message);
    expect([clerk.redFields, clerk.cursorField, clerk.field('invoiceDescription')]).toEqual([
      [field],
      field,
      'KEPT',
    ]);
  }
  expect(await count()).toBe(0);
});

test('all the fields in error turn red, and the cursor goes to the first', async () => {
  const { clerk } = await atEntry();
  await clerk.keyLine({ 'VEND-NO': ['1', '00'], PCA: '1', 'DOC-DATE': '' });
  expect([clerk.redFields, clerk.cursorField]).toEqual([['docDate', 'pca', 'vendorNo'], 'docDate']);
});

test('Enter saves and clears; PF1 saves and keeps all but the amount; DOC TOTAL runs by voucher', async () => {
  const { clerk, count } = await atEntry();
  expect(await clerk.keyLine({}, 'PF1')).toContain('DOC TOTAL : 0000000100.00');
  expect([clerk.field('pca'), clerk.field('amount')]).toEqual(['85010', '']);
  expect(await clerk.press('PF1')).toContain('E06');
  expect(await clerk.press('PF1', { AMOUNT: '0.10' })).toContain(
    'E08 CUR-DOC/SFX: V0000001 01 IS ALREADY IN THIS BATCH',
  );
  expect(await clerk.press('ENTER', doc(1, 2))).toContain('DOC TOTAL : 0000000100.10');
  expect([clerk.field('pca'), clerk.field('effectiveDate')]).toEqual(['', '102326']);
  expect(await clerk.keyLine({ ...doc(2), AMOUNT: '7' })).toMatch(
    /SEQ-NO 00004.*DOC TOTAL : 0000000007.00/,
  );
  expect(await count()).toBe(3);
});

test('PF5 brings in the funding and vendor of an encumbrance, and saves nothing', async () => {
  const { office, clerk, count } = await atEntry();
  const screen = await clerk.press('PF5', {
    'REF-DOC/SFX': ['B0024445', '02'],
    MOD: 'P',
    AMOUNT: '60.00',
  });
  expect(screen).toContain('VEND-NO: 481112223 00 NAME : MILLER OFFICE SUPPLIES');
  const keys = ['transCode', 'fund', 'index', 'pca', 'object', 'paymentIndicator', 'amount'];
  expect(keys.map(clerk.field)).toEqual(['704', '1000', '0520', '85000', '3710', 'A', '60.00']);
  expect([await count(), await office.encumbered()]).toEqual([0, '500.00']);
  expect(await clerk.press('PF5', { 'REF-DOC/SFX': 'B9999999' })).toContain('E40');
});

test('a trip to the vendor index leaves the typed values as they were, valid or not', async () => {
  const { clerk } = await atEntry();
  await clerk.run(`${typing({ ...VOUCHER, 'DOC-DATE': '9999' })}\ngoto 2A`);
  await clerk.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': 'miller' });
  await clerk.select('600 KANSAS', 'X', 'PF4');
  expect(['docDate', 'amount', 'vendorNo'].map(clerk.field)).toEqual([
    '9999',
    '100.00',
    '481112223',
  ]);
});

test('the vendor index pages on without repeating or skipping a vendor', async () => {
  const { clerk } = await atEntry();
  await clerk.goto('2A');
  const numbers = (screen) => screen.match(/ \w{8,11} \d{2,3} [01] /g);
  const pages = [
    numbers(await clerk.press('ENTER', { FUNCTION: 'R' })),
    numbers(await clerk.press('ENTER')),
  ];
  expect([pages.flat().length, new Set(pages.flat()).size]).toEqual([29, 29]);
  expect(await clerk.press('ENTER')).toContain('NO MORE VENDORS');
});

test('an invoice that is already entered asks once, and asks again if the line is changed', async () => {
  const { clerk, count } = await atEntry();
  await clerk.keyLine({ 'INV-NO': '1234' });
  expect(await clerk.keyLine({ ...doc(1, 2), 'INV-NO': '1234' })).toContain(WRITTEN);
  const warning = 'W01 INV-NO: INVOICE 1234 IS ALREADY ENTERED FOR THIS VENDOR, ON V0000001';
  expect(await clerk.keyLine({ ...doc(2), 'INV-NO': '1234' })).toContain(warning);
  expect(await clerk.press('ENTER', { AMOUNT: '99.00' })).toContain(warning);
  expect(await count()).toBe(2);
  expect(await clerk.press('ENTER')).toContain(WRITTEN);
  expect(
    await clerk.keyLine({ ...doc(3), 'INV-NO': '1234', 'VEND-NO': ['481112223', '00'] }),
  ).toContain(WRITTEN);
});

test('a voucher number from another batch asks once', async () => {
  const { clerk } = await atEntry();
  expect(await clerk.keyLine(doc(9000001))).toContain('W02');
  expect(await clerk.press('ENTER')).toContain(WRITTEN);
});

test('a saved line counts against the budget at once, to the last cent', async () => {
  const { office, clerk } = await atEntry();
  await clerk.keyLine({ INDEX: '0999', AMOUNT: '999.99' });
  expect(await clerk.keyLine({ ...doc(2), INDEX: '0999', AMOUNT: '0.02' })).toContain(
    '0.01 IS AVAILABLE',
  );
  expect(await clerk.press('ENTER', { AMOUNT: '0.01' })).toContain(WRITTEN);
  expect(await office.available('0999')).toBe('0.00');
});

test.each([
  ['budget', { INDEX: '0999', AMOUNT: '600.00' }],
  ['encumbrance', { ...ENCUMBERED, AMOUNT: '300.00' }],
])('of six clerks racing for the last of a %s, one gets it', async (_, line) => {
  const office = await openOffice();
  const clerks = await Promise.all([1, 2, 3, 4, 5, 6].map(() => office.signOn('CLERK1')));
  await Promise.all(clerks.map((clerk, at) => clerk.startBatch(`${at + 1}`)));
  const screens = await Promise.all(
    clerks.map((clerk, at) => clerk.keyLine({ ...line, ...doc(at + 1) })),
  );
  expect(screens.filter((screen) => screen.includes(WRITTEN))).toHaveLength(1);
  expect(screens.filter((screen) => screen.includes('EXCEEDS'))).toHaveLength(5);
});

test.each([
  { prefix: 'A', encumbered: '500.00', most: '500.00', over: '500.01' },
  { prefix: 'B', encumbered: '500.00', most: '550.00', over: '550.01' },
  { prefix: 'B', encumbered: '333.39', most: '366.72', over: '366.73' },
  { prefix: 'B', encumbered: '5000.00', most: '5100.00', over: '5100.01' },
  { prefix: 'C', encumbered: '100.00', most: '1099.00', over: '1099.01' },
  { prefix: 'C', encumbered: '5000.00', most: '14999.00', over: '14999.01' },
])(
  'a final payment on a $prefix encumbrance of $encumbered may be $most',
  async ({ prefix, encumbered, most, over }) => {
    const { office, clerk } = await atEntry();
    const number = [`${prefix}0000001`, '01'];
    await office.post('002', [{ 'TRANS-CODE': '891', 'CUR-DOC/SFX': number, AMOUNT: encumbered }], {
      'BATCH TYPE': '3',
    });
    const final = { 'TRANS-CODE': '704', 'REF-DOC/SFX': number, MOD: 'F' };
    expect(await clerk.keyLine({ ...final, AMOUNT: over })).toMatch(/E4[34] AMOUNT/);
    expect(await clerk.keyLine({ ...final, AMOUNT: most })).toContain(WRITTEN);
    expect(await clerk.keyLine({ ...final, ...doc(2), MOD: 'P', AMOUNT: '0.01' })).toContain('E41');
  },
);

test('a central user can overdraw a budget with FD-OVRD, and the line posts', async () => {
  const office = await openOffice();
  const central = await office.signOn('CENTRAL1');
  await central.keyBatch('001', [{ INDEX: '0999', AMOUNT: '1200.00', 'FD-OVRD': 'W' }], {
    AGENCY: '173',
  });
  await (await office.signOn('SUPER1')).act('R', '001');
  expect(await office.cycle()).toMatchObject({ linesInError: 0 });
  expect(await office.available('0999')).toBe('-200.00');
});

test('a refund goes to a one-time payee, whose name stays text', async () => {
  const office = await openOffice();
  const name = "O'NEIL {BOLD}; DROP TABLE LINES; --";
  const payee = {
    'VEND-NO': ['', ''],
    NAME: name,
    ADDR: '1 ELM ST',
    CITY: 'TOPEKA',
    STATE: 'KS',
    ZIP: '66601',
  };
  await office.post('001', [
    { 'TRANS-CODE': '717', 'EXP-SUB-OBJ/DET': '', 'REV-SUB-OBJ/DET': '2040', ...payee },
  ]);
  expect(await office.rows('payments', { doc_no: 'V0000001' })).toMatchObject([
    { payee: name, vendor_no: '' },
  ]);
});

test("a name typed over a vendor's does not change who is paid", async () => {
  const office = await openOffice();
  await office.post('001', [{ NAME: 'SOMEONE ELSE' }]);
  expect(await office.rows('payments', { doc_no: 'V0000001' })).toMatchObject([
    { payee: 'OFFICE MART' },
  ]);
});

test('leaving with a line unsaved says so, and the line is there on return', async () => {
  const { clerk } = await atEntry();
  expect(await clerk.keyLine({}, 'PF9')).toContain('THE LINE ON S505 IS NOT SAVED');
  await clerk.press('PF2');
  await clerk.press('PF2');
  await clerk.goto('505');
  expect(await clerk.press('ENTER')).toContain(WRITTEN);
});

test.each([
  ['CLERK1', {}, '1000'],
  ['CLERK1', { INDEX: '2180', PCA: '96000' }, '2295'],
  [
    'CLERKA',
    {
      'TRANS-CODE': '222',
      INDEX: '12200',
      PCA: ['14000', '6499'],
      'EXP-SUB-OBJ/DET': '6499',
      'VEND-NO': ['18600000002', '001'],
    },
    '1000',
  ],
])('a blank fund is taken from the index, for %s', async (userId, coding, fund) => {
  const clerk = await (await openOffice()).signOn(userId);
  await clerk.keyBatch('001', [{ 'FUND/DET': '', ...coding }]);
  await clerk.goto('S510');
  await clerk.select('V0000001', 'V');
  expect(clerk.screen).toContain(`FUND/DET : ${fund}`);
});
