import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/command.js';
import { simulate } from './simulator.js';

const [days, seed] = [Number(process.env.DAYS ?? 2), Number(process.env.SEED ?? 1)];

test(
  `${days} days of business, with every process killed, leave the books as the model says`,
  { timeout: days * 90_000 },
  async () => {
    const { differences, counts } = await simulate({ days, seed });
    if (process.env.DAYS) console.log(counts);
    expect(differences).toEqual([]);
    expect(counts['lines keyed']).toBeGreaterThan(0);
  },
);

/** Each is a change to the built product: its file, a pattern, and what takes its place. */
const FAULTS = {
  'a save is acknowledged before it is on disk': [
    'db/database.js',
    /-c jit=off/,
    '$& -c synchronous_commit=off',
  ],
  'a release takes no notice of a change': [
    'accounting/batches.js',
    /seen\.version !== batch\.version/,
    'false',
  ],
  'the budget is not checked': ['accounting/funds-edits.js', /charge\.lte\(left\)/, 'true'],
  'due dates are ignored': ['payments/owed.js', /p\.due_date > \$1/, '$& + 9'],
  'the two sides of a transfer never match': [
    'cycle/reconcile-cash.js',
    /sum\(amount\) = 0/,
    'false',
  ],
  'an installment is paid a month early': [
    'open-items/processing.js',
    /\(paid - anchor_paid\)/,
    '(paid - anchor_paid - 1)',
  ],
  'the bank is not told of a stop': ['payments/statuses.js', /S: 'S',/, ''],
};

// These take some minutes, and so run only when asked for.
if (process.env.PLANT) {
  test.each(Object.entries(FAULTS))(
    'the simulator notices when %s',
    { timeout: 600_000 },
    async (_, [file, pattern, planted]) => {
      const copy = scratchFolder();
      for (const name of ['bin', 'dist', 'package.json'])
        fs.cpSync(name, `${copy}/${name}`, { recursive: true });
      for (const name of ['node_modules', 'layouts', 'menus', 'migrations', 'screens', 'seeds'])
        fs.symlinkSync(path.resolve(name), `${copy}/${name}`);
      const text = fs.readFileSync(`${copy}/dist/${file}`, 'utf8');
      expect(text).toMatch(pattern);
      fs.writeFileSync(`${copy}/dist/${file}`, text.replace(pattern, planted));
      const { differences, counts } = await simulate({
        days: 10,
        seed,
        command: `${copy}/bin/greenbar.js`,
      });
      console.log(`Day ${counts.days}: ${differences[0]}`);
      expect(differences).not.toEqual([]);
    },
  );
}
