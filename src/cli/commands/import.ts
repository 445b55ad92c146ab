import path from 'node:path';
import { readBatchFile } from '../../accounting/batch-file.js';
import { importBatches } from '../../accounting/batch-import.js';
import { withCommas } from '../../values/amount.js';
import type { Finding } from '../../values/refusal.js';
import { counted, printable, snakeCase } from '../../values/text.js';
import { type Cli, deskOf, withBooks } from '../books.js';
import { print, tell } from '../output.js';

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
        .positional('kind', { choices: ['batch'], demandOption: true })
        .positional('file', { type: 'string', demandOption: true })
        .option('user', { type: 'string', demandOption: true, describe: 'Whose permissions apply' })
        .option('dry-run', {
          type: 'boolean',
          default: false,
          describe: 'Check it, and change nothing',
        }),
    (options) =>
      withBooks(options, async (books) => {
        const { file, dryRun } = options;
        const { batches, lines, amount, faults } = await importBatches(
          await deskOf(books, options.user),
          {
            source: path.resolve(file),
            rows: () => readBatchFile(file),
            dryRun,
            report: (lineNo, finding) => tell(describe(file, lineNo, finding)),
          },
        );
        if (faults > 0)
          throw new Error(
            `Nothing was imported. Correct the ${counted(faults, 'fault')} above and try again.`,
          );
        if (lines === 0)
          throw new Error(`${file} has no lines below its header. Nothing was imported.`);
        const totals = `${counted(batches, 'batch', 'batches')}, ${counted(lines, 'line')}, ${withCommas(amount)}`;
        await print(
          dryRun
            ? `Would import ${totals}. Nothing was changed.\n`
            : `Imported ${totals}, held for release.\n`,
        );
      }),
  );
