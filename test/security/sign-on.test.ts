import { expect, test } from 'vitest';
import { hashPassword } from '../../src/security/passwords.js';
import { startGreenbar } from '../support/command.js';
import { openOffice } from '../support/office.js';

const attempt = async (office, id, password) =>
  (await office.signOn('')).press('ENTER', { 'USER ID': id, PASSWORD: password });

test("the sign-on screen lists the demo's users, and only a demo's", async () => {
  const office = await openOffice();
  expect((await office.signOn('')).screen).toMatch(
    /greenbar.*CLERK1 CLERK2 SUPER1 SUPER2.*CENTRAL1/,
  );
  await office.db.query('update settings set is_demo = false');
  expect((await office.signOn('')).screen).not.toMatch(/greenbar|CLERK/);
});

test('signing on leads to the main menu, and signing off back to sign-on with nothing kept', async () => {
  const user = await (await openOffice()).signOn('');
  await user.session.submit({ key: 'ENTER', fields: { link: 'IN.3' } });
  expect(user.screenId).toBe('SIGNON');
  expect(await user.press('ENTER', { 'USER ID': 'clerk1', PASSWORD: 'greenbar' })).toContain(
    'MAIN MENU',
  );
  await user.keyBatch('001');
  await user.goto('MAIN');
  expect(await user.press('ENTER', { FUNCTION: '99' })).toContain('YOU ARE SIGNED OFF');
  await user.press('ENTER', { 'USER ID': 'CLERKA', PASSWORD: 'greenbar' });
  expect(await user.goto('S505')).toContain('NO BATCH IS OPEN');
});

test('passwords are salted, and a wrong one gets the same answer as an unknown user', async () => {
  const office = await openOffice();
  const hashes = await Promise.all(['greenbar', 'greenbar'].map(hashPassword));
  expect([new Set(hashes).size, hashes[0]]).toEqual([2, expect.stringMatching(/^scrypt\$/)]);
  const timeless = (screen) => screen.replace(/\d\d:\d\d [AP]M/, '');
  const [wrong, unknown] = [
    await attempt(office, 'CLERK1', 'GREENBAR'),
    await attempt(office, 'CLERK7', 'greenbar'),
  ];
  expect(wrong).toContain('THE USER ID OR PASSWORD IS WRONG');
  expect(timeless(unknown).replace('CLERK7', 'CLERK1')).toBe(timeless(wrong));
});

test('five failures in a row lock a user out, until time passes or an operator unlocks them', async () => {
  const office = await openOffice();
  const fail = (times) =>
    Promise.all(Array.from({ length: times }, () => attempt(office, 'CLERK1', 'guess')));
  const getsIn = async () => (await attempt(office, 'CLERK1', 'greenbar')).includes('MAIN MENU');
  for (let round = 0; round < 2; round++) {
    await fail(4);
    expect(await getsIn()).toBe(true);
  }
  await fail(5);
  expect(await getsIn()).toBe(false);
  await office.db.query("update users set locked_until = locked_until - interval '15 minutes'");
  expect(await getsIn()).toBe(true);
  await fail(5);
  expect(
    (await startGreenbar({ DATABASE_URL: office.url }, ['user', 'unlock', 'clerk1']).done).stdout,
  ).toBe('Unlocked.\n');
  expect(await getsIn()).toBe(true);
});

test('an operator sets a password, which the audit trail does not hold', async () => {
  const office = await openOffice();
  const set = (input) =>
    startGreenbar({ DATABASE_URL: office.url }, ['user', 'password', 'CLERK1'], input).done;
  expect((await set('short\n')).stderr).toContain('8 to 40 characters');
  await set('Why not? é 42\n');
  expect(await attempt(office, 'CLERK1', 'greenbar')).toContain('WRONG');
  expect(await attempt(office, 'CLERK1', 'Why not? é 42')).toContain('MAIN MENU');
  expect(JSON.stringify(await office.rows('audit'))).not.toMatch(/Why not|scrypt/);
});
