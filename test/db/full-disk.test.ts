import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { useEmbedded } from '../../src/db/embedded.js';
import { batchCsv, greenbarHere, scratchFile, scratchFolder } from '../support/command.js';

test('on a full disk an import, a cycle and a backup fail cleanly, and work once there is room', async ({
  skip,
}) => {
  const disk = scratchFolder();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=120m', 'tmpfs', disk]).status !== 0)
    skip('a small disk takes the right to mount one');
  onTestFinished(() => void spawnSync('umount', ['--lazy', disk]));
  const server = await useEmbedded(`${disk}/data`);
  onTestFinished(() => server.leave());
  const greenbar = (...args) => greenbarHere({ GREENBAR_DATA: `${disk}/data` }, ...args);
  const vouchers = (batch_no) =>
    scratchFile(
      batchCsv(
        Array.from({ length: 400 }, (_, at) => ({ batch_no, doc_no: `V${batch_no}${1000 + at}` })),
      ),
    );
  await greenbar('init', '--demo');
  await greenbar('import', 'batch', vouchers('001'), '--user', 'CLERK1');
  await greenbar(
    'script',
    scratchFile('goto QUEUE\nselect "4 001" R\npress ENTER'),
    '--user',
    'SUPER1',
  );
  const commands = [
    ['import', 'batch', vouchers('002'), '--user', 'CLERK1'],
    ['cycle'],
    ['backup', `${disk}/books.backup`],
  ];

  expect(() => fs.writeFileSync(`${disk}/filler`, Buffer.alloc(120 << 20))).toThrow('ENOSPC');
  for (const command of commands)
    expect(await greenbar(...command)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('The disk is full'),
    });
  fs.rmSync(`${disk}/filler`);
  expect(fs.readdirSync(disk)).toEqual(['data']);
  for (const command of [...commands, ['verify']])
    expect(await greenbar(...command)).toMatchObject({ status: 0 });
  expect((await greenbar('export', 'payments')).stdout.match(/,V001\d{4},/g)).toHaveLength(400);
});
