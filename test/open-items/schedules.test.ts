import { expect, test } from 'vitest';
import {
  balances,
  certify,
  check,
  detail,
  LANDLORD,
  paidTo,
  processed,
  submit,
} from '../support/aksas.js';
import { openOffice } from '../support/office.js';
import { achEntries, giveAccount, setBank } from '../support/payments.js';
import { pagesOf } from '../support/pdf.js';

const RENT = { cc: '02020200', acct: '73525' };

const fractional = (number, amount, numerators) => [
  '110-10',
  {
    number,
    amount,
    spread: 'Y',
    liquidationRule: 'FR',
    long1: 'LEASE',
    denominator: numerators.reduce((a, b) => a + b),
    fins: numerators.map((nmr) => ({ ...RENT, nmr })),
  },
];

const schedule = (installment, count, more = {}) => [
  '150-10',
  {
    number: '0270100',
    installment,
    count,
    amount: installment * count,
    long1: 'LEASE',
    nextPayDate: '10312026',
    denominator: 1,
    refs: [LANDLORD],
    fins: [{ itemNo: '0270001', nmr: 1 }],
    ...more,
  },
];

const change = (more) => ['150-20', { number: '0270100', ...more }];
const payments = async (office) =>
  (await paidTo(office, 'HAR20417')).map((row) => `${row.issue_date} ${row.amount}`);
const errors = async (office) =>
  (await office.report('FTP')).map(({ error }) => error).filter(Boolean);

test('a twelve-month lease, changed in its fifth month, pays out to the cent', async () => {
  const office = await openOffice();
  const fins = [
    { itemNo: '0270001', nmr: 2 },
    { itemNo: '0270002', nmr: 1 },
  ];
  await processed(
    office,
    fractional('0270001', 8000, [1, 1, 1]),
    fractional('0270002', 4000, [3, 4]),
    schedule(1000, 12, { denominator: 3, fins }),
  );
  const days =
    '2026-10-31 2026-11-30 2026-12-31 2027-01-31 2027-02-28 2027-03-31 2027-04-30 2027-05-31 2027-06-30 2027-07-31 2027-08-31 2027-09-30'.split(
      ' ',
    );
  for (const [before, day] of days.entries()) {
    if (before === 4) {
      office.today = '2027-02-27';
      const more = (number, amount) => ['110-20', { number, amount, fins: [{ line: 1, amount }] }];
      expect(
        await check(
          await office.signOn('CLERKK'),
          ...change({ installment: 50.05, amount: 600.6 }),
        ),
      ).toContain('MUST BE 400.40, SO THAT THE BALANCE IS 8 INSTALLMENTS OF 1,050.05');
      await processed(
        office,
        more('0270001', 266.93),
        more('0270002', 133.47),
        change({ installment: 50.05, amount: 400.4 }),
      );
    }
    if (before === 5) expect((await office.cycleOn('2027-03-30')).installmentsMade).toBe(0);
    expect((await office.cycleOn(day)).installmentsMade).toBe(1);
  }
  expect((await office.cycleOn('2027-10-31')).installmentsMade).toBe(0);
  expect(await payments(office)).toEqual(
    days.map((day, before) => `${day} ${before < 4 ? '1000.00' : '1050.05'}`),
  );
  expect([...(await balances(office, '0270001')), ...(await balances(office, '0270002'))]).toEqual(
    Array(5).fill('0.00'),
  );
  // 666.67 and 333.33, and then each over its own lines.
  const [{ doc_no }] = await paidTo(office, 'HAR20417');
  const first = await office.rows('journal', { doc_no, gl_account: '3500' });
  expect(first.map((row) => row.amount)).toEqual([
    '222.23',
    '222.22',
    '222.22',
    '142.86',
    '190.47',
  ]);
  expect(await detail(office, 'SP', '0270100')).toMatch(
    /LIQUIDATIONS 12,400.40 ADJUSTMENTS 400.40 CURRENT BALANCE 0.00 .* 12 PAID 12/,
  );
});

test('late, repeated and simultaneous cycles pay each installment once, and the final one waits', async () => {
  const office = await openOffice();
  await processed(office, fractional('0270001', 400, [1]), schedule(100, 4, { holdFinal: 'Y' }));
  office.today = '2027-02-10';
  await Promise.all([office.cycle(), office.cycle()]);
  await office.cycle();
  expect(await payments(office)).toEqual(Array(3).fill('2027-02-10 100.00'));
  expect(await errors(office)).toEqual(['FINAL PAYMENT IS HELD']);
  for (const [terms, error] of [
    [{ holdFinal: 'N', active: 'N' }, ['INACTIVE SCHEDULED PAYMENT']],
    [{ active: 'Y' }, []],
  ]) {
    await processed(office, change(terms));
    expect(await errors(office)).toEqual(error);
  }
  expect(await payments(office)).toHaveLength(4);
});

test('nothing is paid after the end date, or beyond the encumbrance', async () => {
  const office = await openOffice();
  await processed(
    office,
    fractional('0270001', 400, [1]),
    schedule(100, 4, { endDate: '12302026' }),
  );
  await processed(office, [
    '110-20',
    { number: '0270001', amount: -250, fins: [{ line: 1, amount: -250 }] },
  ]);
  await office.cycleOn('2027-01-05');
  expect(await errors(office)).toEqual(['ENCUMBRANCE 0270001 HAS 50.00 LEFT, AND NEEDS 100.00']);
  await processed(office, [
    '110-20',
    { number: '0270001', amount: 250, fins: [{ line: 1, amount: 250 }] },
  ]);
  expect(await errors(office)).toEqual(['EXPIRED SCHEDULED PAYMENT']);
  expect(await payments(office)).toHaveLength(2);
});

test('a schedule is edited when keyed and again when processed, and needs the level of its whole amount', async () => {
  const office = await openOffice();
  await processed(office, fractional('0270001', 40000, [1]));
  await processed(office, fractional('0270002', 40000, [1]));
  const clerk = await office.signOn('CLERKK');
  for (const [more, message] of [
    [{ amount: 1 }, 'MUST BE 300.00'],
    [{ refs: [] }, 'A PVN REFERENCE IS REQUIRED'],
    [{ refs: [{ type: 'PVN', number: 'ADM99999' }] }, 'ADM99999 IS NOT AN ACTIVE PVN'],
    [{ endDate: '10302026' }, 'SAME AS OR LATER THAN THE NEXT PAY DATE'],
    [{ denominator: 2 }, 'MUST BE THE SUM OF THE NMR FIELDS, 1'],
    [{ installment: 20000, amount: 60000 }, 'HAS 40,000.00 LEFT, AND NEEDS 60,000.00'],
    [
      { refs: [LANDLORD, { type: 'GEN', number: 'X', amount: 100 }] },
      'GEN IS ONLY FOR A VENDOR THAT HAS',
    ],
  ])
    expect(await check(clerk, ...schedule(100, 3, more))).toContain(message);
  const batch = await submit(
    clerk,
    ...schedule(20000, 3, {
      denominator: 2,
      fins: ['0270001', '0270002'].map((itemNo) => ({ itemNo, nmr: 1 })),
    }),
  );
  expect(await (await office.at('SUPERK', 'DC')).select(batch, 'C')).toContain(
    'NEEDS APPROVAL LEVEL 7',
  );
  await certify(office, batch, 'CENTRAL1');
  await office.cycle();

  expect(await check(clerk, ...change({ refs: [{ action: 'D', line: 1 }] }))).toContain(
    'PVN REFERENCE LINE CANNOT BE DELETED',
  );
  const stale = await submit(clerk, ...change({ installment: -10000, amount: -30000 }));
  await office.cycleOn('2026-10-31');
  await certify(office, stale);
  await office.cycle();
  expect(await errors(office)).toEqual([
    'MUST BE -20,000.00, SO THAT THE BALANCE IS 2 INSTALLMENTS OF 10,000.00',
  ]);
  expect(await clerk.goto('DM')).toMatch(new RegExp(`${stale} .* IN ERROR`));
});

test('GEN references go to the bank, a remittance message goes on the stub, and a changed payee waits', async () => {
  const office = await openOffice();
  await setBank(office, { PRENOTES: 'N' });
  await giveAccount(office, ['HAR20417', '00']);
  await processed(office, fractional('0270001', 300, [1]));
  const clerk = await office.signOn('CLERKK');
  const gen = (number, amount) => ({ type: 'GEN', number, amount });
  expect(await check(clerk, ...schedule(100, 3))).toContain('ADD A GEN REFERENCE, OR ORD OR MLE');
  expect(
    await check(clerk, ...schedule(100, 3, { refs: [LANDLORD, gen('SUITE 4', 60)] })),
  ).toContain('COME TO 60.00, AND MUST EQUAL 100.00');
  await processed(
    office,
    schedule(100, 3, { refs: [LANDLORD, gen('SUITE 4', 60), gen('PARKING', 40)] }),
  );
  await office.cycleOn('2026-11-02');
  expect(achEntries(office)).toMatchObject([
    { cents: 10000, addendum: 'RMR*IV*SUITE 4 PARKING**100.00\\' },
  ]);
  expect(await office.report('FTP')).toMatchObject([{ code: '924-10' }]);

  await check(clerk, ...change({ refs: [{ action: 'A', line: 4, type: 'MLE', number: 'MAIL' }] }));
  await clerk.press('PF5');
  await clerk.press('PF8');
  await clerk.fill('ENTER', { 'remts.1.text': 'RENT FOR SUITE 4' });
  await certify(office, /TRANSACTION B (\d+)/.exec(await clerk.press('ENTER'))[1]);
  await office.cycleOn('2026-11-30');
  expect(pagesOf((await office.greenbar('warrants', '--user', 'CENTRAL1')).bytes).join()).toContain(
    'RENT FOR SUITE 4',
  );

  await office.load(
    'vendors',
    'vendor_no,vendor_sfx,name,address,city,state,zip\nHAR20417,00,ANOTHER NAME,1 ST,JUNEAU,AK,99801\n',
  );
  expect(await office.cycleOn('2026-12-31')).toMatchObject({
    installmentsMade: 1,
    linesAwaitingLook: 1,
  });
});
