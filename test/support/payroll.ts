import { expect } from 'vitest';
import { formatDate } from '../../src/values/date.js';

export const cents = (text) => Math.round(Number(text) * 100);
export const total = (rows, name) => rows.reduce((sum, row) => sum + cents(row[name]), 0);
export const typed = (date) => formatDate(date, 'MMDDYY');

/** Imports rows of agency 600, given as the rest of a header and the rest of each line. */
export async function load(office, kind, header, ...rows) {
  const text = [`agency,${header}`, ...rows.map((row) => `600,${row}`)].join('\n');
  expect(await office.load(kind, text, 'PAYCLERK')).toMatchObject({ status: 0 });
}

export const HIRED = 'employee_no,last_name,first_name,address,city,state,zip,location,job';
export const hire = (number, name = 'LARCH') =>
  `${number},${name},PAT,1 SAMPLE ST,PRAIRIE,SD,57001,202,0105`;

/** The fields of a row of a grid. */
export const row = (place, cells, list = 'rows') =>
  Object.fromEntries(
    Object.entries(cells).map(([name, text]) => [`${list}.${place}.${name}`, text]),
  );

export async function grid(office, screenId, head, ...rows) {
  const clerk = await office.at('PAYCLERK', screenId);
  await clerk.fill('ENTER', head);
  const first = Number(clerk.cursorField.split('.')[1]);
  await clerk.fill(
    'ENTER',
    Object.assign({}, ...rows.map((cells, place) => row(first + place, cells))),
  );
  return clerk;
}

export const OCTOBER = {
  kind: 'R',
  frequency: 'M',
  payDate: '103026',
  periodStart: '100126',
  periodEnd: '103126',
};
export const special = (kind, payDate = '102326') => ({
  kind,
  payDate,
  frequency: '',
  periodStart: '',
  periodEnd: '',
});

export async function addRun(office, run = OCTOBER) {
  const clerk = await office.at('PAYCLERK', 'PAYRUN');
  expect(await clerk.fill('ENTER', { action: 'A', ...run })).toContain('SUCCESSFULLY ADDED');
  return clerk;
}

/** Performs a letter on the latest run. */
export const onRun = async (office, letter, userId = 'PAYCLERK') =>
  (await office.at(userId, 'PAYRUN')).fill('ENTER', { action: letter });

export async function postLeave(office, mode = 'A') {
  const clerk = await office.at('PAYCLERK', 'LVPOST');
  await clerk.fill('ENTER', { mode });
  return clerk.fill('ENTER');
}

/** Takes the latest run through its release, and has the cycle run. */
export async function pay(office, day = office.today) {
  if ((await onRun(office, 'R')).includes('KIND: R')) await postLeave(office);
  expect(await onRun(office, 'F')).toContain('THE RUN IS FINAL');
  expect(await onRun(office, 'L', 'PAYSUPER')).toContain('THE RUN IS RELEASED');
  return office.cycleOn(day);
}

export const exceptions = async (office) =>
  (await office.report('PAY-EXCEPTIONS')).map(
    (each) => `${each.employee_no} ${each.severity} ${each.message}`,
  );

/** Agency 600's balance in an account, in cents. */
export const balance = async (office, gl_account, more = {}) =>
  total(await office.rows('journal', { agency: '600', gl_account, ...more }), 'amount');

/** What the ledger has been charged for each account, in cents. */
export async function charged(office, since = '2000-01-01') {
  const rows = await office.db.query(
    `select concat_ws(' ', index, pca, object) as account, (sum(j.amount) * 100)::integer as cents from journal j join lines l on l.id = line_id
     where j.agency = '600' and j.gl_account = '3500' and j.effective_date >= $1 group by 1 having sum(j.amount) <> 0`,
    [since],
  );
  return Object.fromEntries(rows.map(({ account, cents }) => [account, cents]));
}

/** An employee's latest check, on EMPHST. */
export async function latestCheck(office, employeeNo, letter) {
  const clerk = await office.at('PAYCLERK', 'EMPHST');
  await clerk.fill('ENTER', { employeeNo });
  await clerk.select('ISSUED', letter);
  return clerk;
}
