import fs from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { storedTables } from '../../src/db/backup.js';
import { scratchFile } from '../support/command.js';
import { doc, openOffice } from '../support/office.js';

const contentsOf = async ({ db }) => {
  const all = {};
  for (const { table } of await storedTables(db))
    if (!table.startsWith('audit'))
      all[table] = await db.query(`select t::text as row from ${table} t order by 1`);
  return all;
};

const schemaOf = ({ db }) =>
  db.query(`select conname::text as name, pg_get_constraintdef(oid) as rule from pg_constraint where connamespace = 'public'::regnamespace and conname not like 'knex%'
    union all select tgname, tgrelid::regclass || tgenabled::text from pg_trigger where not tgisinternal order by 1, 2`);

async function backedUp(office) {
  const file = `${office.folder}/books.backup`;
  expect(await office.greenbar('backup', file)).toMatchObject({ status: 0 });
  return file;
}

test('a restored copy has every row and guard, carries on, and needs the key for its secrets', async () => {
  const office = await openOffice();
  await office.post('001', [{ 'INV-DESC': '\\. \\N "É" \\t' }]);
  await office.load(
    'vendors',
    'vendor_no,name,address,city,state,zip,tax_id\n000000001,X,1 ST,HAYS,KS,67601,123456789\n',
  );
  const [file, copy] = [await backedUp(office), await openOffice({ empty: true })];
  expect([
    fs.statSync(file).mode & 0o777,
    gunzipSync(fs.readFileSync(file)).includes('123456789'),
  ]).toEqual([0o600, false]);
  expect(await copy.greenbar('restore', file)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('stay locked'),
  });
  expect(await contentsOf(copy)).toEqual(await contentsOf(office));
  expect(await schemaOf(copy)).toEqual(await schemaOf(office));
  expect((await copy.rows('audit')).slice(0, -1)).toEqual(await office.rows('audit'));
  expect((await copy.post('002', [doc(2)])).warrantsIssued).toBe(1);
  fs.copyFileSync(office.books.keyFile, copy.books.keyFile);
  expect((await copy.greenbar('export', 'vendors', '--user', 'CENTRAL1')).stdout).toContain(
    '123456789',
  );
  expect((await copy.greenbar('restore', file)).stderr).toContain('is not empty');
});

test('a backup taken while clerks key and a cycle runs is of one moment', async () => {
  const office = await openOffice();
  const clerk = await office.signOn('CLERK1');
  await clerk.startBatch('001');
  let isOver = false;
  const keying = (async () => {
    for (let number = 1; !isOver; number++) await clerk.keyLine({ ...doc(number), AMOUNT: '1.00' });
  })();
  const [file] = await Promise.all([
    backedUp(office).finally(() => (isOver = true)),
    keying,
    office.cycle(),
  ]);
  const copy = await openOffice({ empty: true });
  expect((await copy.greenbar('restore', file)).stdout).toContain('They verify');
});

test('a backup that is damaged, newer or does not verify restores nothing', async () => {
  const [office, copy] = [await openOffice(), await openOffice({ empty: true })];
  const whole = fs.readFileSync(await backedUp(office));
  const edited = (from, to) => gzipSync(gunzipSync(whole).toString().replace(from, to));
  const wrongBalance = edited(/(\{"table":"appropriations".*\n(?:[^\t]*\t){5})[^\t]*/, '$1777.00');
  for (const [content, complaint] of [
    ['payment_no,amount\n', 'not a whole Greenbar backup'],
    [whole.subarray(0, -3), 'not a whole Greenbar backup'],
    [edited('"001_books.sql"', '"001_books.sql","999_later.sql"'), 'a newer Greenbar'],
    [wrongBalance, 'do not verify, so nothing was restored'],
  ]) {
    expect(await copy.greenbar('restore', scratchFile(content))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(complaint),
    });
    expect(await storedTables(copy.db)).toEqual([]);
  }
  expect(
    (await copy.greenbar('restore', scratchFile(wrongBalance), '--keep-differences')).stdout,
  ).toContain('They do not verify');
  copy.isCorrupted = true;
  const other = scratchFile('precious');
  expect([(await office.greenbar('backup', other)).status, fs.readFileSync(other, 'utf8')]).toEqual(
    [1, 'precious'],
  );
});

test.each(fs.readdirSync('test/db/earlier').filter((name) => name.endsWith('.backup')))(
  '%s, from an earlier release, restores whole',
  async (name) => {
    const office = await openOffice({ empty: true });
    expect(await office.greenbar('restore', `test/db/earlier/${name}`)).toMatchObject({
      status: 0,
    });
    const exports = fs
      .readdirSync('test/db/earlier')
      .filter((each) => each.startsWith(`${name.slice(0, 3)}-`));
    expect(exports.length).toBeGreaterThan(0);
    for (const file of exports) {
      const [then, now] = [
        parse(fs.readFileSync(`test/db/earlier/${file}`)),
        parse((await office.greenbar('export', file.slice(4, -4))).stdout),
      ];
      expect(now.map((row) => row.slice(0, then[0].length))).toEqual(then);
    }
    expect((await office.cycleOn('2026-11-03')).linesInError).toBe(0);
  },
);

test('sessions that were dropped under migration 018 resume, and their lists still work', async () => {
  const office = await openOffice({ empty: true });
  await office.greenbar('restore', 'test/db/earlier/018.backup');
  const payroll = await office.signOn('PAYCLERK');
  await payroll.press('ENTER');
  expect(await payroll.press('PF3')).toMatch(/EMPFND.*000102/);

  const clerk = await office.signOn('CLERK1');
  await clerk.press('ENTER');
  await clerk.press('ENTER', { FUNCTION: 'R', 'SORT SEQ': 'OFFICE M' });
  await clerk.select('OFFICE MART', 'X', 'PF4');
  expect([clerk.field('amount'), clerk.field('vendorNo')]).toEqual(['5.00', '112233445']);
});
