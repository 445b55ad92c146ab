import { findEmployee, listEmployees } from '../../payroll/employees.js';
import {
  generateSchedule,
  type Pattern,
  stepEmployees,
  storeContracts,
} from '../../payroll/salary-schedules.js';
import {
  deductionCodes,
  deductionTiers,
  employers,
  jobs,
  locations,
  payCodes,
  salarySteps,
} from '../../tables/pay/codes.js';
import {
  depositAccounts,
  elections,
  employees,
  payLines,
  paySplits,
} from '../../tables/pay/employees.js';
import { healthCoverage } from '../../tables/pay/health.js';
import { leaveAccruals, leaveClasses, leaveReasons, leaveTypes } from '../../tables/pay/leave.js';
import { accountMaps, distributions, positions } from '../../tables/pay/positions.js';
import { taxBrackets, taxYears } from '../../tables/pay/taxes.js';
import { findRow } from '../../tables/reading.js';
import { type Table, textOf } from '../../tables/table.js';
import { ZERO } from '../../values/amount.js';
import { confirmed, refuse } from '../../values/refusal.js';
import { counted } from '../../values/text.js';
import { ownAgency } from '../batch-id.js';
import { go, type Handler, handler } from '../handler.js';
import { agencyOf, listScreen } from '../list-screen.js';
import { tableGrid } from '../table-grid.js';
import { alsoOn, tableScreen } from '../table-screen.js';

// The screens of the payroll's tables.

const EMPLOYEE_SCREENS = {
  personal: 'EMP',
  taxes: 'EMPTAX',
  payLines: 'EMPPAY',
  splits: 'EMPSPL',
  deductions: 'EMPDED',
  deposits: 'EMPDEP',
  history: 'EMPHST',
};

const employeeGrid = (table: Table): Handler =>
  tableGrid({
    table,
    shared: ['agency', 'employeeNo'],
    heading: async (desk, { agency, employeeNo }) =>
      (await findEmployee(desk, textOf(agency), textOf(employeeNo))).name,
    beside: EMPLOYEE_SCREENS,
  });

const listGrid = (table: Table, ...shared: string[]): Handler => tableGrid({ table, shared });

const employeeSearch = listScreen({
  name: 'EMPFND',
  fields: {
    agency: 'text',
    wanted: 'text',
    rows: {
      select: 'text',
      employeeNo: 'text',
      name: 'text',
      location: 'text',
      job: 'text',
      frequency: 'text',
      status: 'text',
    },
  },
  search: (turn) => ({ agency: agencyOf(turn), wanted: turn.values.wanted }),
  read: listEmployees,
  cells: ({ active }) => ({ status: active ? 'A' : 'I' }),
  subject: ({ agency, employeeNo }) => ({ agency, employeeNo }),
  letters: Object.fromEntries(
    Object.entries({
      X: 'EMP',
      T: 'EMPTAX',
      P: 'EMPPAY',
      D: 'EMPDED',
      B: 'EMPDEP',
      H: 'EMPHST',
      L: 'LVBAL',
    }).map(([letter, screen]) => [
      letter,
      (record: Record<string, string>) => go(screen, { record }),
    ]),
  ),
});

const scheduleFields = {
  action: 'text',
  agency: 'text',
  schedule: 'text',
  base: 'amount',
  lanes: 'number',
  lastStep: 'number',
  stepPercent: 'amount',
  lanePercent: 'amount',
  method: 'text',
  inDollars: 'text',
  beginDate: 'date',
} as const;

const scheduleWork = handler<typeof scheduleFields>({
  name: 'SALGEN',
  fields: scheduleFields,
  open: ({ desk }) => ({ kind: 'stay', values: { agency: ownAgency(desk) } }),
  actions: {
    async process(turn) {
      const { desk, values, accepted } = turn;
      const key = { agency: agencyOf(turn), schedule: values.schedule };
      const what = (count: number): string =>
        values.action === 'G'
          ? counted(count, 'AMOUNT', 'AMOUNTS')
          : counted(count, 'PAY LINE', 'PAY LINES');
      const confirm = (count: number): void =>
        confirmed(accepted, `${what(count)} WILL BE CHANGED`);
      const pattern = (): Pattern => ({
        base: values.base ?? refuse('REQUIRED', 'base'),
        lanes: values.lanes ?? 1,
        lastStep: values.lastStep ?? refuse('REQUIRED', 'lastStep'),
        stepPercent: values.stepPercent ?? ZERO,
        lanePercent: values.lanePercent ?? ZERO,
        isProgressive: values.method === 'P',
        inDollars: values.inDollars === 'Y',
      });
      const count = await (values.action === 'G'
        ? generateSchedule(desk, key, pattern(), confirm)
        : values.action === 'S'
          ? stepEmployees(desk, key, undefined, confirm)
          : storeContracts(desk, key, values.beginDate, confirm));
      // The letter is taken away, so that one key too many cannot step everyone twice.
      return { kind: 'stay', values: { action: '' }, notice: `${what(count)} CHANGED` };
    },
  },
});

export const payrollTableScreens: Handler[] = [
  tableScreen(taxYears, { exits: { brackets: alsoOn('TAXBR') } }),
  tableScreen(employers, {
    usual: (desk) => findRow(desk, employers, { agency: ownAgency(desk) }),
  }),
  tableScreen(deductionCodes, { exits: { tiers: alsoOn('DEDTR') } }),
  tableScreen(employees, {
    exits: Object.fromEntries(
      Object.entries(EMPLOYEE_SCREENS).map(([action, screen]) => [action, alsoOn(screen)]),
    ),
  }),
  listGrid(taxBrackets, 'jurisdiction', 'year'),
  listGrid(deductionTiers, 'agency', 'kind', 'code'),
  listGrid(salarySteps, 'agency', 'schedule'),
  ...[
    locations,
    jobs,
    payCodes,
    accountMaps,
    leaveTypes,
    leaveReasons,
    leaveAccruals,
    leaveClasses,
  ].map((table) => listGrid(table, 'agency')),
  ...[payLines, paySplits, elections, depositAccounts].map(employeeGrid),
  tableScreen(healthCoverage),
  tableScreen(positions, { exits: { distribution: alsoOn('POSDST') } }),
  listGrid(distributions, ...positions.key),
  employeeSearch,
  scheduleWork,
];
