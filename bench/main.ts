import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { greenbar } from './command.js';
import { benchConnections } from './connections.js';
import { benchCycle } from './cycle.js';
import { benchImports } from './imports.js';
import { benchInquiries } from './inquiries.js';

// npm run bench [-- cycle [LINES] | connections [CALLS] | inquiries [JOURNAL ROWS] | imports [LINES]]

const benchmarks = [
  { name: 'cycle', run: benchCycle, size: 100_000 },
  { name: 'connections', run: benchConnections, size: 2000 },
  { name: 'inquiries', run: benchInquiries, size: 10_000_000 },
  { name: 'imports', run: benchImports, size: 1_000_000 },
];

const [wanted, size] = process.argv.slice(2);
const chosen = benchmarks.filter(({ name }) => name === (wanted ?? name));
if (chosen.length === 0)
  throw new Error(`The benchmarks are ${benchmarks.map(({ name }) => name).join(', ')}`);

for (const benchmark of chosen) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'greenbar-bench-'));
  try {
    await greenbar(folder, ['init', '--demo']);
    await benchmark.run(folder, Number(size ?? benchmark.size));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
