import { reports } from '../reports/all.js';
import { prepare } from '../reports/engine.js';
import { findPrinter } from '../reports/printers.js';
import type { Report, Request } from '../reports/report.js';
import { findSpooled, listSpool, printSpooled, spoolReport } from '../reports/spool.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { ownAgency } from './batch-id.js';
import { type Context, go } from './handler.js';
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
};

function listReports({ direction, from, size }: PageRequest): Positioned<Report>[] {
  const rows = reports.map((report, place) => ({ ...report, position: [place] }));
  const edge = Number(from?.[0] ?? -1);
  if (direction === '<') return rows.slice(0, edge).slice(-size);
  return rows.slice(from && direction === '>=' ? edge : edge + 1).slice(0, size);
}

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
    rows: { select: 'text', id: 'text', title: 'text', uses: 'text' },
  },
  search: () => ({}),
  read: (_, __, page) => Promise.resolve(listReports(page)),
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
