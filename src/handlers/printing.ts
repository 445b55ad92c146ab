import { Readable } from 'node:stream';
import { type Job, prepare } from '../reports/engine.js';
import { findPrinter } from '../reports/printers.js';
import type { Report, Request } from '../reports/report.js';
import { printSpooled, spoolReport } from '../reports/spool.js';
import type { Part } from '../reports/warrant-paper.js';
import { printWarrants } from '../reports/warrant-printing.js';
import type { Permission } from '../security/users.js';
import { confirmed, type Finding, Refusal, refuse } from '../values/refusal.js';
import { counted } from '../values/text.js';
import type { Context, Turn } from './handler.js';

export interface Printed {
  notice: string;
  /** What was left out. */
  findings: Finding[];
}

/**
 * Spools each report in turn, and sends it to the printer if one is named. One that is refused does
 * not hold up the rest, as an unbalanced voucher does not hold up its batch sheet.
 */
export async function printReports(
  { desk, printRoom }: Context,
  printerId: string,
  requests: [Report, Partial<Request>][],
): Promise<Printed> {
  const printer = findPrinter(printRoom, printerId);
  const jobs: Job[] = [];
  const findings: Finding[] = [];
  for (const [report, request] of requests) {
    try {
      jobs.push(await prepare(desk, report, request));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      findings.push(...error.findings);
    }
  }
  if (jobs.length === 0) throw new Refusal(findings);
  for (const job of jobs) {
    const spooled = await spoolReport(desk, job);
    if (printer) await printSpooled(desk, spooled, printer);
    if (job.shortfall) findings.push({ message: job.shortfall });
  }
  const where = printer
    ? 'REPORTS HAVE BEEN ROUTED TO THE REQUESTED PRINTER'
    : `${counted(jobs.length, 'REPORT IS', 'REPORTS ARE')} IN THE SPOOL; LINK TO 92 TO SEE`;
  return { notice: findings.length > 0 ? where : `PRINT REQUEST FINISHED\n${where}`, findings };
}

const WARRANTS_IN_A_FILE = 500;

/** Prints warrants on a PDF printer, and gives how many went. A fault of the printer is shown at `field`. */
export async function sendWarrants(
  { desk, printRoom, accepted }: Pick<Turn<never, never>, 'desk' | 'printRoom' | 'accepted'>,
  name: string,
  { numbers, reprints }: { numbers: string[]; reprints: number },
  parts: Part[],
  right: Permission,
  field = 'action',
): Promise<number> {
  const printer = findPrinter(printRoom, name, field);
  if (printer?.format !== 'pdf') refuse(`SUPPORT MUST MAKE PRINTER ${name} A PDF PRINTER`, field);
  if (reprints > 0)
    confirmed(
      accepted,
      `${reprints} OF THESE HAVE BEEN PRINTED BEFORE; THE REPRINT WILL BE LOGGED`,
      'W12',
    );
  const send = (fileName: string, pdf: Buffer): Promise<void> =>
    printer
      .send(fileName, Readable.from([pdf]))
      .catch((error: Error) => refuse(`${name} FAILED AT ${fileName}: ${error.message}`, field));
  return printWarrants(
    desk,
    numbers,
    parts,
    { name, micrFont: printRoom.micrFont, most: WARRANTS_IN_A_FILE, send },
    right,
  );
}
