import { reports } from '../reports/all.js';
import { prepare } from '../reports/engine.js';
import { findPrinter } from '../reports/printers.js';
import type { Report, Request } from '../reports/report.js';
import { findSpooled, listSpool, printSpooled, spoolReport } from '../reports/spool.js';
import { pageOf } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { ownAgency } from './batch-id.js';
import { type Context, go, handler, type HandOff } from './handler.js';
import { listScreen } from './list-screen.js';
import { printReports } from './printing.js';

const LABELS: Partial<Record<keyof Request, string>> = {
  fund: 'FUND',
  year: 'FY',
  month: 'FM',
  batchNo: 'BATCH',
  docNo: 'DOCUMENT',
  cycle: 'CYCLE',
  table: 'TABLE',
  asOf: 'AS OF',
};

const reportNamed = (id: string): Report =>
  reports.find((each) => each.id === id) ?? refuse(`THERE IS NO REPORT ${id}`);

export const reportRequest = listScreen({
  name: 'S094',
  fields: {
    agency: 'text',
    fund: 'text',
    year: 'number',
    month: 'number',
    cycle: 'number',
    table: 'text',
    batchDate: 'date',
    batchType: 'text',
    batchNo: 'text',
    docNo: 'text',
    printerId: 'text',
    asOf: 'date',
    rows: { select: 'text', id: 'text', title: 'text', uses: 'text' },
  },
  search: () => ({}),
  read: (_, __, page) => Promise.resolve(pageOf(reports, page)),
  cells: ({ takes }) => ({ uses: takes.flatMap((name) => LABELS[name] ?? []).join(', ') }),
  subject: ({ id }) => id,
  letters: {
    async X(id, { desk, values }) {
      const job = await prepare(desk, reportNamed(id), values);
      return go('S093', { spoolId: (await spoolReport(desk, job)).id }, job.shortfall);
    },
    async P(id, turn) {
      const { notice, findings } = await printReports(turn, turn.values.printerId, [
        [reportNamed(id), turn.values],
      ]);
      return [notice, ...findings.map(({ message }) => message)].join('\n');
    },
  },
});

export async function reprint(
  { desk, printRoom }: Context,
  spoolId: number,
  printerId: string,
): Promise<string> {
  const printer = findPrinter(printRoom, printerId) ?? refuse('REQUIRED', 'printerId');
  await printSpooled(desk, await findSpooled(desk, spoolId), printer);
  return `REPORT ${spoolId} HAS BEEN ROUTED TO PRINTER ${printer.id}`;
}

export const spoolList = listScreen({
  name: 'S092',
  fields: {
    agency: 'text',
    reportId: 'text',
    printerId: 'text',
    rows: {
      select: 'text',
      id: 'number',
      businessDate: 'date',
      agency: 'text',
      reportId: 'text',
      subject: 'text',
      pages: 'number',
      printedOn: 'text',
    },
  },
  search: ({ desk, values }) => ({
    agency: values.agency || ownAgency(desk),
    reportId: values.reportId,
  }),
  read: listSpool,
  subject: ({ id }) => id,
  letters: {
    X: (spoolId) => go('S093', { spoolId }),
    P: (spoolId, turn) => reprint(turn, spoolId, turn.values.printerId),
  },
});

const NO_JOB = 'NO JOB HAS BEEN ASKED FOR; FUNCTION P ON TM.1 ASKS FOR ONE';

const submissionFields = { reportId: 'text', subject: 'text', printerId: 'text' } as const;

/** Asks where to print a report that another screen has requested. */
export const jobSubmission = handler<typeof submissionFields, HandOff['printout']>({
  name: 'SUBMIT',
  fields: submissionFields,
  async open({ desk, handOff: { printout } }) {
    if (!printout) return { kind: 'stay', notice: NO_JOB };
    const { report, subject } = await prepare(
      desk,
      reportNamed(printout.reportId),
      printout.request,
    );
    const values = {
      reportId: `${report.id} ${report.title}`,
      subject,
      printerId: desk.user.printerId,
    };
    return { kind: 'stay', values, state: printout, notice: 'PRESS ENTER TO SUBMIT THE JOB' };
  },
  actions: {
    async submit(turn) {
      const { reportId, request } = turn.state ?? refuse(NO_JOB);
      const { notice } = await printReports(turn, turn.values.printerId, [
        [reportNamed(reportId), request],
      ]);
      return { kind: 'back', notice };
    },
  },
});
