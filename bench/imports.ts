import fs from 'node:fs';
import { greenbar } from './command.js';
import { voucherFile } from './cycle.js';

function vendorFile(file: string, lines: number): void {
  const rows = Array.from(
    { length: lines },
    (_, at) =>
      `${700_000_000 + at},00,VENDOR ${at},${at} MAIN ST,HAYS,KS,67601,${100_000_000 + at}`,
  );
  fs.writeFileSync(
    file,
    `vendor_no,vendor_sfx,name,address,city,state,zip,tax_id\n${rows.join('\n')}\n`,
  );
}

/** Dry runs, which do all the work and then undo it, at a tenth of the size and at all of it. */
export async function benchImports(folder: string, most: number): Promise<void> {
  const file = `${folder}/import.csv`;
  for (const [kind, write] of Object.entries({ vendors: vendorFile, batch: voucherFile })) {
    for (const lines of [most / 10, most]) {
      write(file, lines);
      const { seconds, peakMb } = await greenbar(folder, [
        'import',
        kind,
        file,
        '--user',
        'CENTRAL1',
        '--dry-run',
      ]);
      console.log(`import ${kind}: ${lines} lines in ${seconds.toFixed(1)} s, peak ${peakMb} MB`);
    }
  }
}
