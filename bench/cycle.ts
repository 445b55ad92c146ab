import fs from 'node:fs';
import { greenbar, type Timed } from './command.js';
import { addVendors, FIRST_VENDOR, pgbench, sql, VENDORS } from './office.js';

const BATCH_LINES = 1000;
const MOST_BATCHES = 999;

/** A date has only so many batch numbers, so the batches of a long run take several. */
function batchOf(lineNo: number): { day: string; batchNo: number } {
  const batch = Math.floor(lineNo / BATCH_LINES);
  return {
    day: String(1 + Math.floor(batch / MOST_BATCHES)).padStart(2, '0'),
    batchNo: 1 + (batch % MOST_BATCHES),
  };
}

/** Vouchers of one line each, so that each gets its own warrant. `first` counts those before them. */
function voucherFile(file: string, lines: number, first = 0): void {
  const today = new Date().toLocaleDateString('sv');
  const rows = Array.from({ length: lines }, (_, before) => {
    const at = first + before;
    const { day, batchNo } = batchOf(at);
    return `173,2020-01-${day},4,${batchNo},V${String(at).padStart(7, '0')},01,${today},703,1000,0520,85010,3710,${1 + (at % 40)}.25,${FIRST_VENDOR + (at % VENDORS)},00,I-${at}`;
  });
  const header =
    'agency,batch_date,batch_type,batch_no,doc_no,doc_sfx,doc_date,trans_code,fund,index,pca,object,amount,vendor_no,vendor_sfx,invoice_no';
  fs.writeFileSync(file, `${header}\n${rows.join('\n')}\n`);
}

export async function releaseVouchers(folder: string, lines: number, first = 0): Promise<Timed> {
  const file = `${folder}/vouchers.csv`;
  voucherFile(file, lines, first);
  const releases = Array.from({ length: Math.ceil(lines / BATCH_LINES) }, (_, before) => {
    const { day, batchNo } = batchOf(first + before * BATCH_LINES);
    return `goto S502\ntype "BATCH DATE" 01${day}20 4 ${batchNo}\ntype FUNCTION R\npress ENTER\nexpect "HAS BEEN RELEASED"`;
  });
  const imported = await greenbar(folder, ['import', 'batch', file, '--user', 'CLERK1']);
  const { seconds } = await greenbar(
    folder,
    ['script', '-', '--user', 'SUPER1'],
    releases.join('\n'),
  );
  console.log(
    `release on S502, with cautions: ${(seconds / releases.length).toFixed(2)} s a batch`,
  );
  return imported;
}

/** Imports, releases, posts and pays, and gives the cycle's lines a second. */
export async function payVouchers(folder: string, lines: number, first = 0): Promise<number> {
  const imported = await releaseVouchers(folder, lines, first);
  const cycle = await greenbar(folder, ['cycle']);
  for (const [what, { seconds, peakMb }] of Object.entries({ 'import batch': imported, cycle }))
    console.log(
      `${what}: ${lines} lines on top of ${first}, in ${seconds.toFixed(1)} s, ${Math.round(lines / seconds)} a second, peak ${peakMb} MB`,
    );
  const steps = await sql(
    folder,
    "select step ->> 'name' as name, step -> 'seconds' as seconds from (select steps from cycles order by id desc limit 1) c, jsonb_array_elements(steps) step",
  );
  const slow = steps.filter(({ seconds }) => Number(seconds) >= 0.1);
  console.log(
    `  ${slow.map(({ name, seconds }) => `${String(name).toLowerCase()} ${Number(seconds).toFixed(1)} s`).join(', ')}`,
  );
  return lines / cycle.seconds;
}

export async function benchCycle(folder: string, lines: number): Promise<void> {
  await addVendors(folder);
  const [rate, yardstick] = [await payVouchers(folder, lines), await pgbench(folder)];
  console.log(
    `pgbench: ${Math.round(yardstick)} a second; the cycle makes ${(rate / yardstick).toFixed(1)} times that`,
  );
  const copy = `${folder}/copy`;
  const commands: [string, string[]][] = [
    [folder, ['verify']],
    [folder, ['backup', `${folder}/backup`]],
    [copy, ['restore', `${folder}/backup`]],
  ];
  for (const [where, args] of commands) {
    const { seconds, peakMb } = await greenbar(where, args);
    console.log(`${args[0]}: ${seconds.toFixed(1)} s, peak ${peakMb} MB`);
  }
}
