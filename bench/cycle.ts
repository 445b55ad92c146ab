import fs from 'node:fs';
import { greenbar, type Timed } from './command.js';

const BATCH_LINES = 1000;

const MOST_BATCHES = 999;

/** Each round has a batch date of its own, since a date has only so many batch numbers. */
const dayOf = (round: number): string => String(round + 1).padStart(2, '0');

export function voucherFile(file: string, lines: number, round = 0): void {
  const today = new Date().toLocaleDateString('sv');
  const rows = Array.from({ length: lines }, (_, before) => {
    const batch = Math.floor(before / BATCH_LINES);
    const at = round * lines + before;
    const [batchNo, docNo] = [(batch % MOST_BATCHES) + 1, `V${String(at).padStart(7, '0')}`];
    return `173,2020-01-${dayOf(round + Math.floor(batch / MOST_BATCHES))},4,${batchNo},${docNo},01,${today},703,1000,0520,85010,3710,${1 + (at % 40)}.25,9000001${String(1 + (at % 13)).padStart(2, '0')},00,I-${at}`;
  });
  const header =
    'agency,batch_date,batch_type,batch_no,doc_no,doc_sfx,doc_date,trans_code,fund,index,pca,object,amount,vendor_no,vendor_sfx,invoice_no';
  fs.writeFileSync(file, `${header}\n${rows.join('\n')}\n`);
}

/** Imports, releases, posts and pays vouchers of one line each, so that each gets its own warrant. */
export async function payVouchers(
  folder: string,
  lines: number,
  round = 0,
): Promise<Record<string, Timed>> {
  const [file, day] = [`${folder}/vouchers.csv`, dayOf(round)];
  voucherFile(file, lines, round);
  const releases = Array.from(
    { length: Math.ceil(lines / BATCH_LINES) },
    (_, before) =>
      `goto S502\ntype "BATCH DATE" 01${day}20 4 ${before + 1}\ntype FUNCTION R\npress ENTER\nexpect "HAS BEEN RELEASED"`,
  );
  const imported = await greenbar(folder, ['import', 'batch', file, '--user', 'CLERK1']);
  await greenbar(folder, ['script', '-', '--user', 'SUPER1'], releases.join('\n'));
  return { 'import batch': imported, cycle: await greenbar(folder, ['cycle']) };
}

export async function benchCycle(folder: string, lines: number): Promise<void> {
  const timings = {
    ...(await payVouchers(folder, lines)),
    verify: await greenbar(folder, ['verify']),
  };
  for (const [what, { seconds, peakMb }] of Object.entries(timings)) {
    console.log(
      `${what}: ${lines} lines in ${seconds.toFixed(1)} s, ${Math.round(lines / seconds)} a second, peak ${peakMb} MB`,
    );
  }
}
