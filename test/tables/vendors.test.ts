import fs from 'node:fs';
import { expect, test } from 'vitest';
import { doc, openOffice } from '../support/office.js';

// The weighted digits of 123456780 add up to 150, so it is a well-formed routing number.
const [TAX_ID, ACCOUNT, ROUTING] = ['987654321', '5550001112223', '123456780'];
const NEW = {
  ACTION: 'A',
  'VENDOR NO': '700000001',
  NAME: 'ACME TOOLS',
  ADDR: '9 ANVIL RD',
  CITY: ['HAYS', 'KS', '67601'],
};
const SECRETS = { 'TAX ID': '98-7654321', 'ROUTING NO': [ROUTING, ACCOUNT, 'C'] };

async function added(office, more = SECRETS) {
  const user = await office.at('CENTRAL1', '5200');
  expect(await user.press('PF6', { ...NEW, ...more })).toContain('SUCCESSFULLY ADDED');
  return user;
}

async function changeVendor(office, userId, changes) {
  const user = await office.at(userId, '5200');
  await user.press('PF6', { 'VENDOR NO': '112233445' });
  expect(await user.press('PF6', { ACTION: 'C', ...changes })).toContain('SUCCESSFULLY CHANGED');
}

async function everythingStored(office) {
  const tables = await office.db.query(
    "select tablename from pg_tables where schemaname = 'public'",
  );
  const texts = tables.map(({ tablename }) =>
    office.db.query(`select t::text from ${tablename} t`),
  );
  return JSON.stringify(await Promise.all(texts));
}

test('tax IDs and account numbers are stored nowhere in the clear, and are shown only to those entitled', async () => {
  const office = await openOffice();
  const user = await added(office);
  expect([user.field('taxId'), user.field('accountNo')]).toEqual(['*****4321', '*****2223']);
  expect(await user.press('PF5')).toMatch(new RegExp(`${TAX_ID} .* ${ACCOUNT}`));
  expect(await user.press('PF6', { ACTION: 'C' })).toContain('NOTHING HAS BEEN CHANGED');
  await user.press('PF6', { ADDR: '1000 WEST ST', ZIP: '66615' });
  await user.goto('2A');
  await user.session.park({ fields: {} });
  await (await office.at('CENTRAL2', '94')).run('press PF8\nselect VENDORS X\npress ENTER');

  const clerk = await office.at('CLERK1', '5200');
  expect(await clerk.press('PF6', { 'VENDOR NO': '700000001' })).toContain('*****4321');
  expect(await clerk.press('PF5')).toContain('CLERK1 MAY NOT SEE TAX IDS');
  const exported = async (...flags) =>
    (await office.greenbar('export', 'vendors', ...flags)).stdout;
  const masked = [
    await everythingStored(office),
    await exported(),
    await exported('--user', 'CLERK1'),
  ];
  for (const text of masked) expect(text).toContain('*****4321');
  expect(masked.join()).not.toMatch(/98-?7654321|5550001112223/);
  expect(await exported('--user', 'CENTRAL2')).toContain(
    `${TAX_ID},,${ROUTING},${ACCOUNT},C,A,PENDING`,
  );
  expect(
    (await office.rows('audit', { action: 'reveal' })).map(
      (row) => `${row.user_id} ${row.subject}`,
    ),
  ).toEqual(['CENTRAL1 vendor 700000001 00', 'CENTRAL2 export vendors']);

  // The parked screen comes back with stars, which keep what is on file.
  const resumed = await office.signOn('CENTRAL1');
  await resumed.press('ENTER');
  await resumed.press('PF4');
  await resumed.press('PF6', { ADDR: '10 ANVIL RD' });
  expect(await resumed.press('PF5')).toMatch(new RegExp(`10 ANVIL RD .* ${TAX_ID}`));
});

test('without the right key nothing is read or sealed, and other work goes on', async () => {
  const office = await openOffice();
  const user = await added(office);
  fs.rmSync(office.books.keyFile);
  expect(await user.press('PF5')).toContain('THE KEY TO TAX IDS AND ACCOUNTS IS MISSING');
  fs.writeFileSync(office.books.keyFile, Buffer.alloc(32).toString('base64'));
  expect(await user.press('PF6', { ACTION: 'C', 'TAX ID': '111111111' })).toContain(
    'IS NOT THE KEY OF THESE BOOKS',
  );
  expect(await user.press('PF6', { 'TAX ID': '*****4321', CITY: 'SALINA' })).toContain(
    'SUCCESSFULLY CHANGED',
  );
});

test('a faulty vendor is refused, and a likely duplicate draws a warning', async () => {
  const office = await openOffice();
  const user = await added(office);
  const other = { ...NEW, 'VENDOR NO': '700000002', NAME: 'OTHER', ADDR: '2 ELM' };
  for (const [changes, message] of [
    [{ 'VENDOR NO': '12345' }, 'VENDOR NO: MUST HAVE 8 OR 9 OR 10 OR 11 DIGITS'],
    [{ 'TAX ID': '12345' }, 'TAX ID: MUST BE NINE DIGITS'],
    [{ 'TAX ID': '*****4321' }, 'TAX ID: IS MASKED'],
    [{ 'ROUTING NO': ['123456789', '12345', 'C'] }, 'ITS CHECK DIGIT IS WRONG'],
    [{ 'ROUTING NO': ROUTING }, 'ACCOUNT NO, ACCOUNT TYPE: REQUIRED'],
    [{ 'VENDOR NO': ['700000001', '01'], 'TAX ID': '111111111' }, "DIFFERS FROM MAIL CODE 00'S"],
    [{ 'TAX ID': TAX_ID }, 'W20 TAX ID: VENDOR 700000001 ACME TOOLS HAS THE SAME'],
    [{ NAME: 'THE ACME TOOLS CO.' }, 'W21 NAME: IS LIKE THAT OF VENDOR 700000001'],
    [{ ADDR: '9 ANVIL RD' }, 'W22 ADDR'],
    [{ 'ROUTING NO': SECRETS['ROUTING NO'] }, 'W23 ACCOUNT NO'],
  ]) {
    await user.press('CLEAR');
    expect(await user.press('PF6', { ...other, ...changes })).toContain(message);
  }
  expect(await user.press('PF6')).toContain('SUCCESSFULLY ADDED');
});

test("a vendor's mail codes share its tax ID and 1099 class", async () => {
  const user = await added(await openOffice(), { 'TAX ID': [TAX_ID, 'NEC'] });
  await user.press('CLEAR');
  expect(await user.press('PF6', { ...NEW, 'MAIL CODE': '1' })).toContain(
    'TAX ID: *****4321 1099 CLASS: NEC',
  );
  await user.press('PF6', { ACTION: 'C', 'TAX ID': '111112222' });
  expect(await user.press('PF6', { ACTION: 'R', 'MAIL CODE': '00' })).toContain(
    'TAX ID: *****2222',
  );
});

test('a bank account takes effect only when a second user approves it, exactly as it was shown', async () => {
  const office = await openOffice();
  const author = await added(office);
  const second = await office.at('CENTRAL2', '5250');
  expect(second.screen).toContain(`CENTRAL1 ${ROUTING} *****2223 C NONE`);
  expect(await (await office.at('CENTRAL1', '5250')).select('ACME', 'A')).toContain(
    'A SECOND PERSON MUST APPROVE',
  );
  expect(await author.press('PF6', { ACTION: 'C', 'ACCOUNT TYPE': 'S' })).toContain(
    'ACCOUNT NO: GIVE IT AGAIN',
  );
  await author.press('PF6', { 'ACCOUNT NO': ['9990002223', 'C'] });
  expect(await second.select('ACME', 'A')).toContain('THE ACCOUNT HAS CHANGED SINCE IT WAS SHOWN');
  await second.press('CLEAR');
  expect(await second.select('ACME', 'A')).toContain('THE ACCOUNT IS APPROVED');

  expect(await author.press('PF6', { ACTION: 'R' })).toContain('APPROVED');
  expect(await author.press('PF6', { ACTION: 'C', 'ACCOUNT NO': '77778888' })).toContain('PENDING');
  expect(await second.press('CLEAR')).toContain(`${ROUTING} *****8888 C ${ROUTING} *****2223 C`);
  await second.select('ACME', 'R');
  await author.press('PF6', { ACTION: 'R' });
  expect(await author.press('PF5')).toMatch(/APPROVED .* 9990002223/);
});

test.each([
  ['after its release', '2', {}],
  ['after its release, in edit mode 0', '0', {}],
  ['after it has posted', '2', { 'DUE-DATE': '102426' }],
])(
  'a voucher whose payee changes %s is held until a third person has looked',
  async (_, mode, line) => {
    const office = await openOffice();
    const other = { ...doc(2), 'VEND-NO': ['481112223', '00'] };
    await (await office.signOn('SUPER2')).keyBatch('001', [line, other], { 'EDIT MODE': mode });
    await (await office.signOn('SUPER1')).act('R', '001');
    if (line['DUE-DATE']) await office.cycle();
    await changeVendor(office, 'CENTRAL1', { NAME: 'OFFICE MART EAST', ADDR: '5 NEW ST' });
    await changeVendor(office, 'CENTRAL2', { 'NAME-2': 'INC' });
    office.today = '2026-10-24';
    expect((await office.cycle()).linesAwaitingLook).toBe(1);
    expect(
      (await office.rows('payments'))
        .map((row) => row.doc_no)
        .filter((docNo) => docNo.startsWith('V0')),
    ).toEqual(['V0000002']);

    for (const userId of ['CENTRAL1', 'CENTRAL2', 'SUPER2']) {
      expect(await (await office.at(userId, '43')).select('V0000001', 'R')).toContain(
        'A SECOND PERSON MUST RELEASE',
      );
    }
    const supervisor = await office.at('SUPER1', '43');
    expect(supervisor.screen).toContain(
      'WAS OFFICE MART 1000 WEST ST TOPEKA KS 66615 9656 NOW OFFICE MART EAST INC 5 NEW ST',
    );
    await supervisor.select('V0000001', 'R');
    await changeVendor(office, 'CENTRAL1', { ADDR: '6 NEW ST' });
    expect((await office.cycle()).warrantsIssued).toBe(0);
    await supervisor.press('CLEAR');
    await supervisor.select('V0000001', 'R');
    await office.cycle();
    expect(await office.rows('payments', { doc_no: 'V0000001' })).toMatchObject([
      { payee: 'OFFICE MART EAST', address: '6 NEW ST TOPEKA KS 66615 9656', amount: '100.00' },
    ]);
  },
);

test('a change that is not to the payee holds nothing, and a vendor in use is retired, not deleted', async () => {
  const office = await openOffice();
  await changeVendor(office, 'CENTRAL1', { 'DIST TYPE': 'RF' });
  await (await office.signOn('CLERK1')).keyBatch('001', [{}, doc(2)]);
  await changeVendor(office, 'CENTRAL1', { '1099 CLASS': 'N' });
  await office.releaseAndPost('4', '001');
  expect(await office.rows('payments', { vendor_no: '112233445' })).toMatchObject([
    { amount: '200.00' },
  ]);
  const user = await office.at('CENTRAL1', '5200');
  await user.press('PF7');
  await user.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': 'OFFICE MART' });
  await user.select('112233445', 'X', 'PF4');
  expect(await user.press('PF6', { ACTION: 'D' })).toContain(
    'IN USE BY TRANSACTIONS; RETIRE IT INSTEAD',
  );
});
