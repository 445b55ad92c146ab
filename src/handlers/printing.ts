import { type Job, prepare } from '../reports/engine.js';
import { findPrinter } from '../reports/printers.js';
import type { Report, Request } from '../reports/report.js';
import { printSpooled, spoolReport } from '../reports/spool.js';
import { type Finding, Refusal } from '../values/refusal.js';
import { counted } from '../values/text.js';
import type { Context } from './handler.js';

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
