import fs from 'node:fs';
import { expect, test } from 'vitest';
import { loadCalendar } from '../../src/payments/banking-days.js';
import { openOffice } from '../support/office.js';
import {
  achEntries,
  cancel,
  claim,
  filesOf,
  giveAccount,
  notices,
  paymentsOf,
  releaseClaims,
  replyFile,
  setBank,
  setStatus,
  statusOf,
  warrantsFor,
} from '../support/payments.js';

const LODGE = { vendor_no: '10000000001' };

/** A deposit of 100.00, sent on Friday the 23rd. */
async function deposited() {
  const office = await openOffice();
  await setBank(office, { PRENOTES: 'N' });
  await giveAccount(office);
  await warrantsFor(office, 100);
  return { office, entry: achEntries(office)[0] };
}

test.each([
  ['2026-10-23', 2, '2026-10-27'],
  ['2026-11-10', 1, '2026-11-12'],
  ['2026-11-25', 1, '2026-11-27'],
  ['2026-12-23', 1, '2026-12-28'],
  ['2026-07-02', 1, '2026-07-03'],
  ['2027-07-02', 1, '2027-07-06'],
  ['2027-05-28', 1, '2027-06-01'],
  ['2027-01-15', 1, '2027-01-19'],
])(
  '%s and %i banking days is %s, where the bank also keeps Christmas Eve',
  async (date, days, expected) => {
    const calendar = await loadCalendar({ query: async () => [{ date: '2026-12-24' }] });
    expect(calendar.after(date, days)).toBe(expected);
  },
);

test('a new account is prenoted, and paid by warrant until three banking days after that settles', async () => {
  const office = await openOffice();
  await giveAccount(office, undefined, ['123456780', '55501234', 'S']);
  await warrantsFor(office, 1);
  expect(achEntries(office)).toMatchObject([
    { code: '33', cents: 0, description: 'PRENOTE', effective: '261027' },
  ]);
  await releaseClaims(
    office,
    [
      claim('B', 2, '1000', { due_date: '2026-10-29' }),
      claim('C', 3, '1000', { due_date: '2026-10-30' }),
    ],
    '002',
  );
  await office.cycleOn('2026-10-29');
  await office.cycleOn('2026-10-30');
  expect((await paymentsOf(office)).map((row) => row.medium + row.amount)).toEqual([
    'A3.00',
    'W1.00',
    'W2.00',
  ]);
  expect(achEntries(office).map(({ code }) => code)).toEqual(['33', '32']);
});

test('CCD with addenda and PPD, offsets, ASCII, rising traces and modifiers, and no payment twice', async () => {
  const office = await openOffice();
  await setBank(office, { PRENOTES: 'N', 'OFFSET ENTRIES': 'Y' });
  await giveAccount(office);
  await giveAccount(office, ['10000000001', '001'], ['021000021', 'A7766', 'S'], {
    'ACH CLASS': 'PPD',
    NAME: 'PEÑA Ø LODGE',
  });
  await releaseClaims(office, [
    claim('A', '100.25', '1000', { invoice_no: 'INV*1' }),
    claim('B', 7, '1000', LODGE),
    claim('C', 3, '1000', { payment_indicator: 'A' }),
  ]);
  await Promise.all([office.cycle(), office.cycle()]);
  await releaseClaims(office, [claim('D', 4)], '002');
  await office.cycle();
  expect((await office.greenbar('bank-files')).stdout).toBe('No file was written.\n');
  const entries = achEntries(office);
  expect(
    entries.map((each) =>
      [each.modifier, each.entryClass, each.code, each.account, each.cents, each.name].join(),
    ),
  ).toEqual([
    'A,CCD,22,55501234,10025,SAGUARO SOFTWARE SERVI',
    'A,CCD,27,4455667788,10025,STATE OF GREENBAR',
    'A,PPD,32,A7766,700,PENA O LODGE',
    'A,PPD,27,4455667788,700,STATE OF GREENBAR',
    'B,CCD,22,55501234,400,SAGUARO SOFTWARE SERVI',
    'B,CCD,27,4455667788,400,STATE OF GREENBAR',
  ]);
  expect([entries[0].addendum, entries[0].id, entries[5].trace]).toEqual([
    'RMR*IV*INV 1**100.25\\',
    '000000001',
    '990000010000006',
  ]);
  const [{ number }] = await office.rows('bank-files', { kind: 'ach' });
  expect((await office.greenbar('bank-files', '--copy', number, '--user', 'CENTRAL1')).stdout).toBe(
    filesOf(office, 'ach')[0],
  );
  expect((await office.greenbar('bank-files', '--copy', number, '--user', 'CLERKA')).status).toBe(
    1,
  );
});

test('a deposit settles on its effective date, and cannot be cancelled or stopped', async () => {
  const { office, entry } = await deposited();
  expect(await cancel(office, entry.id)).toContain('IS AN ACH PAYMENT, WHICH CANNOT BE CANCELED');
  expect(await setStatus(office, entry.id, 'S')).toContain('WHICH CANNOT BE STOPPED');
  await office.cycleOn('2026-10-26');
  expect(await statusOf(office, entry.id)).toBe('I');
  await office.cycleOn('2026-10-28');
  expect(await office.entriesOf('20000000', { effective_date: '2026-10-27' })).toEqual({
    1011: 10000,
    '0070': -10000,
  });
});

test.each(['2026-10-26', '2026-10-29'])(
  'a return on %s reopens the payable, which a warrant then pays, once',
  async (day) => {
    const { office, entry } = await deposited();
    await office.cycleOn(day);
    const file = replyFile(
      [entry, 'R03'],
      [{ ...entry, trace: '990000019999999', name: 'STRANGER' }, 'R01'],
    );
    expect(await office.load('ach-returns', file)).toMatchObject({
      stdout: expect.stringContaining('1 return and 0 notices of change; 1 not applied'),
      stderr: expect.stringContaining('R01 STRANGER, TRACE 990000019999999: MATCHES NOTHING'),
    });
    expect((await office.load('ach-returns', file)).stderr).toContain('HAS ALREADY BEEN APPLIED');
    expect(await office.cycle()).toMatchObject({ returnsPosted: 1, warrantsIssued: 1 });
    const [returned, warrant] = await paymentsOf(office);
    expect([returned.status, warrant.medium, warrant.amount]).toEqual(['L', 'W', '100.00']);
    expect(await office.entriesOf('20000000')).toEqual({ 3500: 10000, 1011: -10000 });
    expect((await office.report('ACH-RETURNS')).at(-1)).toMatchObject({
      code: 'R03',
      payment_no: entry.id,
    });
    expect(
      await (await office.at('CLERKA', '87')).press('ENTER', { DOCUMENT: '20000000' }),
    ).toMatch(/POSTED.*ISSUED.*RETURNED.*ISSUED/);
    await cancel(office, warrant.payment_no);
    await office.cycle();
    expect(await office.entriesOf('20000000')).toEqual({});
  },
);

test('a notice of change keys the new account, which a second person must approve', async () => {
  const { office, entry } = await deposited();
  expect(
    (await office.load('ach-returns', replyFile([entry, 'C03', '021000022   9988']))).stderr,
  ).toContain('CHECK DIGIT IS WRONG');
  expect(
    (
      await office.load(
        'ach-returns',
        replyFile([entry, 'C07', `021000021${'998877'.padEnd(17)}32`]),
      )
    ).stdout,
  ).toContain('1 notice of change');
  expect(await (await office.at('CENTRAL1', '5250')).select('18600000002', 'A')).toContain(
    'A SECOND PERSON',
  );
  await (await office.at('CENTRAL2', '5250')).select('18600000002', 'A');
  await releaseClaims(office, [claim('B', 2)], '002');
  await office.cycle();
  expect(achEntries(office).at(-1)).toMatchObject({
    code: '32',
    routing: '021000021',
    account: '998877',
  });
});

test('a return file that is cut short, or has another amount, undoes nothing', async () => {
  const { office, entry } = await deposited();
  expect(
    await office.load('ach-returns', replyFile([entry, 'R03']).slice(0, 96 * 4)),
  ).toMatchObject({ status: 1, stderr: expect.stringContaining('CUT SHORT') });
  expect(
    (await office.load('ach-returns', replyFile([{ ...entry, cents: 1 }, 'R03']))).stderr,
  ).toContain('THAT ENTRY WAS FOR 100.00');
  expect(await statusOf(office, entry.id)).toBe('I');
});

test('a reversal goes to the bank, and takes a second person to open the debt again, on hold', async () => {
  const { office, entry } = await deposited();
  await office.cycleOn('2026-11-03');
  expect(await setStatus(office, entry.id, 'V')).toContain('IT IS TOO LATE');
  office.today = '2026-11-02';
  expect(await setStatus(office, entry.id, 'V')).toContain('Z02');
  expect(await setStatus(office, entry.id, 'L', {}, 'CENTRAL2')).toContain(
    'HAS NOT GONE TO THE BANK YET',
  );
  await office.cycle();
  expect(achEntries(office).find(({ description }) => description === 'REVERSAL')).toMatchObject({
    code: '27',
    cents: 10000,
    effective: '261103',
  });
  expect(await setStatus(office, entry.id, 'L')).toContain('A SECOND PERSON');
  expect(await setStatus(office, entry.id, 'L', {}, 'CENTRAL2')).toContain(
    'MAY REFUSE THE REVERSAL UNTIL 11/05/26',
  );
  office.today = '2026-11-06';
  await setStatus(office, entry.id, 'L', {}, 'CENTRAL2');
  expect(await office.cycle()).toMatchObject({ returnsPosted: 1, linesUnpaid: 1 });
  expect(await office.entriesOf('20000000')).toEqual({ 3501: 10000, 1211: -10000 });
});

test('a reversal that the bank refuses leaves the payment paid, and posted once', async () => {
  const { office, entry } = await deposited();
  await office.cycleOn('2026-10-27');
  await setStatus(office, entry.id, 'V');
  await office.cycle();
  await office.load('ach-returns', replyFile([achEntries(office)[1], 'R01']));
  await office.cycle();
  expect([await statusOf(office, entry.id), await office.entriesOf('20000000')]).toEqual([
    'P',
    { 3500: 10000, '0070': -10000 },
  ]);
});

test("positive pay follows the site's layout; a broken one holds the file back until it is mended", async () => {
  const office = await openOffice();
  const [number, other] = await warrantsFor(office, '12.30', 4);
  expect(filesOf(office, 'positive-pay')[0]).toMatch(/^(.{100}\r\n)+$/);
  expect(notices(office)).toContainEqual([number, 'I', 1230]);
  await setStatus(office, number, 'S');
  await cancel(office, other);
  fs.mkdirSync(`${office.folder}/site/layouts`, { recursive: true });
  const layout = (amount) =>
    fs.writeFileSync(
      `${office.folder}/site/layouts/positive-pay.layout`,
      `length 80\nseparator ","\n[detail]\n1-7 serialNo digits\n8-19 ${amount} dollars\n20-29 issueDate date:MM/DD/YYYY\n30-33 action code S=STOP V=VOID\n`,
    );
  layout('amuont');
  expect(await office.greenbar('bank-files')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('positive-pay.layout:5:6: amuont is not one of'),
  });
  expect(filesOf(office, 'positive-pay')).toHaveLength(1);
  layout('amount');
  await office.greenbar('bank-files');
  expect(filesOf(office, 'positive-pay')[1]).toBe(
    `${number.slice(2)},12.30,10/23/2026,STOP\n${other.slice(2)},4.00,10/23/2026,VOID\n`,
  );
  expect(Object.keys(office.outbox())).toHaveLength(2);
});

test('a file that was marked as written but never renamed appears at the next run, and one that has been sent does not', async () => {
  const { office } = await deposited();
  const [ach, positivePay] = Object.keys(office.outbox()).map(
    (name) => `${office.folder}/outbox/${name}`,
  );
  fs.renameSync(ach, ach.replace(/([^/]+)$/, '.$1.part'));
  fs.rmSync(positivePay);
  expect((await office.cycle()).files).toEqual([ach]);
});
