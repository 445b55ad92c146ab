import { expect, test } from 'vitest';
import { openOffice } from '../support/office.js';
import {
  cancel,
  claim,
  importPaid,
  notices,
  paymentsOf,
  releaseClaims,
  replace,
  setStatus,
  statusOf,
  warrantsFor,
} from '../support/payments.js';

const CLEARED = { 'CLEARANCE DATE': '10232026' };

const DEEDS = {
  I: (office, number) => setStatus(office, number, 'I'),
  P: (office, number) => setStatus(office, number, 'P', CLEARED),
  S: (office, number) => setStatus(office, number, 'S'),
  C: (office, number) => cancel(office, number),
  R: (office, number) => replace(office, number, 'R'),
  D: (office, number) => replace(office, number, 'D'),
  V: (office, number) => setStatus(office, number, 'V'),
  L: (office, number) => setStatus(office, number, 'L'),
};

test.each([
  ['I', '', 'PSCR'],
  ['S', 'S', 'ID'],
  ['P', 'P', ''],
  ['C', 'C', ''],
  ['R', 'R', ''],
  ['D', 'SD', ''],
  ['E', '', ''],
])(
  'a warrant in status %s takes just the changes that the manual allows',
  async (status, steps, allowed) => {
    const office = await openOffice();
    const numbers = await warrantsFor(office, 1, 2, 3, 4, 5, 6, 7, 8);
    if (status === 'E') await office.cycleOn('2027-04-22');
    const done = [];
    for (const [place, [to, deed]] of Object.entries(DEEDS).entries()) {
      for (const step of steps) await DEEDS[step](office, numbers[place]);
      const screen = await deed(office, numbers[place]);
      if (/Z0[12] /.test(screen)) done.push(to);
      else expect(screen).toMatch(/PAYMENT \d{9} IS .*(CAN BE|CANNOT BE)|MUST BE STOPPED/);
      expect(await statusOf(office, numbers[place])).toBe(done.includes(to) ? to : status);
    }
    expect(done.join('')).toBe(allowed);
    await office.cycle();
  },
);

test('Postgres itself refuses a forbidden change, and a second live instrument', async () => {
  const office = await openOffice();
  await expect(
    office.db.query("update payments set status = 'I' where status = 'C'"),
  ).rejects.toThrow('is not allowed');
  await expect(
    office.db
      .query(`insert into payments (payment_no, agency, status, vendor_no, vendor_sfx, payee_name, amount, issue_date,
        expiry_date, doc_no, fund, replaces, original_no, replaced_as)
      select '219000001', agency, 'I', '', '', payee_name, amount, issue_date, expiry_date, '', '', payment_no, payment_no, 'R'
      from payments where payment_no = '210000001'`),
  ).rejects.toThrow('no longer live');
  await expect(
    office.db.query(
      "insert into payment_lines select line_id, payment_no, '385', 1, 1 from payment_lines",
    ),
  ).rejects.toThrow('paid again only');
});

test("the manual's duplicate keeps its amount and expiry, and F10 walks the chain", async () => {
  const office = await openOffice();
  const [number] = await warrantsFor(office, '317.81');
  office.today = '2026-11-02';
  await setStatus(office, number, 'S', { 'STOP DATE': '10302026' });
  expect(await replace(office, number, 'D', '210999999')).toContain(
    'MUST BE A MANUAL WARRANT NUMBER',
  );
  expect(await replace(office, number, 'D', '219000001')).toMatch(
    /CROSS-REF WARRANT: 219000001 STATUS: D REW.DUP: D .*ISSUE DATE: 11022026 .*EXPIRATION DATE: 04212027 STATUS: I AMOUNT: 317.81 Z01/,
  );
  const central = await office.at('CENTRAL1', '46');
  await central.press('ENTER', { 'WARRANT NUMBER': number });
  expect(await central.press('ENTER', { ACTION: 'C', 'WARRANT ISSUE DATE': '11032026' })).toContain(
    'Z02',
  );
  await office.cycleOn('2026-11-03');
  expect(await central.press('ENTER', { ACTION: 'C' })).toContain('SENT TO THE BANK');
  expect(await replace(office, '219000001', 'R', '219000001')).toContain('IS ALREADY USED');
  await replace(office, '219000001', 'R');
  expect(await central.press('ENTER', { ACTION: 'R' })).toContain('*NEXT* WARRANT: 219000002');
  expect(
    (
      await office.load(
        'batch',
        `agency,batch_date,batch_type,batch_no,doc_no,doc_sfx,doc_date,trans_code,fund,index,pca,object,amount,vendor_no,vendor_sfx,disbursement_method,warrant_no
173,2026-11-03,4,1,V1,1,2026-11-03,703,1000,0520,85010,3710,1,112233445,00,M,219000002`,
      )
    ).stderr,
  ).toContain('E34');

  await importPaid(office, ['219000002', '317.81', '2026-11-03', '']);
  await office.cycle();
  const clerk = await office.at('CLERKA', '47H');
  expect(await clerk.press('ENTER', { 'PAYMENT NO': number })).toMatch(
    /STATUS: D .*CROSS REF WARRANT: 219000001 D.R: D .*AAA 20000000 1000 317.81/,
  );
  expect(await clerk.press('PF10')).toContain('219000001 STATUS: R');
  expect(await clerk.press('PF10')).toContain(
    '219000002 STATUS: P ISSUE DATE: 20261103 STATUS DATE: 20261103',
  );
  expect(await clerk.press('PF10')).toContain(`${number} STATUS: D`);
  expect(await office.entriesOf('20000000')).toEqual({ 3500: 31781, '0070': -31781 });
  expect(
    notices(office)
      .filter(([, , cents]) => cents === 31781)
      .map(([no, action]) => action + no),
  ).toEqual([`I${number}`, `S${number}`, 'I219000001', 'V219000001', 'I219000002']);
});

test('of a stop, a rewrite, a cancellation and a clearance at the same moment, one wins', async () => {
  const office = await openOffice();
  const [number] = await warrantsFor(office, 5);
  const screens = await Promise.all([...'SRCP'].map((to) => DEEDS[to](office, number)));
  expect(screens.filter((screen) => /Z0[12] /.test(screen))).toHaveLength(1);
  await office.cycle();
});

test('S045 cancels a range of at most ten, all or none, and DAFR3252 lists them', async () => {
  const office = await openOffice();
  const numbers = await warrantsFor(office, 6, 234, 400, 9);
  const central = await office.at('CENTRAL1', '45');
  const range = (last) => ({
    'BEGIN PMT NO': [numbers[0], last],
    'CANCEL REASON CD': ['5', 'C0000008'],
  });
  expect(await central.press('ENTER', range(String(Number(numbers[0]) + 10)))).toContain(
    'AT MOST 10 PAYMENTS',
  );
  await setStatus(office, numbers[3], 'P', CLEARED);
  expect(await central.press('ENTER', { ACTION: 'C', ...range(numbers[3]) })).toContain(
    `${numbers[3]} IS PAID`,
  );
  expect(await statusOf(office, numbers[0])).toBe('I');
  expect(await central.press('ENTER', { ACTION: 'R', ...range(numbers[2]) })).toMatch(
    /WARRANT COUNT: 3 PMT AMOUNT: 640.00 DOC AMOUNT: WARRANTS.*SPANS MORE THAN 1 DOCUMENT/,
  );
  expect(await central.press('PF6', { ACTION: 'C' })).toContain('3 PAYMENTS ARE CANCELED');
  await office.cycle();
  expect(
    (await office.report('DAFR3252')).map((row) => `${row.cancel_doc_no} ${row.amount}`),
  ).toEqual(['C0000008 6.00', 'C0000008 234.00', 'C0000008 400.00']);
});

test("S045 cancels a document's warrants, replacements too, and asks about other documents on them", async () => {
  const office = await openOffice();
  const combined = { pdt: 'RD' };
  await releaseClaims(office, [
    claim('29611610', '9281.25', '1000', combined),
    claim('29611610', '5931.25', '2000', { doc_sfx: 2 }),
    claim('OTHER', 1, '1000', combined),
  ]);
  await office.cycle();
  await replace(office, (await paymentsOf(office))[1].payment_no, 'R');
  const central = await office.at('CENTRAL1', '45');
  expect(
    await central.press('ENTER', {
      ACTION: ['C', 'AAA', '29611610', '27'],
      'CANCEL REASON CD': ['1', 'C9611610'],
    }),
  ).toContain('THESE WARRANTS ALSO PAY OTHER');
  expect(await central.press('ENTER')).toContain('WARRANT COUNT: 0 PMT AMOUNT: 15213.50');
  await office.cycle();
  expect((await paymentsOf(office)).map(({ status }) => status)).toEqual(['C', 'R', 'C']);
  expect(await office.entriesOf('29611610')).toEqual({});
});

test('a warrant is good for 180 days, and then expires with its entries, stopped or not', async () => {
  const office = await openOffice();
  const numbers = await warrantsFor(office, 10, 20);
  await setStatus(office, numbers[1], 'S');
  await office.cycleOn('2027-04-21');
  expect((await paymentsOf(office)).map(({ status }) => status)).toEqual(['I', 'S']);
  await office.cycleOn('2027-04-22');
  expect(await paymentsOf(office)).toMatchObject([
    { status: 'E', status_date: '2027-04-21' },
    { status: 'E' },
  ]);
  expect(await office.entriesOf('20000001', { event: 'expire' })).toEqual({
    1011: 2000,
    1019: -2000,
  });
  expect(notices(office)).toContainEqual([numbers[1], 'V', 2000]);
});
