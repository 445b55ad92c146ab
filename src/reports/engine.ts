import { eachPage, recordsOf } from '../db/database.js';
import { tableWriter } from '../files/table-writer.js';
import { authorize, type Desk } from '../security/users.js';
import { refuse } from '../values/refusal.js';
import { snakeCase } from '../values/text.js';
import { Layout } from './layout.js';
import type { Query, Report, Request, Row } from './report.js';

/** A report that a user may see, ready to be run. */
export interface Job extends Query {
  report: Report;
  agency: string;
}

/** A blank agency is the user's own or, for a central user, all of them. */
export async function prepare(desk: Desk, report: Report, given: Partial<Request>): Promise<Job> {
  const agency = given.agency || (desk.user.agency ?? '');
  authorize(desk.user, report.needs ?? 'inquire', agency);
  if (
    agency &&
    (await desk.db.query('select from agencies where code = $1', [agency])).length === 0
  ) {
    refuse(`${agency} IS NOT ON FILE`, 'agency');
  }
  const query = await report.query(desk, { ...given, agency });
  return { agency, report: { ...report, ...query.layout }, ...query };
}

export async function writePages(
  { db, today }: Desk,
  { report, subject, sql, parameters }: Job,
  take: (pages: string[]) => Promise<void>,
): Promise<void> {
  const layout = new Layout(report, subject, today);
  await eachPage(db, sql, parameters, (table) => take(layout.take(recordsOf<Row>(table))));
  await take(layout.finish());
}

/** Every column of every row, and no totals, which a spreadsheet would count twice. */
export async function writeCsv(
  { db }: Desk,
  { report, sql, parameters }: Job,
  take: (text: string) => Promise<void>,
): Promise<void> {
  const names = report.columns.map(({ name }) => name);
  const writer = tableWriter('csv', names.map(snakeCase));
  await take(writer.start);
  await eachPage(db, sql, parameters, (table) =>
    take(writer.page(recordsOf<Row>(table).map((row) => names.map((name) => row[name])))),
  );
}
