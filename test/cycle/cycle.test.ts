import { expect, test } from 'vitest';
import { batchCsv, importCsv, startGreenbar } from '../support/command.js';
import { doc, ENCUMBERED, netByAccount, openOffice } from '../support/office.js';

const ours = (rows) => rows.filter((row) => ['112233445', '481112223'].includes(row.vendor_no));

async function release(office, numbers, id = {}) {
  const central = await office.signOn('CENTRAL1');
  for (const number of numbers)
    expect(await central.act('R', `${number}`, id)).toContain('HAS BEEN RELEASED');
}

test('a document that now fails goes whole to an error batch, and the rest post', async () => {
  const office = await openOffice();
  const miller = { 'VEND-NO': ['481112223', '00'] };
  await (
    await office.signOn('SUPER2')
  ).keyBatch('001', [doc(1), { ...doc(2), AMOUNT: '5.00' }, { ...doc(2, 2), ...miller }, doc(3)]);
  await release(office, [1]);
  await office.db.query("update vendors set active = false where vendor_no = '481112223'");
  expect(await office.cycle()).toMatchObject({ linesInError: 2 });
  expect(await office.rows('batches', { batch_no: '001' })).toMatchObject([
    { status: 'P', count: 2, amount: '200.00' },
    {
      status: 'E',
      count: 2,
      amount: '105.00',
      entered_amount: '105.00',
      origin: 'ER',
      released_by: null,
    },
  ]);
  expect(ours(await office.rows('payments')).map((row) => row.doc_no)).toEqual([
    'V0000001',
    'V0000003',
  ]);
  const keyer = await office.signOn('SUPER2');
  expect(await keyer.recall('001')).toMatch(/00002 V0000002 01.* 00003 V0000002 02.* 100.00 E31/);
  expect(await keyer.act('R', '001')).toContain('A SECOND PERSON');

  await office.db.query('update vendors set active = true');
  await release(office, [1]);
  await office.cycle();
  expect(ours(await office.rows('payments')).map((row) => row.amount)).toEqual([
    '100.00',
    '100.00',
    '5.00',
    '100.00',
  ]);
});

test('unedited lines meet the budget in the cycle, and a failed document takes none of it', async () => {
  const office = await openOffice();
  const line = (number, suffix, AMOUNT) => ({ ...doc(number, suffix), INDEX: '0999', AMOUNT });
  await office.post('001', [line(1, 1, '600'), line(1, 2, '600'), line(2, 1, '1000')], {
    'BATCH EDIT MODE': '0',
  });
  expect(ours(await office.rows('payments'))).toMatchObject([
    { doc_no: 'V0000002', amount: '1000.00' },
  ]);
  expect(await office.available('0999')).toBe('0.00');
});

// The six lines of the AFIS manual's two examples.
test.each([
  ['RF', ['1550.00']],
  ['R', ['100.00', '50.00', '200.00', '300.00', '400.00', '500.00']],
  ['RT', ['150.00', '200.00', '300.00', '400.00', '500.00']],
  ['RD', ['100.00', '50.00', '200.00', '300.00', '900.00']],
])('distribution type %s makes warrants of %j', async (pdt, amounts) => {
  const office = await openOffice();
  const lines = [
    [1, 1, 1000, 100],
    [1, 2, 2000, 50],
    [2, 1, 3000, 200],
    [3, 1, 4000, 300],
    [4, 1, 5000, 400],
    [5, 1, 5000, 500],
  ];
  const afis = {
    agency: 'AAA',
    trans_code: '222',
    pca: '14000',
    object: '6499',
    vendor_no: '10000000001',
    vendor_sfx: '001',
    pdt,
  };
  const rows = lines.map(([digit, doc_sfx, fund, amount]) => {
    return {
      ...afis,
      doc_no: `${digit}`.repeat(8),
      doc_sfx,
      fund,
      index: fund === 1000 ? 12200 : fund * 10,
      amount,
    };
  });
  await importCsv(office, batchCsv(rows), 'CLERKA');
  await release(office, [1], { 'BATCH AGENCY': 'AAA' });
  await office.cycle();
  const warrants = await office.rows('payments', { vendor_no: '10000000001' });
  expect(warrants.map((row) => row.amount)).toEqual(amounts);
  expect(warrants.every((row) => row.doc_no === '')).toBe(pdt === 'RF' || pdt === 'RD');
});

test('a line posts at once but is paid on its due date; held and exempt lines are not paid', async () => {
  const office = await openOffice();
  const lines = [
    { 'DUE-DATE': '102826' },
    { ...doc(2), 'DISB-METH': 'H' },
    { ...doc(3), 'DISB-METH': 'X' },
  ];
  expect(await office.post('001', lines)).toMatchObject({ linesUnpaid: 3 });
  expect(netByAccount(await office.rows('journal', { doc_no: 'V0000001' }))).toEqual({
    3501: 10000,
    1211: -10000,
  });
  for (office.today of ['2026-10-27', '2026-10-28', '2026-10-29']) await office.cycle();
  expect(ours(await office.rows('payments'))).toMatchObject([
    { doc_no: 'V0000001', issue_date: '2026-10-28' },
  ]);
});

test('a hand-written warrant is recorded under its own number, once', async () => {
  const office = await openOffice();
  const manual = { 'WARR-NO': '219000001' };
  await office.post('001', [manual, { ...doc(1, 2), ...manual }], { 'DISB METHOD': 'M' });
  expect(ours(await office.rows('payments'))).toMatchObject([
    { payment_no: '219000001', amount: '200.00' },
  ]);
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('002', { 'DISB METHOD': 'M' });
  expect(await clerk.keyLine({ ...doc(2), ...manual })).toContain('E34');
});

test('a final payment frees the rest of its encumbrance when it posts, and not before', async () => {
  const office = await openOffice();
  const cents = async () => Number((await office.available('0500')).replace('.', ''));
  const before = await cents();
  await (
    await office.signOn('CLERK1')
  ).keyBatch('001', [{ ...ENCUMBERED, MOD: 'F', AMOUNT: '420.00' }]);
  expect([await cents(), await office.encumbered()]).toEqual([before, '0.00']);
  await release(office, [1]);
  await office.cycle();
  expect(await cents()).toBe(before + 8000);
  expect(netByAccount(await office.rows('journal', { doc_no: 'V0000001' }))).toMatchObject({
    3500: 42000,
    4300: -50000,
  });
});

test('a partial payment still posts after a later final one has closed its encumbrance', async () => {
  const office = await openOffice();
  await (await office.signOn('CLERK2')).keyBatch('001', [{ ...ENCUMBERED, AMOUNT: '60.00' }]);
  await office.post('002', [{ ...doc(2), ...ENCUMBERED, MOD: 'F', AMOUNT: '490.00' }]);
  await release(office, [1]);
  expect(await office.cycle()).toMatchObject({ linesPosted: 1, linesInError: 0 });
});

test.each([
  ['an unencumbered', { INDEX: '0999' }, '0999'],
  ['a partial', ENCUMBERED, '0500'],
  ['a final', { ...ENCUMBERED, MOD: 'F' }, '0500'],
  ['an excess final', { ...ENCUMBERED, MOD: 'F', AMOUNT: '540.00' }, '0500'],
])(
  'cancelling %s payment puts budget, encumbrance and ledger back as they were',
  async (_, line, unit) => {
    const office = await openOffice();
    const before = await office.available(unit);
    await office.post('001', [line]);
    await office.cancel('V0000001');
    await office.cycle();
    expect([await office.available(unit), await office.encumbered()]).toEqual([before, '500.00']);
    expect(netByAccount(await office.rows('journal', { doc_no: 'V0000001' }))).toEqual({});
  },
);

test('a cancelled final payment leaves its encumbrance closed if what it freed has been spent', async () => {
  const office = await openOffice();
  const [small, number] = [{ INDEX: '0999' }, ['A0000001', '01']];
  await office.post(
    '001',
    [{ ...small, 'TRANS-CODE': '891', 'CUR-DOC/SFX': number, AMOUNT: '1000' }],
    { 'BATCH TYPE': '3' },
  );
  await office.post('002', [{ ...small, 'TRANS-CODE': '704', 'REF-DOC/SFX': number, MOD: 'F' }]);
  await office.post('003', [{ ...small, ...doc(2), AMOUNT: '900' }]);
  await office.cancel('V0000001');
  await office.cycle();
  expect([await office.available('0999'), await office.encumbered(...number)]).toEqual([
    '100.00',
    '0.00',
  ]);
});

test('a cancellation reverses what was posted, even after the posting rule has changed', async () => {
  const office = await openOffice();
  await office.post('001', [{}]);
  await office.db.query("update postings set debit = '3101' where code = '703'");
  await office.cancel('V0000001');
  await office.cycle();
  expect(netByAccount(await office.rows('journal', { doc_no: 'V0000001' }))).toEqual({});
});

const [BATCHES, LINES] = [3, 3400];

/** More lines than the cycle takes in one piece, each its own voucher of 1.25. */
async function busyNight() {
  const office = await openOffice();
  await office.cycle();
  const rows = Array.from({ length: BATCHES * LINES }, (_, at) => ({
    batch_no: (at % BATCHES) + 1,
    amount: '1.25',
  }));
  await importCsv(office, batchCsv(rows));
  await release(office, [1, 2, 3]);
  return office;
}

async function expectPaidOnce(office) {
  const payments = await office.rows('payments', { bank: '21' });
  expect(new Set(ours(payments).map((row) => row.doc_no)).size).toBe(BATCHES * LINES);
  expect(payments.map((row) => Number(row.payment_no))).toEqual(
    Array.from({ length: 7 + BATCHES * LINES }, (_, at) => 210000001 + at),
  );
  const journal = (await office.rows('journal')).filter((row) => row.doc_no.startsWith('V0'));
  expect(journal).toHaveLength(6 * BATCHES * LINES);
  expect(netByAccount(journal)).toEqual({ 3500: 1_275_000, 1011: -1_275_000 });
}

test('a cycle killed while posting, and again while paying, is finished by three at once, with no gap in the numbers', async () => {
  const office = await busyNight();
  // Holding a table stops the cycle at a known point, inside that step's transaction.
  for (const table of ['payables', 'payment_lines']) {
    await office.db.transaction(async (tx) => {
      await tx.query(`lock table ${table} in share mode`);
      const cycle = startGreenbar({ DATABASE_URL: office.url }, ['cycle']);
      const waiting = `select from pg_locks where not granted and relation = '${table}'::regclass
                       and database = (select oid from pg_database where datname = current_database())`;
      await expect.poll(() => office.db.query(waiting), { timeout: 60_000 }).toHaveLength(1);
      cycle.child.kill('SIGKILL');
      await cycle.done;
    });
    expect(ours(await office.rows('payments'))).toEqual([]);
    expect(await office.differences()).toEqual([]);
  }
  await Promise.all([office.cycle(), office.cycle(), office.cycle()]);
  await expectPaidOnce(office);
});

test('three cycles at the same moment post each line once between them', async () => {
  const office = await openOffice();
  await office.cycle();
  await importCsv(office, batchCsv([1, 2, 3].map((batch_no) => ({ batch_no }))));
  await release(office, [1, 2, 3]);
  const results = await Promise.all([office.cycle(), office.cycle(), office.cycle()]);
  expect(results.reduce((total, { linesPosted }) => total + linesPosted, 0)).toBe(3);
  expect(ours(await office.rows('payments'))).toHaveLength(3);
});
