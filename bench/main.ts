import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { greenbar } from './command.js';
import { benchConnections } from './connections.js';
import { benchCycle } from './cycle.js';
import { benchVendorImport } from './imports.js';
import { benchClerks, benchSave, benchStart } from './keying.js';
import { serve } from './office.js';
import { benchPayroll } from './payroll.js';
import { benchScale } from './scale.js';

// npm run bench [-- NAME [SIZE]]. With no name, it runs those that are not long.

const benchmarks = [
  { name: 'cycle', run: benchCycle, size: 100_000 },
  { name: 'save', run: benchSave, size: 500 },
  { name: 'clerks', run: benchClerks, size: 500 },
  { name: 'payroll', run: benchPayroll, size: 10_000, today: '2026-10-23' },
  { name: 'start', run: benchStart, size: 7, isCold: true },
  { name: 'scale', run: benchScale, size: 10_000_000, isLong: true },
  { name: 'connections', run: benchConnections, size: 2000, isLong: true },
  { name: 'vendors', run: benchVendorImport, size: 1_000_000, isLong: true },
];

const [wanted, size] = process.argv.slice(2);
const chosen = benchmarks.filter(({ name, isLong }) => (wanted ? name === wanted : !isLong));
if (chosen.length === 0)
  throw new Error(`The benchmarks are ${benchmarks.map(({ name }) => name).join(', ')}`);

for (const benchmark of chosen) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-bench-'));
  await greenbar(folder, [
    'init',
    '--demo',
    ...(benchmark.today ? ['--today', benchmark.today] : []),
  ]);
  // A server keeps Postgres up between commands, as in an office.
  const keeper = benchmark.isCold ? undefined : await serve(folder);
  try {
    await benchmark.run(folder, Number(size ?? benchmark.size));
  } finally {
    await keeper?.stop();
    fs.rmSync(folder, { recursive: true });
  }
}
