import { reports } from '../../reports/all.js';
import { type Job, prepare, writeCsv, writePages } from '../../reports/engine.js';
import { openPaper, type PaperFormat } from '../../reports/paper.js';
import { type Parameter, parameters } from '../../reports/parameters.js';
import { findPrinter } from '../../reports/printers.js';
import type { Report, Request } from '../../reports/report.js';
import { printSpooled, spoolReport } from '../../reports/spool.js';
import type { Desk } from '../../security/users.js';
import { fullYear, parseIsoDate } from '../../values/date.js';
import { refuse } from '../../values/refusal.js';
import { counted } from '../../values/text.js';
import { type Cli, operatorDesk, withBooks } from '../books.js';
import { flagAmount, flagOf, namingFlags } from '../flags.js';
import { print } from '../output.js';
import { screenDesks } from '../screen-desks.js';

const readers: Record<Parameter['kind'], (text: string, field: string) => unknown> = {
  text: (text) => text.toUpperCase(),
  number: (text, field) =>
    /^\d{1,9}$/.test(text) ? Number(text) : refuse('must be a whole number', field),
  year: (text, field) =>
    /^(\d\d|(19|20)\d\d)$/.test(text) ? fullYear(Number(text)) : refuse('must be a year', field),
  amount: flagAmount,
  date: (text, field) => parseIsoDate(text) ?? refuse('must be a date as YYYY-MM-DD', field),
};

const REPORT_IDS = reports.map(({ id }) => id).join(', ');

const flagsOf = ({ takes }: Report): string => takes.map((name) => `--${flagOf(name)}`).join(' ');

function requestFrom(report: Report, options: Record<string, unknown>): Partial<Request> {
  const given = Object.entries(parameters).flatMap(([name, { kind, choices }]) => {
    const text = options[flagOf(name)] as string | undefined;
    if (text === undefined) return [];
    if (!report.takes.includes(name as keyof Request))
      refuse(`${report.id} takes only ${flagsOf(report)}`, name);
    if (choices && !choices.includes(text.toUpperCase()))
      refuse(`must be one of ${choices.join(', ')}`, name);
    return [[name, readers[kind](text, name)]];
  });
  return Object.fromEntries(given) as Partial<Request>;
}

async function write(desk: Desk, job: Job, format: PaperFormat | 'csv'): Promise<void> {
  if (format === 'csv') return writeCsv(desk, job, print);
  if (format === 'pdf' && process.stdout.isTTY) {
    throw new Error('A PDF cannot be shown in a terminal. Send it to a file with > report.pdf.');
  }
  const paper = await openPaper(format, `${job.report.title} ${job.subject}`);
  await writePages(desk, job, async (pages) => {
    for (const page of pages) await print(paper.page(page));
  });
  await print(await paper.end());
}

export const reportCommand = (cli: Cli): Cli =>
  cli.command(
    'report [id]',
    'Write a report to standard output, or with no ID, list them',
    (args) => {
      for (const [name, { describe }] of Object.entries(parameters)) {
        args.option(flagOf(name), { type: 'string', requiresArg: true, describe });
      }
      return args
        .positional('id', { type: 'string', describe: REPORT_IDS })
        .option('format', {
          choices: ['text', 'csv', 'pdf'] as const,
          describe: 'By default, text',
        })
        .option('user', { type: 'string', describe: 'Whose permissions apply' })
        .option('printer', {
          type: 'string',
          conflicts: 'format',
          describe: 'Spool it and print it there instead',
        });
    },
    async (options) => {
      if (options.id === undefined) {
        return print(
          reports
            .map((each) => `${each.id.padEnd(15)}${each.title.padEnd(38)}${flagsOf(each)}\n`)
            .join(''),
        );
      }
      const report = reports.find(({ id }) => id === options.id?.toUpperCase());
      if (!report) throw new Error(`There is no report ${options.id}. Use one of ${REPORT_IDS}.`);
      await withBooks(options, async (books) => {
        const desk =
          options.user === undefined
            ? operatorDesk(books)
            : (await screenDesks(books, options.user)).on(report.needs ? 'PAYRPT' : 'S094');
        const printer = findPrinter(books.printRoom, options.printer?.toUpperCase() ?? '');
        const job = await prepare(desk, report, requestFrom(report, options));
        if (printer) {
          const spooled = await spoolReport(desk, job);
          await printSpooled(desk, spooled, printer);
          await print(
            `Report ${spooled.id}, ${counted(spooled.pages, 'page')}, was sent to ${printer.id}.\n`,
          );
        } else await write(desk, job, options.format ?? 'text');
        if (job.shortfall) throw new Error(job.shortfall);
      }).catch(namingFlags);
    },
  );
