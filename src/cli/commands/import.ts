import { kinds } from '../../imports/all.js';
import type { Kind } from '../../imports/kind.js';
import { runImport } from '../../imports/run-import.js';
import { templateGuide, templateHeader } from '../../imports/template.js';
import type { RunKey } from '../../payroll/run.js';
import { prepare, writePages } from '../../reports/engine.js';
import {
  currentLeaveReports,
  importFindings,
  type Listed,
} from '../../reports/pay/leave-reports.js';
import { spoolReport } from '../../reports/spool.js';
import { authorize, type Desk } from '../../security/users.js';
import type { Finding } from '../../values/refusal.js';
import { counted, printable, snakeCase } from '../../values/text.js';
import { type Cli, withBooks } from '../books.js';
import { print } from '../output.js';
import { ProgressBar } from '../progress-bar.js';
import { screenDesks } from '../screen-desks.js';

const KIND = { choices: kinds.map(({ name }) => name), demandOption: true } as const;

const TABULAR_KIND = {
  ...KIND,
  choices: kinds.filter(({ columns }) => Object.keys(columns).length > 0).map(({ name }) => name),
};

const kindNamed = (wanted: string): Kind => kinds.find(({ name }) => name === wanted) as Kind;

function describe(
  file: string,
  lineNo: number,
  { field, code, message, warning }: Finding,
): string {
  const place = `${file}, line ${lineNo}${field ? `, column ${snakeCase(field)}` : ''}`;
  return printable(`${place}: ${[warning && 'warning:', code, message].filter(Boolean).join(' ')}`);
}

/** The four reports go to the spool with an import that is kept, and otherwise to standard output. */
async function reportLeave(
  desk: Desk,
  run: RunKey,
  findings: Listed[],
  hasErrors: boolean,
  isKept: boolean,
): Promise<void> {
  for (const report of [importFindings(findings), ...(hasErrors ? [] : currentLeaveReports)]) {
    const job = await prepare(desk, report, run);
    if (isKept)
      await print(`Report ${(await spoolReport(desk, job)).id}, ${report.id}, is in the spool.\n`);
    else await writePages(desk, job, (pages) => print(pages.map((page) => `${page}\f`).join('')));
  }
}

export const importCommand = (cli: Cli): Cli =>
  cli.command(
    'import <kind> <file>',
    'Load a file, all or nothing',
    (args) =>
      args
        .positional('kind', KIND)
        .positional('file', { type: 'string', demandOption: true })
        .option('user', { type: 'string', demandOption: true, describe: 'Whose permissions apply' })
        .option('dry-run', {
          type: 'boolean',
          default: false,
          describe: 'Check it, and change nothing',
        })
        .option('accept-warnings', {
          type: 'boolean',
          default: false,
          describe: 'For leave and vuf, whose warnings otherwise stop them',
        })
        .option('again', {
          type: 'boolean',
          default: false,
          describe: 'Take a file that has been imported before',
        }),
    (options) =>
      withBooks(options, async (books) => {
        const { file, dryRun, again } = options;
        const [kind, desks, bar] = [
          kindNamed(options.kind),
          await screenDesks(books, options.user),
          new ProgressBar(),
        ];
        const findings: Listed[] = [];
        const { summary, isHeld, rows, faults, unaccepted, failure } = await runImport(
          desks.on(kind.screenId),
          kind,
          {
            file,
            dryRun,
            again,
            authorizeType: (batchType) => authorize(desks.onEntryScreen(batchType).user, 'key'),
            acceptsWarnings: options.acceptWarnings,
            report(lineNo, finding) {
              bar.tell(describe(file, lineNo, finding));
              if (kind.needsConsent) findings.push({ lineNo, ...finding });
            },
            inspect: async (desk, { run, faults: count }, isKept) =>
              run && reportLeave(desk, run, findings, count > 0, isKept),
            progress: (part) => bar.show(part),
          },
        ).finally(() => bar.erase());
        if (faults > 0)
          throw new Error(
            `Nothing was imported. Correct the ${counted(faults, 'fault')} above and try again.`,
          );
        if (unaccepted > 0)
          throw new Error(
            `Nothing was imported. To go ahead with the ${counted(unaccepted, 'warning')} above, add --accept-warnings.`,
          );
        if (rows === 0)
          throw new Error(`${file} has no lines below its header. Nothing was imported.`);
        if (failure) throw new Error(failure);
        await print(
          dryRun
            ? `Would import ${summary}. Nothing was changed.\n`
            : `Imported ${summary}${isHeld ? ', held for release' : ''}.\n`,
        );
      }),
  );

export const templateCommand = (cli: Cli): Cli =>
  cli.command(
    'template <kind>',
    "Write an import's header row, or a guide to its columns",
    (args) =>
      args
        .positional('kind', TABULAR_KIND)
        .option('format', { choices: ['csv', 'text'], default: 'csv' }),
    ({ kind, format }) =>
      print((format === 'csv' ? templateHeader : templateGuide)(kindNamed(kind))),
  );
