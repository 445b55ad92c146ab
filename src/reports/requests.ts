import { loadSettings } from '../accounting/settings.js';
import { type Desk, findUser } from '../security/users.js';
import { eachChange, type Row, type Table, textOf } from '../tables/table.js';
import {
  addDays,
  endOfMonth,
  fiscalPeriod,
  fiscalYearStart,
  parseDate,
  type PlainDate,
} from '../values/date.js';
import { Refusal, refuse } from '../values/refusal.js';
import { reports } from './all.js';
import type { Report, Request } from './report.js';
import { spoolAsked } from './spool.js';

// The reports that the cycle runs because someone has asked for them, on S091.

const ALL_AGENCIES = '000';
const REPEATING = ['DAILY', 'MONTHLY', 'YEARLY'];

/** Each column that narrows a report, and what the report must take for it to apply. */
const NARROWING: Record<string, (keyof Request)[]> = {
  period: ['year', 'month', 'asOf'],
  fund: ['fund'],
  tableId: ['table'],
  batchDate: ['batchNo'],
  batchType: ['batchNo'],
  batchNo: ['batchNo'],
  docNo: ['docNo'],
};

interface Stored extends Required<
  Pick<Request, 'agency' | 'fund' | 'batchDate' | 'batchType' | 'batchNo' | 'docNo'>
> {
  requestor: string;
  reportId: string;
  requestNo: string;
  period: string;
  generateDate: string;
  tableId: string;
  requestedBy: string;
}

const reportOf = (id: string): Report | undefined => reports.find((each) => each.id === id);

/** The first day after this one on which a repeating request is due. */
function dueAfter(generateDate: string, day: PlainDate, firstMonth: number): PlainDate | null {
  const days: Record<string, PlainDate> = {
    DAILY: addDays(day, 1),
    MONTHLY: addDays(endOfMonth(day), 1),
    YEARLY: fiscalYearStart(fiscalPeriod(day, firstMonth).year + 1, firstMonth),
  };
  return days[generateDate] ?? null;
}

export const reportRequests: Table = {
  name: 'report-requests',
  noun: 'report request',
  screenId: 'S091',
  sqlName: 'report_requests',
  key: ['agency', 'requestor', 'reportId', 'requestNo'],
  columns: {
    agency: { type: 'code' },
    requestor: { type: 'code', required: true, width: 12 },
    reportId: { type: 'code', required: true },
    requestNo: { type: 'digits', required: true, pad: 2 },
    period: { type: 'code', choices: ['CM', 'PM', 'CY', 'PY'] },
    generateDate: { type: 'code', required: true },
    fund: { type: 'code', pad: 'fund' },
    tableId: { type: 'code', width: 4 },
    batchDate: { type: 'date' },
    batchType: { type: 'code', width: 2 },
    batchNo: { type: 'digits', pad: 3 },
    docNo: { type: 'code', width: 8 },
    nextRun: { type: 'date' },
    requestedBy: { type: 'code' },
    outcome: { type: 'text' },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['key'],
  normalize: (rows, { desk, widths }) =>
    rows.map((row) => ({
      ...row,
      agency:
        (row.agency === ALL_AGENCIES && !widths.has(ALL_AGENCIES) ? '' : row.agency) ||
        (desk.user.agency ?? ''),
    })),
  async complete(changes, { desk: { db, user, today } }) {
    const { fiscalYearFirstMonth } = await loadSettings(db);
    return changes.map(({ row }): Row => {
      const when = textOf(row.generateDate);
      const nextRun =
        parseDate(when, 'MMDDYY') ??
        (when === 'DAILY' ? null : dueAfter(when, today, fiscalYearFirstMonth)) ??
        today;
      return { ...row, nextRun, requestedBy: user.id, outcome: '' };
    });
  },
  check: (changes) =>
    eachChange(changes, ({ row }) => {
      const [report, when] = [reportOf(textOf(row.reportId)), textOf(row.generateDate)];
      const strays = Object.entries(NARROWING).map(([name, taken]) => [
        name,
        report &&
          Boolean(row[name]) &&
          !taken.some((each) => report.takes.includes(each)) &&
          `${report.id} DOES NOT USE IT`,
      ]);
      return {
        reportId: !report && 'IS NOT A REPORT; S094 LISTS THEM',
        generateDate:
          ![...REPEATING, 'ONCE'].includes(when) &&
          !parseDate(when, 'MMDDYY') &&
          'MUST BE ONCE, DAILY, MONTHLY, YEARLY OR A DATE AS MMDDYY',
        ...(Object.fromEntries(strays) as Record<string, string | false>),
      };
    }),
  guard: (changes, { desk: { user } }) =>
    eachChange(changes, ({ row }) => ({
      agency:
        row.agency === '' &&
        user.agency !== null &&
        'A REQUEST FOR ALL AGENCIES TAKES A USER OF ALL OF THEM',
    })),
  usedBy: {},
};

/** A monthly or yearly report that names no period is for the one that has just ended. */
function periodOf(
  { period, generateDate }: Stored,
  today: PlainDate,
  firstMonth: number,
): Partial<Request> {
  const wanted = period || { MONTHLY: 'PM', YEARLY: 'PY' }[generateDate];
  if (!wanted) return {};
  const lastYearEnd = addDays(
    fiscalYearStart(fiscalPeriod(today, firstMonth).year, firstMonth),
    -1,
  );
  const asOf = { PM: endOfMonth(today, -1), PY: lastYearEnd }[wanted] ?? today;
  return { ...fiscalPeriod(asOf, firstMonth), asOf };
}

/** One that is refused says why on S091, and stops neither the others nor the cycle. */
export async function runRequests(desk: Desk, cycle: number): Promise<void> {
  const { db, today } = desk;
  const { fiscalYearFirstMonth } = await loadSettings(db);
  const due = await db.query<Stored>(
    'select * from report_requests where next_run <= $1 order by 1, 2, 3, 4 for update',
    [today],
  );
  for (const request of due) {
    const { agency, requestor, reportId, requestNo, generateDate, requestedBy } = request;
    let outcome: string;
    try {
      const user =
        (await findUser(db, requestedBy, today)) ??
        refuse(`${requestedBy} IS NO LONGER A USER; SAVE IT AGAIN`);
      const report = reportOf(reportId) ?? refuse('THERE IS NO SUCH REPORT');
      const period = periodOf(request, today, fiscalYearFirstMonth);
      const asked = { ...request, table: request.tableId, cycle, ...period };
      outcome = `REPORT ${(await spoolAsked({ ...desk, user }, report, asked)).id} IN THE SPOOL`;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      outcome = `NOT RUN: ${error.message}`;
    }
    await db.query(
      'update report_requests set next_run = $5, outcome = $6 where (agency, requestor, report_id, request_no) = ($1, $2, $3, $4)',
      [
        agency,
        requestor,
        reportId,
        requestNo,
        dueAfter(generateDate, today, fiscalYearFirstMonth),
        `CYCLE ${cycle}: ${outcome}`,
      ],
    );
  }
}
