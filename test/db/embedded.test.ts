import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { serverPid } from '../../src/db/cluster.js';
import { openPool } from '../../src/db/database.js';
import { useEmbedded } from '../../src/db/embedded.js';
import {
  batchCsv,
  greenbarWith,
  scratchFile,
  scratchFolder,
  startGreenbar,
} from '../support/command.js';

test('commands that start at once share one server and one demo, and the last to leave stops it', async () => {
  const folder = path.join(
    scratchFolder(),
    'a folder with spaces',
    'x'.repeat(process.platform === 'linux' ? 120 : 1),
  );
  const greenbar = greenbarWith({ GREENBAR_DATA: folder });
  const inits = await Promise.all([1, 2, 3].map(() => greenbar('init', '--demo')));
  expect(inits.map(({ stdout, stderr }) => stderr + stdout.slice(0, 7)).sort()).toEqual([
    'Created',
    'The dem',
    'The dem',
  ]);
  const runs = await Promise.all(
    ['cycle', 'verify', 'cycle', 'verify'].map((command) => greenbar(command)),
  );
  expect(runs.map(({ status, stderr }) => `${status}${stderr}`)).toEqual(['0', '0', '0', '0']);
  expect(serverPid(folder)).toBeUndefined();
});

test('the server is durable, has no TCP port, and keeps its socket where only its owner can go', async () => {
  const folder = path.join(scratchFolder(), 'books');
  const server = await useEmbedded(folder);
  const db = openPool(server.connection);
  const { rows } = await db.table(
    "select current_setting(name) from unnest('{listen_addresses,fsync,synchronous_commit}'::text[]) name",
  );
  const modes = [folder, `${folder}/postgres`, `${folder}/postgres/.s.PGSQL.5432`].map(
    (each) => fs.statSync(each).mode & 0o777,
  );
  await db.close();
  await server.leave();
  expect(rows.flat()).toEqual(['', 'on', 'on']);
  expect(modes).toEqual([0o700, 0o700, 0o700]);
});

test('what was saved survives kill -9 of Greenbar and of Postgres', async () => {
  const folder = scratchFolder();
  const env = { GREENBAR_DATA: folder };
  const greenbar = greenbarWith(env);
  await greenbar('init', '--demo');
  const serving = startGreenbar(env, ['serve', '--ssh', '0']);
  await expect.poll(() => serving.stderr).toContain('listening');
  await greenbar(
    'import',
    'batch',
    scratchFile(batchCsv([{ amount: '12.34' }])),
    '--user',
    'CLERK1',
  );
  serving.child.kill('SIGKILL');
  await serving.done;
  process.kill(-serverPid(folder), 'SIGKILL');
  expect((await greenbar('export', 'batches')).stdout).toContain('173,2026-10-23,4,001,H,1,12.34');
  expect((await greenbar('verify')).status).toBe(0);
});
