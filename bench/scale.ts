import { payVouchers } from './cycle.js';
import { timeKeys } from './inquiries.js';
import { addVendors, sql } from './office.js';

const ROWS_PER_LINE = 6;

/** The cycle at a usual size, at ten times that, and again once the journal is large; and the inquiries before and after. */
export async function benchScale(folder: string, journalRows: number): Promise<void> {
  const usual = journalRows / 100;
  const rest = Math.ceil((journalRows / ROWS_PER_LINE - 11 * usual) / 1000) * 1000;
  await addVendors(folder);
  const onDemo = await timeKeys(folder);
  const first = await payVouchers(folder, usual);
  const large = await payVouchers(folder, 10 * usual, usual);
  await payVouchers(folder, rest, 11 * usual);
  // A day passes between one cycle and the next, in which Postgres catches up.
  await sql(folder, 'vacuum analyze');
  await sql(folder, 'checkpoint');
  const last = await payVouchers(folder, usual, 11 * usual + rest);
  console.log(
    `cost of a line: ${(first / large).toFixed(2)} times at ${10 * usual} lines, ${(first / last).toFixed(2)} times on top of ${journalRows} journal rows`,
  );
  for (const [name, loaded] of Object.entries(await timeKeys(folder)))
    console.log(
      `${name}: ${onDemo[name]?.toFixed(1)} ms on the demo, then ${loaded.toFixed(1)} ms`,
    );
}
