import fs from 'node:fs';
import { expect, test } from 'vitest';
import {
  GREENBAR,
  greenbarHere,
  greenbarWith,
  scratchFolder,
  start,
  startGreenbar,
} from '../support/command.js';
import { newDatabase, openOffice } from '../support/office.js';

test('a failure is one line on standard error that says what to do, and creates nothing', async () => {
  const folder = scratchFolder();
  const greenbar = (...args) => greenbarHere({ GREENBAR_DATA: folder }, ...args);
  const failures = [
    [['cycle'], 'Run `greenbar init --demo`'],
    [['frobnicate'], 'Unknown argument: frobnicate'],
    [['export', 'secrets'], 'Choices: "batches"'],
    [['script', 'missing.script', '--user', 'CLERK1'], 'missing.script is not a file'],
    [['init', '--demo', '--today', '10/23/26'], '--today must be a date as YYYY-MM-DD'],
    [['serve', '--ssh', 'many'], '--ssh must be a number'],
    [
      ['verify', '--database-url', `postgres://me:hunter2@localhost/x?host=${folder}`],
      'Cannot open the database',
    ],
    [[], 'The screens need a terminal'],
  ];
  for (const [args, advice] of failures) {
    const { status, stdout, stderr } = await greenbar(...args);
    expect(stderr).toContain(advice);
    expect([status, stdout, stderr]).toEqual([
      1,
      '',
      expect.stringMatching(/^greenbar: (?!.*hunter2).*\n$/),
    ]);
  }
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('real books have only an administrator, refuse --today, and are never overlaid by the demo', async () => {
  const env = { DATABASE_URL: await newDatabase({ empty: true }), GREENBAR_TODAY: '' };
  const greenbar = (...args) => greenbarHere(env, ...args);
  expect((await greenbar('init')).stdout).toMatch(
    /^Created books in the database.\nAdded user ADMIN. .* is \S{14}\n$/,
  );
  expect((await greenbar('init')).stdout).toBe('The books in the database are up to date.\n');
  expect((await greenbar('init', '--demo')).stderr).toContain('There are real books');
  expect((await greenbar('cycle', '--today', '2026-10-23')).stderr).toContain(
    'works only on a demo',
  );
  expect((await greenbar('export', 'payments', '--format', 'json')).stdout).toBe('[\n]\n');
  expect((await greenbarWith(env)('script', '-', '--user', 'CLERK1')).stderr).toContain(
    'There is no user CLERK1',
  );
  const add = (role) => greenbar('user', 'add', 'second', '--name', 'A second', '--role', role);
  expect((await add('boss')).stderr).toContain('--role: MUST BE ONE OF ADMINISTRATOR, AUDITOR');
  expect((await add('administrator')).stdout).toContain('Added user SECOND.');
});

test.each(['2026-07-01', '2027-06-30', '2028-02-29'])(
  "a demo made on %s has the walkthroughs' encumbrance in its own fiscal year",
  async (today) => {
    const env = { DATABASE_URL: await newDatabase({ empty: true }), GREENBAR_TODAY: today };
    await greenbarHere(env, 'init', '--demo');
    const { stdout } = await greenbarHere(env, 'export', 'encumbrances');
    expect(stdout).toContain(
      `173,B0024445,02,500.00,500.00,0.00,0.00,${today < '2027-07' ? 2027 : 2028},`,
    );
  },
);

test('a database from a newer release is refused', async () => {
  const { db, greenbar } = await openOffice();
  await db.query("insert into knex_migrations (name) values ('999_future.sql')");
  expect((await greenbar('cycle')).stderr).toContain('belongs to a newer Greenbar');
});

test.each([
  [
    'goto S500\n\nexpect "NO SUCH WORDS"',
    /BATCH HEADER ENTRY.*stdin:3:1: line 3: expected "NO SUCH WORDS"/s,
  ],
  [
    'goto S500\ntype "COLOUR" 1',
    /stdin:2:6: .*no input field is labelled "COLOUR"; there are: LINK TO, AGENCY/,
  ],
  ['goto S500\ntype "BATCH NUMBER" 1234', /stdin:2:21: .*BATCH NUMBER holds 3 characters/],
  ['goto IN.3\nselect "NOTHING" R', /no row with an input field shows "NOTHING"/],
  ['show\npress PF25', /stdin:2:1: write: press ENTER/],
  ['show\ntype "AGENCY 1', /stdin:2:6: this quote is never closed/],
])('the script %j stops at its line', async (script, message) => {
  const { url } = await openOffice();
  const { status, stdout, stderr } = await startGreenbar(
    { DATABASE_URL: url },
    ['script', '-', '--user', 'CLERK1'],
    script,
  ).done;
  expect(stderr).toMatch(message);
  expect([status, stdout]).toEqual([1, '']);
});

test('a rejected entry is no script error, and show prints 24 rows', async () => {
  const { url } = await openOffice();
  const script = 'goto 50 # a comment\npress ENTER\nshow';
  const { status, stdout } = await startGreenbar(
    { DATABASE_URL: url },
    ['script', '-', '--user', 'clerk1'],
    script,
  ).done;
  expect([status, stdout.split('\n').length - 1]).toEqual([0, 24]);
  expect(stdout).toContain('BATCH TYPE, BATCH NUMBER: REQUIRED');
});

test('an export whose reader leaves early ends quietly', async () => {
  const { url } = await openOffice();
  const run = start(process.execPath, [GREENBAR, 'export', 'audit'], {
    env: { DATABASE_URL: url },
  });
  run.child.stdout.destroy();
  expect(await run.done).toMatchObject({ status: 0, stderr: '' });
});
