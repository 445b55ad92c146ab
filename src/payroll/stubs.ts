import { masked } from '../security/vault.js';
import { textOf } from '../tables/table.js';
import { type Amount, sum, withCommas, ZERO } from '../values/amount.js';
import { formatDate, type PlainDate } from '../values/date.js';
import { groupBy } from '../values/groups.js';
import { keyOf } from '../values/text.js';
import { amountUnder, type Basis, type Calculated, toDate } from './paychecks.js';
import type { Item } from './records.js';

// A stub is kept as it was printed, with the year's figures as they then stood.

const HALF = 54;
const figure = (value: Amount, width: number): string => withCommas(value).padStart(width);
const heading = (title: string, middle = ''): string =>
  `${title.padEnd(13)}${middle.padStart(17)}${'CURRENT'.padStart(12)}${'YEAR'.padStart(12)}`;
const entry = (title: string, current: Amount, before: Amount, middle = ''): string =>
  `${title.slice(0, 29 - middle.length).padEnd(30 - middle.length)}${middle}${figure(current, 12)}${figure(current.plus(before), 12)}`;

/** `notes` go below, as leave balances do. */
export function stubOf(
  { wages, items, paying }: Calculated,
  { run, codes }: Pick<Basis, 'run' | 'codes'>,
  notes: string[] = [],
): string[] {
  if (!paying) return [];
  const { worker, earnings, parts } = paying;
  const { employee, yearToDate } = worker;
  const rowsOf = (...kinds: string[]): string[] =>
    [
      ...groupBy(
        items.filter(({ kind }) => kinds.includes(kind)),
        ({ code }) => code,
      ).values(),
    ].map((own) => {
      const item = own[0] as Item;
      const timed = earnings.filter(
        ({ code, rate }) => code === item.code && rate && item.kind === 'E',
      );
      const [units, overtime] = [
        sum(timed.map(({ count }) => count)),
        sum(timed.map((each) => each.overtime ?? ZERO)),
      ];
      const rates = [...new Set(timed.map(({ rate }) => textOf(rate)))];
      const time =
        timed.length > 0
          ? `${units.toFixed()}${overtime.isZero() ? '' : `+${overtime.toFixed()} OT`}${rates.length === 1 ? ` AT ${rates[0]}` : ''}`
          : '';
      const title =
        (kinds.includes('E')
          ? codes.pay.get(item.code)
          : codes.deductions.get(keyOf(item.kind, item.code))
        )?.title ?? item.code;
      return entry(
        item.kind === 'F' ? `NOT PAID: ${title}` : title,
        amountUnder(own, item),
        toDate(worker, item),
        time,
      );
    });
  const left = [
    heading('EARNINGS'),
    ...rowsOf('E', 'F'),
    entry('GROSS', wages.gross, yearToDate.gross),
    '',
    heading('EMPLOYER PAYS'),
    ...rowsOf('B'),
  ];
  const right = [
    heading('DEDUCTIONS'),
    ...rowsOf('D'),
    entry('NET PAY', wages.net, yearToDate.net),
    '',
    ...parts.map(
      ({ amount, account }) =>
        `${(account ? `DEPOSIT TO ${masked(account[1] ?? '')}` : 'BY CHECK').padEnd(30)}${figure(amount, 12)}`,
    ),
  ];
  const dated = (date: PlainDate): string => formatDate(date, 'MM/DD/YYYY');
  const period =
    run.periodStart && run.periodEnd
      ? `   PERIOD ${dated(run.periodStart)} TO ${dated(run.periodEnd)}`
      : '';
  return [
    `EMPLOYEE ${employee.employeeNo} ${employee.firstName} ${employee.lastName}`,
    `PAY DATE ${dated(run.payDate)}${period}   RUN ${run.runNo}`,
    ...Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
      `${(left[row] ?? '').padEnd(HALF)}  ${right[row] ?? ''}`.trimEnd(),
    ),
    ...notes,
  ];
}
