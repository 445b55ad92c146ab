import fs from 'node:fs';
import { greenbar, type Timed } from './command.js';

const BATCH_LINES = 1000;

/** Imports, releases, posts and pays vouchers of one line each, so that each gets its own warrant. */
export async function payVouchers(
  folder: string,
  lines: number,
  round = 0,
): Promise<Record<string, Timed>> {
  const today = new Date().toLocaleDateString('sv');
  // Each round has a batch date of its own, since a date has only 999 batch numbers.
  const day = String(round + 1).padStart(2, '0');
  const file = `${folder}/vouchers.csv`;
  const rows = Array.from({ length: lines }, (_, before) => {
    const at = round * lines + before;
    const [batchNo, docNo] = [
      Math.floor(before / BATCH_LINES) + 1,
      `V${String(at).padStart(7, '0')}`,
    ];
    return `173,2020-01-${day},4,${batchNo},${docNo},01,${today},703,1000,0520,85010,3710,${1 + (at % 40)}.25,9000001${String(1 + (at % 13)).padStart(2, '0')},00,I-${at}`;
  });
  const header =
    'agency,batch_date,batch_type,batch_no,doc_no,doc_sfx,doc_date,trans_code,fund,index,pca,object,amount,vendor_no,vendor_sfx,invoice_no';
  fs.writeFileSync(file, `${header}\n${rows.join('\n')}\n`);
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
