import type { Kind } from '../forms/field-types.js';
import { bookReports, reports } from '../reports/all.js';
import { prepare } from '../reports/engine.js';
import { parameters } from '../reports/parameters.js';
import { findPrinter } from '../reports/printers.js';
import type { Report } from '../reports/report.js';
import { findSpooled, listSpool, printSpooled, spoolReport } from '../reports/spool.js';
import { pageOf } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { ownAgency } from './batch-id.js';
import { type Context, go, type Handler, handler, type HandOff, type Move } from './handler.js';
import { listScreen } from './list-screen.js';
import { printReports } from './printing.js';

const reportNamed = (id: string): Report =>
  reports.find((each) => each.id === id) ?? refuse(`THERE IS NO REPORT ${id}`);

type Asked = keyof typeof parameters;

const fieldsFor = (names: Asked[]): Record<string, Kind> => ({
  ...Object.fromEntries(
    names.map((name) => [
      name,
      parameters[name].kind === 'year' ? 'number' : parameters[name].kind,
    ]),
  ),
  agency: 'text',
  printerId: 'text',
});

type Asking = Context & { values: object };

async function show({ desk, values }: Asking, report: Report): Promise<Move> {
  const job = await prepare(desk, report, values);
  return go('S093', { spoolId: (await spoolReport(desk, job)).id }, job.shortfall);
}

async function print(turn: Asking, report: Report): Promise<string> {
  const { notice, findings } = await printReports(
    turn,
    (turn.values as { printerId: string }).printerId,
    [[report, turn.values]],
  );
  return [notice, ...findings.map(({ message }) => message)].join('\n');
}

/** A list of reports, under the values that any of them may take. */
export const reportList = (name: string, listed: Report[], asked: Asked[]): Handler =>
  listScreen({
    name,
    fields: {
      ...fieldsFor(asked),
      rows: { select: 'text', id: 'text', title: 'text', uses: 'text' },
    },
    search: () => ({}),
    read: (_, __, page) => Promise.resolve(pageOf(listed, page)),
    cells: ({ takes, needs }) => ({
      uses: takes
        .flatMap((each) =>
          needs && each === 'year' ? 'YEAR' : (parameters[each as Asked]?.label ?? []),
        )
        .join(', '),
    }),
    subject: ({ id }) => id,
    letters: {
      X: (id, turn) => show(turn, reportNamed(id)),
      P: (id, turn) => print(turn, reportNamed(id)),
    },
  });

/** A screen for one report that takes many values. */
export const reportForm = (name: string, report: Report): Handler =>
  handler({
    name,
    fields: fieldsFor(report.takes as Asked[]),
    open: ({ desk }) => ({
      kind: 'stay',
      values: { agency: ownAgency(desk), printerId: desk.user.printerId },
    }),
    actions: {
      show: (turn) => show(turn, report),
      print: async (turn) => ({ kind: 'stay', notice: await print(turn, report) }),
    },
  });

export const reportRequest = reportList('S094', bookReports, [
  'fund',
  'year',
  'month',
  'cycle',
  'table',
  'batchDate',
  'batchType',
  'batchNo',
  'docNo',
  'asOf',
]);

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
