import { expect, test } from 'vitest';
import {
  balances,
  certify,
  check,
  detail,
  encumbrance,
  keyIn,
  LANDLORD,
  paidTo,
  processed,
  submit,
  SUPPLIES,
  warrant,
} from '../support/aksas.js';
import { openOffice } from '../support/office.js';

const draw = (itemNo, itemLine, fli = '') => ({ itemType: 'EN', itemNo, itemLine, fli });

test("the manual's spread is keyed from the menus, certified by a second person and encumbered", async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERKK');
  await clerk.press('ENTER', { SELECTION: 'DS' });
  await clerk.press('ENTER', { 'BATCH TYPE': 'F' });
  expect(await clerk.press('ENTER', { SELECTION: ['EN', 'A'] })).toContain(
    'FDE 110-10: ADD ENCUMBERED EXPENDITURE',
  );
  const fins = [25, 50, 25].map((nmr) => ({ ...SUPPLIES, nmr }));
  expect(
    await keyIn(clerk, {
      number: '0270001',
      amount: '1262.75',
      spread: 'Y',
      denominator: 100,
      long1: 'PAPER AND TONER FOR THE YEAR',
      fins,
    }),
  ).toContain('NO ONLINE ERRORS TO DISPLAY');
  expect(await clerk.press('PF5')).toMatch(
    /SOURCE RD CODE 01230 .*\(Y\/N\) N .* SHORT PAPER AND TONER FOR .* 1 315.68 27 02010100 .* 2 631.38/,
  );
  await clerk.press('ENTER');
  const [, batch] = /TRANSACTION B (\d+) S 0001 HAS BEEN SUBMITTED/.exec(
    await clerk.press('ENTER'),
  );
  expect(await clerk.goto('DC')).not.toContain(batch);
  expect(await clerk.act('R', '001', { 'BATCH AGENCY': '02', 'BATCH TYPE': 'F' })).toContain(
    'A SECOND PERSON',
  );
  await certify(office, batch);
  await office.cycle();
  expect(await balances(office, '0270001')).toEqual(['315.68', '631.38', '315.69']);
  expect(await office.entriesOf('0270001')).toEqual({ 4300: 126275, 2735: -126275 });
  expect(await detail(office, 'EN', '0270001')).toMatch(
    new RegExp(`CURRENT BALANCE 1,262.75 .* 17 SRD 01230 18 OD ${batch}0001`),
  );
  expect(await office.report('FTP')).toMatchObject([
    { code: '110-10', item_no: '0270001', status: 'PROCESSED' },
  ]);
});

test('warrants liquidate by line, by each rule, fully, and beyond the balance', async () => {
  const office = await openOffice();
  await processed(
    office,
    encumbrance('0270001', [100, 200, 300]),
    encumbrance('0270002', [90, 160, 200], { liquidationRule: 'NB' }),
    encumbrance('0270003', [100, 200, 300], { liquidationRule: 'PL' }),
    encumbrance('0270004', [120, 240, 240], {
      liquidationRule: 'FR',
      denominator: 100,
      fins: [
        [120, 20],
        [240, 40],
        [240, 40],
      ].map(([amount, nmr]) => ({ ...SUPPLIES, amount, nmr })),
    }),
  );
  const clerk = await office.signOn('CLERKK');
  expect(await check(clerk, ...warrant(150, draw('0270001', 999)))).toContain('HAS LIQ RULE LN');
  expect(await check(clerk, ...warrant(150, draw('0270001', 1)))).toContain(
    'FIN 1 AMOUNT: EXCEEDS THE 100.00',
  );
  expect(await check(clerk, ...warrant(150, draw('0270001', 4)))).toContain('HAS NO LINE 4');
  await processed(
    office,
    warrant(150, draw('0270001', 2)),
    ...['2', '3', '4'].map((n) => warrant(150, draw(`027000${n}`, 999))),
  );
  expect(
    await Promise.all(['1', '2', '3', '4'].map((n) => balances(office, `027000${n}`))),
  ).toEqual([
    ['100.00', '50.00', '300.00'],
    ['60.00', '106.66', '133.34'],
    ['75.00', '150.00', '225.00'],
    ['90.00', '180.00', '180.00'],
  ]);
  await processed(
    office,
    warrant(10, draw('0270001', 3, 'Y')),
    warrant(130, draw('0270001', 1, 'O')),
    warrant(0.01, draw('0270002', 999, 'Y')),
    warrant(500, draw('0270004', 999, 'O')),
  );
  expect(await balances(office, '0270001')).toEqual(['0.00', '50.00', '0.00']);
  for (const number of ['0270002', '0270004'])
    expect(await balances(office, number)).toEqual(['0.00', '0.00', '0.00']);
  expect((await paidTo(office, 'HAR20417')).map((row) => row.amount)).toEqual([
    '150.00',
    '150.00',
    '150.00',
    '150.00',
    '10.00',
    '130.00',
    '0.01',
    '500.00',
  ]);
  // 1,240.01 is paid, 500.00 is still encumbered, and the demo has a voucher of 164.90.
  expect(
    await office.rows('budgets', { agency: '02', bfy: 2027, budget_unit: '02010' }),
  ).toMatchObject([{ committed: '1904.91' }]);
});

test('a change adds to amounts, replaces references, and deletes only a line at zero', async () => {
  const office = await openOffice();
  const refs = [
    LANDLORD,
    { type: 'CN', number: 'C-1', amount: 5, date: '10012026', comments: 'FIRST' },
  ];
  await processed(office, encumbrance('0270001', [100, 200], { refs, long2: 'SECOND LINE' }));
  const clerk = await office.signOn('CLERKK');
  const change = (more) => check(clerk, '110-20', { number: '0270001', ...more });
  for (const [more, message] of [
    [{ fins: [{ action: 'D', line: 1 }] }, 'ONLY ONE AT ZERO CAN BE DELETED'],
    [
      { amount: 5, fins: [{ line: 1, amount: 5, acct: '72121' }] },
      'THE CODING OF LINE 1 CANNOT CHANGE',
    ],
    [{ amount: -101, fins: [{ line: 1, amount: -101 }] }, 'LINE 1 HAS ONLY 100.00 LEFT'],
    [{ amount: 6, fins: [{ line: 1, amount: 5 }] }, 'COME TO 5.00, AND MUST COME TO 6.00'],
    [{ long1: '*' }, 'THE FIRST LINE CANNOT BE DELETED'],
    [{ refs: [{ action: 'D', line: 18 }] }, '17 AND 18 CANNOT BE CHANGED'],
    [{ refs: [{ action: 'A', line: 2, type: 'CN', number: 1 }] }, 'LINE 2 IS IN USE'],
    [{ refs: [{ action: 'A', line: 181, type: 'CN', number: 1 }] }, 'FROM 1 TO 180'],
    [{ refs: [{ action: 'A', line: 3, ...LANDLORD }] }, 'PVN MAY BE USED ONLY ONCE'],
    [{ liquidationRule: 'FR' }, 'FR NEEDS A DENOMINATOR'],
    [{ number: '0270009' }, 'IS NOT ON THE OPEN ITEM FILE'],
  ])
    expect(await change(more)).toContain(message);
  expect(await check(clerk, ...encumbrance('0270001', [1]))).toContain('HAS ALREADY BEEN USED');

  await processed(office, [
    '110-20',
    {
      ...{ number: '0270001', amount: -25, long2: '*' },
      refs: [
        { action: 'D', line: 1 },
        { action: 'C', line: 2, amount: '999999999.99', date: '99999999', comments: '*' },
      ],
      fins: [
        { action: 'D', line: 1, amount: -100 },
        { line: 2, amount: 25 },
        { amount: 50, cc: '2030300', acct: '72121', lc: '2000001' },
      ],
    },
  ]);
  expect(await balances(office, '0270001')).toEqual(['0.00', '225.00', '50.00']);
  expect(await detail(office, 'EN', '0270001')).toMatch(
    /ADJUSTMENTS -25.00 .* SUPPLIES FIN .* BALANCE 2 27 .* 3 27 02030300 02100 02000001 72121 27 50.00 50.00 REF .* DATE 2 CN C-1 17 SRD/,
  );
  // A change of words alone has no lines, and still needs its certification.
  await processed(office, ['110-20', { number: '0270001', shortText: 'RENAMED' }]);
  expect(await detail(office, 'EN', '0270001')).toContain('RENAMED');
});

test('a transaction takes 180 financial lines and 178 references of its own', async () => {
  const office = await openOffice();
  const refs = Array.from({ length: 180 }, (_, at) =>
    at === 16 || at === 17 ? {} : { type: 'CN', number: `C${at + 1}` },
  );
  await processed(office, encumbrance('0270001', Array(180).fill(1), { refs }));
  expect(await balances(office, '0270001')).toEqual(Array(180).fill('1.00'));
  const listed = await (await office.at('CLERKK', 'IO')).fill('ENTER', { reference: 'C180' });
  expect(listed).toContain('0270001 SUPPLIES 180.00 180.00');
});

test('payables and receivables post, change and are paid, and only a retained item outlives its balance', async () => {
  const office = await openOffice();
  const item = (number, fin, more) => ({
    number,
    amount: 80,
    long1: 'OWED',
    fins: [{ ...fin, amount: 80 }],
    ...more,
  });
  await processed(
    office,
    ['120-10', item('0270001', SUPPLIES)],
    ['130-10', item('0270001', { cc: '02010100', acct: '2040' }, { retention: 'Y' })],
  );
  const payable = { itemType: 'PY', itemNo: '0270001', itemLine: 1 };
  const clerk = await office.signOn('CLERKK');
  expect(await check(clerk, ...warrant(50, payable))).toContain('310-10 LIQUIDATES ONLY TYPE EN');
  const batch = await submit(clerk, ...warrant(50, payable, { minor: 20 }));
  const decrease = (amount) => ({ number: '0270001', amount, fins: [{ line: 1, amount }] });
  expect(await check(clerk, '120-20', decrease(-31))).toContain('HAS ONLY 30.00 LEFT');
  await certify(office, batch);
  await processed(office, ['120-20', decrease(-30)], ['130-20', decrease(-80)]);
  const ledger = await office.rows('balances', { agency: '02', fund: '11100' });
  expect(
    ledger.filter(({ gl_account }) => /^(1215|0300|350.|3101)$/.test(gl_account)),
  ).toMatchObject([{ gl_account: '3500', amount: '50.00' }]);

  office.today = '2026-12-04';
  expect(await detail(office, 'PY', '0270001')).toContain(
    'LIQUIDATIONS 50.00 ADJUSTMENTS -30.00 CURRENT BALANCE 0.00',
  );
  office.today = '2026-12-05';
  expect(await detail(office, 'PY', '0270001')).toContain('IS NOT ON THE OPEN ITEM FILE');
  expect(await detail(office, 'RC', '0270001')).toContain('RETENTION YES');
  await office.cancel((await paidTo(office, 'HAR20417'))[0].doc_no);
  await office.cycle();
  expect(await detail(office, 'PY', '0270001')).toContain('CURRENT BALANCE 50.00');
});

test('a warning stops Enter and yields to PF3; an error yields to nothing, and is marked on the base screen', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERKK');
  const refs = [
    { type: 'PVN', number: 'ALA84921' },
    { type: 'INV', number: 'A-5530' },
  ];
  expect(await check(clerk, ...warrant(5, { ...SUPPLIES, cc: '1' }, { refs }))).toMatch(
    /REF 2 DATE: REQUIRED WITH INV .*FIN 1 CC: 00000001 IS NOT ON FILE/,
  );
  expect(await clerk.press('PF3')).not.toContain('SUBMITTED');
  await clerk.press('PF5');
  expect(clerk.redFields).toEqual(['refs.1.date', 'fins.0.cc']);
  expect(await clerk.press('PF1')).toContain('WILL NOT BE SAVED');
  expect(
    await clerk.fill('ENTER', { 'refs.1.date': '10012026', 'fins.0.cc': '02010100' }),
  ).toContain('WARNING W01');
  expect(await clerk.press('ENTER')).toContain('PRESS PF3 TO OVERRIDE');
  expect(await clerk.press('PF3')).toContain('HAS BEEN SUBMITTED');
  expect(await office.rows('batches', { batch_type: 'F' })).toMatchObject([
    { count: 1, amount: '5.00' },
  ]);
});

test('a temporary vendor is paid net of a credit, on its print date', async () => {
  const office = await openOffice();
  const payee = {
    payeeName: 'A WITNESS',
    address: '1 PIER',
    city: 'SITKA',
    state: 'AK',
    zip: '99835',
    dateDue: '10262026',
  };
  await processed(office, [
    '310-10',
    {
      amount: 70,
      ...payee,
      refs: [{ type: 'PVN', number: 'ADM99999' }],
      fins: [
        { ...SUPPLIES, amount: 100 },
        { ...SUPPLIES, amount: -30 },
      ],
    },
  ]);
  expect(await office.rows('payments', { payee: 'A WITNESS' })).toEqual([]);
  await office.cycleOn('2026-10-26');
  expect(await office.rows('payments', { payee: 'A WITNESS' })).toMatchObject([
    { amount: '70.00' },
  ]);
});

test('RD codes say who may record a transaction, and an additional one holds up its certification', async () => {
  const office = await openOffice();
  expect(
    await office.load(
      'rd-codes',
      'code,holder,transactions\n500,CLERK1,110-20\n1230,CLERKK,310\n',
      'ADMIN',
    ),
  ).toMatchObject({ status: 0 });
  const clerk = await office.signOn('CLERKK');
  expect(await check(clerk, ...encumbrance('0270001', [5]))).toContain(
    'RD 01230 IS NOT AUTHORIZED FOR 110-10',
  );
  expect(await check(clerk, ...warrant(5, SUPPLIES, { authRd: '1230' }))).toContain(
    'ANOTHER PERSON',
  );
  const batch = await submit(
    clerk,
    ...encumbrance('0270001', [5], { sourceRd: '1231', authRd: '500' }),
  );
  const certifying = async () => (await office.at('SUPERK', 'DC')).select(batch, 'C');
  const authorizing = async () => (await office.at('CLERK1', 'DA')).select(batch, 'A');
  expect(await certifying()).toContain('RD 00500 MUST FIRST AUTHORIZE');
  expect(await (await office.at('CLERK1', 'DA')).select(batch, 'V')).toContain(
    'ENC EXP NUMBER 0270001',
  );
  expect(await authorizing()).toContain('HAS BEEN AUTHORIZED');

  await clerk.goto('DM');
  await clerk.select(batch, 'V');
  await clerk.select('110-10', 'C');
  await clerk.fill('ENTER', { amount: 6, 'fins.0.amount': 6 });
  expect(await clerk.press('ENTER')).toContain('6.00 AWAITS 00500');
  expect(await certifying()).toContain('MUST FIRST AUTHORIZE');
  await authorizing();
  expect(await certifying()).toContain('HAS BEEN CERTIFIED');
  await office.cycle();
  expect(await balances(office, '0270001')).toEqual(['6.00']);
});

test('its lines change only with it, and what the cycle refuses comes back with its errors', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERKK');
  await submit(clerk, ...warrant(5, { ...SUPPLIES, acct: '72121' }));
  const batch = await submit(clerk, ...warrant(7, SUPPLIES));
  await clerk.recall('001', { 'BATCH TYPE': 'F' });
  await clerk.select('7.00', 'D');
  expect(await clerk.press('ENTER')).toContain('CHANGE IT ON DM');
  await certify(office, batch);
  await office.db.query("update descriptors set active = false where code = '72121'");
  expect(await office.cycle()).toMatchObject({ linesInError: 1 });
  expect((await paidTo(office, 'HAR20417')).map((row) => row.amount)).toEqual(['7.00']);
  await clerk.goto('DM');
  await clerk.select('IN ERROR', 'V');
  await clerk.select('310-10', 'C');
  expect(await clerk.press('PF4')).toContain('E04 FINANCIAL LINES: 72121 IS RETIRED');
  await clerk.goto('DM');
  expect(await clerk.select('IN ERROR', 'D')).toContain('WILL BE DELETED');
  expect(await clerk.press('ENTER')).toContain('THE BATCH HAS BEEN DELETED');
});

test('P and A post to the old year in its two months of grace, and F waits for the new', async () => {
  const office = await openOffice();
  office.today = '2027-06-28';
  const clerk = await office.at('CLERKK', 'DS');
  await clerk.press('ENTER', { 'EFFECTIVE DATE': '07022027' });
  expect(await check(clerk, ...encumbrance('0280001', [5]))).toContain('USE F');
  await certify(office, await submit(clerk, ...encumbrance('0280001', [5], { periodCode: 'F' })));
  await office.cycle();
  expect(await balances(office, '0280001')).toEqual([]);

  office.today = '2027-07-02';
  const later = await office.signOn('CLERKK');
  expect(await check(later, ...encumbrance('0270001', [5], { periodCode: 'A' }))).toContain(
    'A IS ONLY FOR A WARRANT',
  );
  await processed(
    office,
    warrant(9, SUPPLIES, { periodCode: 'A' }),
    encumbrance('0270001', [5], { periodCode: 'P' }),
  );
  expect(await office.rows('encumbrances', { agency: '02' })).toMatchObject([
    { bfy: 2027 },
    { bfy: 2028 },
  ]);
  expect(await office.rows('journal', { amount: '9.00', trans_code: '310' })).toMatchObject([
    { effective_date: '2027-06-30' },
  ]);
  office.today = '2027-09-01';
  expect(await check(later, ...warrant(9, SUPPLIES, { periodCode: 'P' }))).toContain(
    'ONLY FOR THE FIRST TWO MONTHS',
  );
});
