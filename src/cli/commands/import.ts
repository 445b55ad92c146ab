import { kinds } from '../../imports/all.js';
import type { Kind } from '../../imports/kind.js';
import { runImport } from '../../imports/run-import.js';
import { templateGuide, templateHeader } from '../../imports/template.js';
import { authorize } from '../../security/users.js';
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
        const { summary, isHeld, rows, faults, failure } = await runImport(
          desks.on(kind.screenId),
          kind,
          {
            file,
            dryRun,
            again,
            authorizeType: (batchType) => authorize(desks.onEntryScreen(batchType).user, 'key'),
            report: (lineNo, finding) => bar.tell(describe(file, lineNo, finding)),
            progress: (part) => bar.show(part),
          },
        ).finally(() => bar.erase());
        if (faults > 0)
          throw new Error(
            `Nothing was imported. Correct the ${counted(faults, 'fault')} above and try again.`,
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
