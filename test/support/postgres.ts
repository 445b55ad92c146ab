import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { clusterFolder } from '../../src/db/cluster.js';
import { openPool } from '../../src/db/database.js';
import { useEmbedded } from '../../src/db/embedded.js';
import { migrate } from '../../src/db/migrations.js';
import { initialize } from '../../src/setup/initialize.js';

export const TODAY = '2026-10-23';

export const urlOf = (server, database) =>
  Object.assign(new URL(server), { pathname: database }).href;

export const isInstalled = (program) =>
  spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;

const OUTSIDE_PROGRAMS = {
  ssh: 'test/terminal/openssh.test.ts',
  s3270: 'test/terminal/s3270.test.ts',
  openssl: 'the TLS test in test/terminal/s3270.test.ts',
  tmux: 'test/terminal/local.test.ts',
};

/** Starts one Postgres (or uses TEST_DATABASE_URL), with a demo that each test copies. */
export default async function setup({ provide }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-test-'));
  const embedded = process.env.TEST_DATABASE_URL ? undefined : await useEmbedded(folder);
  const server =
    process.env.TEST_DATABASE_URL ??
    `postgres://greenbar@localhost/postgres?host=${encodeURIComponent(clusterFolder(folder))}`;
  const template = `greenbar_test_${process.pid}`;
  const admin = openPool({ connectionString: server });
  if (embedded) {
    // Every test copies a database and drops it, and none of those need survive a power cut.
    await admin.query('alter system set fsync = off');
    await admin.query('alter system set full_page_writes = off');
    await admin.query('alter system set synchronous_commit = off');
    await admin.query('alter system set autovacuum = off');
    await admin.query('select pg_reload_conf()');
  }
  await admin.query(`create database ${template}`);
  const connection = { connectionString: urlOf(server, template) };
  const demo = openPool(connection);
  await migrate(demo, connection);
  await initialize(demo, true, TODAY);
  await demo.query('vacuum (full, freeze)');
  await demo.query('vacuum (freeze, analyze)');
  await demo.close();
  provide('postgres', { server, template });

  return async () => {
    await admin.query(`drop database ${template}`);
    await admin.close();
    await embedded?.leave();
    fs.rmSync(folder, { recursive: true });
    for (const [program, tests] of Object.entries(OUTSIDE_PROGRAMS)) {
      if (!isInstalled(program))
        console.warn(`Left out, because ${program} is not installed: ${tests}`);
    }
  };
}
