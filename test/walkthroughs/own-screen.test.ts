import fs from 'node:fs';
import { expect, test } from 'vitest';
import { GREENBAR, start } from '../support/command.js';
import { openOffice } from '../support/office.js';

test('the tutorial in docs/screens.md goes from a capture to a warrant', async () => {
  const office = await openOffice();
  fs.copyFileSync('docs/examples/usas-505.txt', `${office.folder}/capture.txt`);
  const [tutorial] = fs.readFileSync('docs/screens.md', 'utf8').split('\n## Other ');
  // Opening a terminal is left to the tests of terminals, and the demo is already there.
  const blocks = [...tutorial.matchAll(/```sh\n(.*?)```/gs)].map(([, block]) =>
    block.replace(/^.*(--try|init --demo).*$/gm, ''),
  );
  const script = `greenbar() { "${process.execPath}" "${GREENBAR}" "$@"; }\n${blocks.join('')}`;
  const env = {
    DATABASE_URL: office.url,
    GREENBAR_DATA: office.folder,
    GREENBAR_TODAY: office.today,
  };
  const { status, stdout, stderr } = await start('sh', ['-ec', script], {
    env,
    cwd: office.folder,
    input: '',
  }).done;
  expect([status, stderr]).toEqual([0, expect.stringContaining('COMP OBJ matches no field')]);
  expect(stdout).toContain('TX505 matches capture.txt');
  expect(stdout).toMatch(/^\d{9},173,I,112233445,OFFICE MART,350.00,/m);
});
