import { greenbar } from './command.js';
import { vendorFile } from './office.js';

/** Dry runs, which do all the work and then undo it, at a tenth of the size and at all of it. */
export async function benchVendorImport(folder: string, most: number): Promise<void> {
  const file = `${folder}/import.csv`;
  for (const lines of [most / 10, most]) {
    vendorFile(file, lines);
    const { seconds, peakMb } = await greenbar(folder, [
      'import',
      'vendors',
      file,
      '--user',
      'CENTRAL1',
      '--dry-run',
    ]);
    console.log(`import vendors: ${lines} lines in ${seconds.toFixed(1)} s, peak ${peakMb} MB`);
  }
}
