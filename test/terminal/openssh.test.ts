import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { greenbarWith, scratchFile, scratchFolder, start } from '../support/command.js';
import { isInstalled } from '../support/postgres.js';
import { expectWalkthroughBooks, serveOffice, sshTerminal } from '../support/server.js';
import { emulator, ENTER, PF, WALKTHROUGH } from '../support/xterm.js';

function openSsh(port, ...args) {
  const askpass = scratchFile('#!/bin/sh\necho greenbar\n', 'askpass');
  fs.chmodSync(askpass, 0o700);
  const options = [
    'StrictHostKeyChecking=no',
    'UserKnownHostsFile=/dev/null',
    'LogLevel=ERROR',
    'IdentitiesOnly=yes',
  ];
  const common = [
    '-F',
    '/dev/null',
    '-p',
    `${port}`,
    ...options.flatMap((option) => ['-o', option]),
  ];
  const env = { SSH_ASKPASS: askpass, SSH_ASKPASS_REQUIRE: 'force', TERM: 'xterm-256color' };
  const run = start('ssh', [...common, ...args, 'clerk1@127.0.0.1'], { env });
  const view = emulator((keys) => run.child.stdin.write(keys));
  run.child.stdout.on('data', view.write);
  return { run, view };
}

const BY_PASSWORD = ['-o', 'PreferredAuthentications=password'];

describe.runIf(isInstalled('ssh'))('the real ssh client', () => {
  test('keys walkthroughs 2A-2D into the same books as the script, and signs off cleanly', async () => {
    const { office, ssh } = await serveOffice();
    const { run, view } = openSsh(ssh, '-tt', ...BY_PASSWORD);
    await view.shows('MAIN MENU');
    for (const [keys, expected] of WALKTHROUGH) await view.type(keys, expected);
    await view.type(`r${ENTER}`, 'A SECOND PERSON MUST APPROVE');
    await view.type(PF[2], 'SEQ-NO 00004');
    view.send(`\x1b[Hmain${ENTER}99${ENTER}`);
    expect((await run.done).status).toBe(0);
    await expectWalkthroughBooks(office);
    expect((await office.rows('audit', { user_id: 'CLERK1' }))[0]).toMatchObject({
      action: 'sign on',
      origin: 'ssh:127.0.0.1',
    });
  });

  test.each(['ed25519', 'ecdsa', 'rsa'])('signs on with an %s key', async (type) => {
    const { office, ssh } = await serveOffice();
    const key = `${scratchFolder()}/key`;
    await start('ssh-keygen', ['-q', '-t', type, '-N', '', '-f', key]).done;
    const added = await greenbarWith({ DATABASE_URL: office.url })(
      'user',
      'add-key',
      'CLERK1',
      `${key}.pub`,
    );
    expect((await start('ssh-keygen', ['-lf', key]).done).stdout).toContain(
      added.stdout.trim().split(' ')[1],
    );
    await openSsh(ssh, '-tt', '-i', key, '-o', 'PasswordAuthentication=no').view.shows('MAIN MENU');
  });

  test('carries on when its user signs on elsewhere and the server tests its line', async () => {
    const { ssh } = await serveOffice();
    const { view } = openSsh(ssh, '-tt', ...BY_PASSWORD);
    await view.shows('MAIN MENU');
    await sleep(1100);
    await sshTerminal(ssh);
    await view.type(PF[2], 'DATA ENTRY MENU');
  });

  test('is told that it needs a terminal', async () => {
    const { run } = openSsh((await serveOffice()).ssh, '-T', ...BY_PASSWORD);
    expect(await run.done).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Greenbar needs a terminal'),
    });
  });
});
