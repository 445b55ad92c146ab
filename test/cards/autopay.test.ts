import fs from 'node:fs';
import { expect, test } from 'vitest';
import { balances, certify, encumbrance, paidTo, processed } from '../support/aksas.js';
import { openOffice } from '../support/office.js';

const EXAMPLE = fs.readFileSync('docs/examples/cards.csv', 'utf8');
const CARD = '4111111111111111';
const HEADER =
  'bank_ref,bill_account,account,account_name,hierarchy,trans_date,post_date,amount,merchant,mcc';
const file = (...rows) =>
  `${HEADER}\n${rows.map(([ref, amount, posted = '2026-10-01', merchant = 'A SHOP']) => `${ref},${CARD},${CARD},A CARD,02010,${posted},${posted},${amount},${merchant},5943`).join('\n')}\n`;

async function loaded(content) {
  const office = await openOffice();
  expect(await office.load('card', content, 'CLERKK')).toMatchObject({ status: 0 });
  await certify(office, 'TO CERTIFY');
  await office.cycle();
  return office;
}

const inSuspense = async (office) =>
  (
    await office.db.query(
      "select sum(debits - credits)::text as total from balances where object = '73899' and gl_account like '350_'",
    )
  )[0].total;

async function atCharge(office, selections, userId = 'CLERKK') {
  const user = await office.at(userId, 'AP');
  for (const number of selections) await user.press('ENTER', { 'SELECTION NUMBER': number });
  return user;
}

/** From the reconciliation's errors screen to the list. */
async function vouchered(user) {
  await user.press('ENTER');
  if (user.screenId === 'VBATCH') await user.press('ENTER');
  expect(user.screen).toContain('NO ONLINE ERRORS TO DISPLAY');
  return /TRANSACTION B (\d+)/.exec(await user.press('ENTER'))[1];
}

test("the manual's 164.90 goes from file to processed, and leaves 73899 at zero", async () => {
  const office = await loaded(EXAMPLE.split('\n').slice(0, 2).join('\n'));
  expect(await inSuspense(office)).toBe('164.90');
  expect(await paidTo(office, 'TID30001')).toMatchObject([{ amount: '164.90' }]);
  const clerk = await office.at('CLERKK', 'AP');
  expect(clerk.screen).toContain('1 01100 55522222 DOA COMM TRV 164.90 09/25/26 1 1');
  expect(await clerk.press('ENTER', { 'SELECTION NUMBER': 1 })).toContain(
    '1 09/23/26 09/24/26 ALDER AIR TAX 164.90 N N N',
  );
  expect(await clerk.press('ENTER', { 'SELECTION NUMBER': 1 })).toMatch(
    /NOT RECONCILED .* 3 TKT 0123456789012 164.90 09232026 TERN\/ROBIN .* 1 -164.90 27 01911101 73899/,
  );
  expect(clerk.field('fins.0.amount')).toBeUndefined();
  expect(await clerk.press('ENTER')).toMatch(
    /REF 1 NUMBER: REQUIRED .*REF 2 NUMBER: REQUIRED .*MUST COME TO 0.00/,
  );
  await clerk.press('PF5');

  await clerk.run('at 7 11 ALD\npress PF12');
  await clerk.select('ALDER AIR TAXI', 'X');
  await clerk.run('at 8 11 TE*\npress PF12');
  await clerk.select('TERN, ROBIN', 'X');
  await clerk.run('at 19 6\npress PF18');
  expect([
    clerk.field('refs.0.number'),
    clerk.field('refs.1.number'),
    clerk.field('fins.1.amount'),
    clerk.cursorField,
  ]).toEqual(['ALA84921', '105419', '164.90', 'fins.1.acct']);
  expect(await clerk.fill('ENTER', { 'fins.1.acct': '73899' })).toContain(
    'THE ACCOUNT THAT THE CHARGE MUST LEAVE',
  );
  await clerk.press('PF5');
  expect(await clerk.fill('ENTER', { 'fins.1.acct': '72121' })).toContain(
    'NO RECONCILIATION ERRORS TO DISPLAY',
  );
  expect(await clerk.press('PF1')).toMatch(/164.90 Y N N .* VCHR/);
  await clerk.press('PF6', { 'SELECTION NUMBER': 1 });
  await clerk.press('ENTER');
  expect(await clerk.press('PF5')).toMatch(
    /FDE 310-55.* WARRANT AMOUNT 0.00 .* 2 164.90 27 01911101 72121/,
  );
  const batch = await vouchered(clerk);
  expect(clerk.screen).toContain('164.90 Y Y N');
  await certify(office, batch);
  await office.cycle();
  expect(await clerk.press('PF11')).toContain('ALDER AIR TAXI 164.90');
  expect(await inSuspense(office)).toBe('0.00');
  expect(await paidTo(office, 'ALA84921')).toEqual([]);
  expect((await atCharge(office, [1])).screen).toContain('164.90 Y Y Y');
  office.today = '2026-11-07';
  expect(await clerk.goto('AP')).toContain('NO RECORDS FOUND');
});

test('a charge loads once, into the cycle of its posting, and its card number is never stored', async () => {
  const office = await openOffice();
  // The 25th of July 2026 is a Saturday, and of May a holiday.
  const rows = [
    ['1', 10, '2026-07-27', `PAID BY ${CARD}`],
    ['2', -4, '2026-07-28'],
    ['3', 5, '2026-05-02'],
  ];
  expect((await office.load('card', file(...rows))).stdout).toContain('3 charges, 11.00, held');
  expect((await office.load('card', file(rows[0], ['4', 1]))).stdout).toContain(
    '1 charge, 1.00 (1 already on file)',
  );
  const bad = await office.load(
    'card',
    file(['1', 11], ['5', 0], ['6', 1, '2026-12-01'], ['7', 1]).replace(
      /,02010(?=.*\n$)/,
      ',09000',
    ),
  );
  expect(bad.stderr).toMatch(
    /line 2, column bank_ref: IS ALREADY.*line 3, column amount.*line 4, column post_date.*line 5, column hierarchy: 09000 IS IN NO RANGE/s,
  );
  const clerk = await office.at('CLERKK', 'AP');
  expect(clerk.screen).toMatch(
    /11111111 A CARD 5.00 05\/26\/26 .* 10.00 07\/27\/26 .* -4.00 08\/25\/26 .* 1.00 10\/26\/26 1 1 END/,
  );

  const user = await atCharge(office, [1, 1]);
  await user.fill('ENTER', {
    'refs.0.number': 'RRR00000',
    'refs.1.number': CARD,
    'fins.1.amount': 5,
    'fins.1.cc': '02010100',
    'fins.1.acct': '74229',
  });
  expect(await user.press('ENTER')).toContain("RECONCILED, BUT NOT VOUCHERED: THE BANK'S BATCH");
  for (const { name } of await office.db.query(
    "select tablename as name from pg_tables where schemaname = 'public'",
  ))
    expect([
      name,
      await office.db.query(`select from ${name} t where t::text like '%411111111%'`),
    ]).toEqual([name, []]);
  expect(await (await office.signOn('CLERK1')).goto('AP')).toContain(
    'NEEDS AUTOPAY AUTHORITY 360-10',
  );
});

test('the lists sort, filter and toggle, and saved data serves the next charge', async () => {
  const office = await loaded(EXAMPLE);
  const clerk = await atCharge(office, [1]);
  expect(clerk.screen).toMatch(
    /CT: .* 1 01125 00202345 TERN, ROBIN 392.90 09\/25\/26 2 2 2 01125 00208812/,
  );
  expect(await clerk.press('ENTER', { 'HIERARCHY NUMBER': '1126' })).toMatch(
    /NUMBER 01126 .* NO RECORDS/,
  );
  await clerk.press('ENTER', { 'HIERARCHY NUMBER': '1' });
  expect(await clerk.press('ENTER', { 'SELECTION NUMBER': 3 })).toContain('MUST BE FROM 1 TO 2');
  expect(await clerk.press('ENTER', { 'SELECTION NUMBER': 1 })).toMatch(
    /431.88 .* 392.90 .* SPRUCE .* ALDER .* PDATE/,
  );
  expect(await clerk.press('PF10')).toMatch(/ALDER .* SPRUCE .* TDATE/);
  await clerk.press('PF11');
  expect(await clerk.press('PF11')).toContain('ALDER AIR TAX TERN/ROBIN 164.90');
  expect(await clerk.press('PF9')).toMatch(/PF13.*PFKYS SHOW/);

  await clerk.press('ENTER', { 'SELECTION NUMBER': 1 });
  await clerk.fill('PF10', {
    'refs.0.number': 'TTT00000',
    'refs.1.number': '999902',
    'fins.1.amount': 164.9,
    'fins.1.cc': '02030300',
    'fins.1.acct': '72122',
  });
  await clerk.fill('ENTER', { 'rows.2.select': 'K', name: 'TRAVEL' });
  await clerk.press('ENTER');
  await clerk.press('PF1');
  expect(await clerk.press('PF23')).toMatch(/TO BE RECONCILED (?!.*ALDER).* SPRUCE/);
  await clerk.press('ENTER', { 'SELECTION NUMBER': 1 });
  expect(await clerk.press('PF8')).toMatch(
    /PVN TTT00000 228.00 .* LOD F20931 .* 2 228.00 02030300 72122/,
  );
  // Fund 11200 pays the general fund back.
  await clerk.press('ENTER');
  await certify(office, await vouchered(clerk));
  await office.cycle();
  expect(await office.rows('balances', { fund: '11200' })).toMatchObject([
    { gl_account: '0070', amount: '-228.00' },
    { gl_account: '3500', amount: '228.00' },
  ]);
  expect(await inSuspense(office)).toBe('203.88');
});

test('a voucher may liquidate an encumbrance or carry a credit, and only 360-40 unvouchers it', async () => {
  const office = await loaded(file(['1', 50], ['2', -20]));
  await processed(office, encumbrance('0270001', [80]));
  const clerk = await atCharge(office, [1, 1]);
  await clerk.fill('ENTER', {
    'refs.0.number': 'ADM99999',
    'fins.1.amount': 50,
    'fins.1.itemType': 'EN',
    'fins.1.itemNo': '0270001',
    'fins.1.itemLine': 1,
  });
  const batch = await vouchered(clerk);
  expect(await balances(office, '0270001')).toEqual(['30.00']);
  expect(await clerk.press('PF6', { 'SELECTION NUMBER': 1 })).toContain('ALREADY BEEN VOUCHERED');
  expect(await clerk.press('PF18', { 'SELECTION NUMBER': 1 })).toContain('TAKES 360-40');
  const central = await atCharge(office, [1], 'CENTRAL1');
  expect(await central.press('PF18', { 'SELECTION NUMBER': 1 })).toMatch(
    /50.00 Y N N .* HAS BEEN UNVOUCHERED/,
  );
  expect(await balances(office, '0270001')).toEqual(['80.00']);

  await clerk.press('PF6', { 'SELECTION NUMBER': 1 });
  await clerk.press('ENTER', { 'RESTART BATCH NUMBER': batch });
  await clerk.press('ENTER');
  await clerk.press('ENTER', { 'SELECTION NUMBER': 2 });
  expect(clerk.field('refs.0.number')).toBe('ADM99999');
  await clerk.fill('ENTER', {
    'fins.1.amount': -20,
    'fins.1.cc': '02010100',
    'fins.1.acct': '74229',
  });
  expect(await vouchered(clerk)).toBe(batch);
  await certify(office, batch);
  await office.cycle();
  expect(await inSuspense(office)).toBe('0.00');
  expect(await central.press('PF18', { 'SELECTION NUMBER': 1 })).toContain('CANNOT BE UNVOUCHERED');
  expect(await paidTo(office, 'TID30001')).toMatchObject([{ amount: '30.00' }]);
});
