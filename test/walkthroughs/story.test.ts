import fs from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { greenbarHere, scratchFolder } from '../support/command.js';
import { netByAccount, newDatabase } from '../support/office.js';

const places = {
  'the embedded Postgres': async () => ({ GREENBAR_DATA: scratchFolder() }),
  'an outside Postgres': async () => ({ DATABASE_URL: await newDatabase({ empty: true }) }),
};

test.each(Object.keys(places))(
  'a batch is keyed, released, paid and cancelled, on %s',
  async (place) => {
    const env = await places[place]();
    const greenbar = async (...args) => {
      const { status, stdout, stderr } = await greenbarHere(env, ...args);
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      return stdout;
    };
    const walk = async (name, user) => {
      const printed = await greenbar('script', `test/walkthroughs/${name}.script`, '--user', user);
      await expect(printed.replace(/\d\d:\d\d [AP]M/g, '09:59 AM')).toMatchFileSnapshot(
        `${name}.screens`,
      );
    };
    const exported = async (name) => parse(await greenbar('export', name), { columns: true });
    const journalOf = async (docNo) =>
      (await exported('journal')).filter((row) => row.doc_no === docNo);
    const ourPayments = async () =>
      (await exported('payments')).filter((row) => row.doc_no.startsWith('V0'));
    const ourBatch = async () => (await exported('batches')).find((row) => row.batch_no === '001');

    await greenbar('init', '--demo');
    await walk('1-key-the-batch', 'CLERK1');
    await greenbar('cycle');
    expect(await ourBatch()).toMatchObject({ status: 'H', count: '3', amount: '210.00' });
    expect(await ourPayments()).toEqual([]);

    await walk('2-release-it', 'SUPER1');
    await greenbar('cycle');
    expect(await ourBatch()).toMatchObject({
      status: 'P',
      keyed_by: 'CLERK1',
      released_by: 'SUPER1',
    });
    const issued = {
      agency: '173',
      status: 'I',
      issue_date: '2026-10-23',
      expiry_date: '2027-04-21',
    };
    expect(await ourPayments()).toMatchObject([
      {
        ...issued,
        doc_no: 'V0000001',
        amount: '100.00',
        vendor_no: '112233445',
        payee: 'OFFICE MART',
      },
      { ...issued, doc_no: 'V0000002', amount: '110.00', vendor_no: '481112223' },
    ]);
    expect(await exported('encumbrances')).toContainEqual(
      expect.objectContaining({ doc_no: 'B0024445', doc_sfx: '02', balance: '440.00' }),
    );
    expect(
      (await journalOf('V0000001')).map(
        (row) => `${row.trans_code} ${row.gl_account} ${row.amount}`,
      ),
    ).toEqual([
      '703 3501 100.00',
      '703 1211 -100.00',
      '380 3500 100.00',
      '380 3501 -100.00',
      '380 1211 100.00',
      '380 1011 -100.00',
    ]);

    await walk('3-cancel-a-warrant', 'CENTRAL1');
    await greenbar('cycle');
    await greenbar('cycle');
    expect((await ourPayments()).map((row) => row.status)).toEqual(['C', 'I']);
    expect(await journalOf('V0000001')).toHaveLength(12);
    expect(netByAccount(await journalOf('V0000001'))).toEqual({});
    expect(netByAccount(await journalOf('V0000002'))).toEqual({
      3500: 11000,
      1011: -11000,
      2735: 6000,
      4300: -6000,
    });
    expect(await greenbar('verify')).not.toContain('FAILED');
  },
);

test('the screen in the README is one that the walkthrough prints', () => {
  const [, screen] = /```text\n(.*?)```/s.exec(fs.readFileSync('README.md', 'utf8'));
  expect(fs.readFileSync('test/walkthroughs/1-key-the-batch.screens', 'utf8')).toContain(screen);
});
