import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { localDate } from '../../src/values/date.js';
import { GREENBAR, start } from '../support/command.js';
import { openOffice } from '../support/office.js';

test('docs/going-live.md leads from an empty database to a first warrant', async () => {
  const office = await openOffice({ empty: true });
  office.today = localDate();
  fs.cpSync('docs/examples/going-live', office.folder, { recursive: true });
  const blocks = [...fs.readFileSync('docs/going-live.md', 'utf8').matchAll(/```sh\n(.*?)```/gs)];
  const script = `greenbar() { "${process.execPath}" "${GREENBAR}" "$@"; }\n${blocks.map(([, block]) => block).join('')}`;
  const env = { DATABASE_URL: office.url, GREENBAR_DATA: office.folder };
  const { status, stdout, stderr } = await start('sh', ['-ec', script], {
    env,
    cwd: office.folder,
    input: '',
  }).done;

  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^210005001,450,I,000000101,EXAMPLE PAPER CO,125.00,/m);
  expect(stdout).toMatch(/^2900 FUND BALANCE .* 40,000.00$/m);
  expect(await office.report('BUDGET')).toMatchObject([
    { available: '29875.00' },
    { available: '15000.00' },
  ]);
  expect(fs.statSync(path.join(office.folder, 'secret.key')).mode & 0o777).toBe(0o600);

  // Each of the four was given a password of their own, which opens nothing until it is changed.
  const passwords = stdout.match(/\b[a-z2-9]{4}-[a-z2-9]{4}-[a-z2-9]{4}\b/g);
  expect(new Set(passwords).size).toBe(4);
  for (const [at, userId] of ['ADMIN', 'CONTROL', 'SUPER', 'CLERK'].entries()) {
    const user = await office.signOn('');
    expect(user.screen).not.toContain('DEMO');
    await user.press('ENTER', { 'USER ID': userId, PASSWORD: passwords[at] });
    expect(await user.press('PF3')).toMatch(/PASSWD .* CHANGE YOUR PASSWORD FIRST/);
    await user.press('ENTER', { 'OLD PASSWORD': [passwords[at], 'my own words', 'my own words'] });
    expect(user.screen).toMatch(/MAIN MENU .* YOUR PASSWORD IS CHANGED/);
  }
});
