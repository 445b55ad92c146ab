import { onlyRow } from '../db/database.js';
import { readPage } from '../db/keyset.js';
import { audit } from '../security/audit.js';
import { atomically, authorize, type Desk, worksIn } from '../security/users.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { type Job, prepare, writePages } from './engine.js';
import { openPaper } from './paper.js';
import type { Printer } from './printers.js';
import type { Report, Request } from './report.js';

export interface Spooled {
  id: number;
  reportId: string;
  subject: string;
  agency: string;
  pages: number;
}

/** Runs a report and keeps its pages, so that a reprint shows what was there at the time. */
export function spoolReport(outer: Desk, job: Job): Promise<Spooled> {
  return atomically(outer, async (desk) => {
    const { db, user, today } = desk;
    const { id } = await onlyRow<{ id: number }>(
      db,
      `insert into spool (report_id, subject, agency, user_id, business_date, needs) values ($1, $2, $3, $4, $5, $6) returning id`,
      [job.report.id, job.subject, job.agency, user.id, today, job.report.needs ?? 'inquire'],
    );
    let count = 0;
    await writePages(desk, job, async (pages) => {
      await db.query(
        `insert into spool_pages select $1, $2 + page, text
         from unnest($3::text[]) with ordinality as given (text, page)`,
        [id, count, pages],
      );
      count += pages.length;
    });
    return onlyRow<Spooled>(db, 'update spool set pages = $2 where id = $1 returning *', [
      id,
      count,
    ]);
  });
}

export const spoolAsked = async (
  desk: Desk,
  report: Report,
  request: Partial<Request>,
): Promise<Spooled> => spoolReport(desk, await prepare(desk, report, request));

/** The latest first. For a central user, a blank agency lists everything. */
export function listSpool(
  { db, user }: Desk,
  { agency, reportId }: Pick<Spooled, 'agency' | 'reportId'>,
  page: PageRequest,
): Promise<Positioned<Spooled>[]> {
  authorize(user, 'inquire', agency);
  const sql =
    "select * from spool where $1 in ('', agency) and starts_with(report_id, $2) and needs = any ($3)";
  return readPage(
    db,
    { sql, parameters: [agency, reportId, user.permissions], order: ['id'], descending: true },
    page,
  );
}

/** Another agency's report is not found, rather than refused. */
export async function findSpooled({ db, user }: Desk, id: number): Promise<Spooled> {
  authorize(user, 'inquire');
  const [found] = await db.query<Spooled>(
    'select * from spool where id = $1 and needs = any ($2)',
    [id, user.permissions],
  );
  return found && worksIn(user, found.agency) ? found : refuse(`REPORT ${id} IS NOT IN THE SPOOL`);
}

export async function spooledPages(
  { db }: Desk,
  { id }: Spooled,
  first: number,
  count: number,
): Promise<string[]> {
  const pages = await db.query<{ text: string }>(
    'select text from spool_pages where spool_id = $1 and page >= $2 order by page limit $3',
    [id, first, count],
  );
  return pages.map(({ text }) => text);
}

/** The first page after this one that holds the text, in any case. */
export async function pageWith(
  { db }: Desk,
  { id }: Spooled,
  after: number,
  text: string,
): Promise<number | undefined> {
  const [found] = await db.query<{ page: number }>(
    `select page from spool_pages where spool_id = $1 and page > $2 and strpos(upper(text), upper($3)) > 0
     order by page limit 1`,
    [id, after, text],
  );
  return found?.page;
}

const PAGES_AT_ONCE = 100;

async function* bytesOf(desk: Desk, spooled: Spooled, printer: Printer): AsyncGenerator<Buffer> {
  const paper = await openPaper(printer.format, `${spooled.reportId} ${spooled.subject}`);
  for (let first = 1; first <= spooled.pages; first += PAGES_AT_ONCE) {
    for (const page of await spooledPages(desk, spooled, first, PAGES_AT_ONCE))
      yield paper.page(page);
  }
  yield await paper.end();
}

/** It holds no transaction while the printer is at work. After a failure, the report is still there. */
export async function printSpooled(desk: Desk, spooled: Spooled, printer: Printer): Promise<void> {
  const { id, reportId, agency } = spooled;
  const { attempts } = await onlyRow<{ attempts: number }>(
    desk.db,
    'update spool set attempts = attempts + 1 where id = $1 returning attempts',
    [id],
  );
  const extension = printer.format === 'pdf' ? 'pdf' : 'txt';
  const fileName = `${String(id).padStart(6, '0')}-${reportId}-${attempts}.${extension}`;
  await printer.send(fileName, bytesOf(desk, spooled, printer)).catch((error: Error) => {
    refuse(
      `REPORT ${id} IS IN THE SPOOL (S092), BUT ${printer.id} FAILED: ${error.message}`,
      'printerId',
    );
  });
  await atomically(desk, async (inside) => {
    await inside.db.query('update spool set printed_on = $2 where id = $1', [id, printer.id]);
    const after = { reportId, printerId: printer.id };
    await audit(inside, { action: 'print report', agency, subject: `report ${id}`, after });
  });
}

export async function purgeSpool({ db, today }: Desk): Promise<void> {
  await db.query(
    'delete from spool where business_date < $1::date - (select spool_days from settings)',
    [today],
  );
}
