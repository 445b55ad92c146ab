import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serverPid } from '../../src/db/cluster.js';
import { GREENBAR, scratchFolder } from '../support/command.js';
import { openOffice } from '../support/office.js';
import { isInstalled } from '../support/postgres.js';

/** Runs `greenbar` in a tmux window, noting the terminal's settings before and after. */
function inTmux(folder, flags) {
  const tmux = (...args) =>
    execFileSync('tmux', ['-S', `${folder}/tmux`, '-f', '/dev/null', ...args], {
      encoding: 'utf8',
      env: { PATH: process.env.PATH, SHELL: '/bin/sh' },
    });
  const greenbar = `sh -c 'echo $$ >pid; exec "${process.execPath}" "${GREENBAR}" ${flags}'`;
  const command = `stty -g >before; ${greenbar}; status=$?; stty -g >after; echo "ended with $status"; sleep 60`;
  tmux('new', '-d', '-x', '80', '-y', '24', '-c', folder, command);
  onTestFinished(() => void tmux('kill-server'));
  const read = (name) => fs.readFileSync(`${folder}/${name}`, 'utf8');
  const window = {
    pid: () => Number(read('pid')),
    send: (...keys) => tmux('send-keys', ...keys),
    shows: (text) =>
      expect
        .poll(() => tmux('capture-pane', '-p').replace(/\s+/g, ' '), { timeout: 60_000 })
        .toContain(text),
    async endsCleanly() {
      await window.shows('ended with 0');
      expect([
        read('after'),
        tmux('display', '-p', '#{alternate_on}#{keypad_flag}#{wrap_flag}'),
      ]).toEqual([read('before'), '001\n']);
    },
  };
  return window;
}

describe.runIf(isInstalled('tmux'))('in tmux', () => {
  test('the bare command makes a demo, shows its users, takes F-keys and the keypad, and stops its server', async () => {
    const folder = scratchFolder();
    const window = inTmux(folder, '--data books');
    await window.shows('CLERK1 CLERK2 SUPER1 SUPER2');
    window.send('clerk1', 'Tab', 'greenbar', 'Enter', 'F2', 'KP5', 'KP0', 'KPEnter');
    await window.shows('BATCH HEADER ENTRY');
    window.send('Home', 'keys', 'Enter', 'S-F12');
    await window.shows('THE HOST RECEIVED PF24');
    window.send('C-c');
    await window.endsCleanly();
    expect(serverPid(`${folder}/books`)).toBeUndefined();
  });

  test.each(['SIGTERM', 'SIGINT', 'SIGHUP'])(
    '%s restores the terminal and keeps the typing',
    async (signal) => {
      const office = await openOffice();
      const window = inTmux(scratchFolder(), `--database-url "${office.url}"`);
      await window.shows('SIGN ON');
      window.send('clerk1', 'Tab', 'greenbar', 'Enter', '50', 'Enter', '173', '102326', '4', '077');
      await window.shows('BATCH NUMBER: 077');
      process.kill(window.pid(), signal);
      await window.endsCleanly();
      expect(await (await office.signOn('CLERK1')).press('ENTER')).toContain('BATCH NUMBER: 077');
    },
  );
});
