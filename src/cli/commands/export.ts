import { type ExportName, exportQueries } from '../../accounting/exports.js';
import { eachPage } from '../../db/database.js';
import { tableFormats, type TableWriter, tableWriter } from '../../files/table-writer.js';
import { type Cli, withBooks } from '../books.js';
import { print } from '../output.js';

export const exportCommand = (cli: Cli): Cli =>
  cli.command(
    'export <name>',
    'Write a table to standard output',
    (args) =>
      args
        .positional('name', {
          choices: Object.keys(exportQueries) as ExportName[],
          demandOption: true,
        })
        .option('format', { choices: tableFormats, default: tableFormats[0] }),
    (options) =>
      withBooks(options, async ({ db }) => {
        let writer: TableWriter | undefined;
        await eachPage(db, exportQueries[options.name], [], async ({ columns, rows }) => {
          if (!writer) await print((writer = tableWriter(options.format, columns)).start);
          await print(writer.page(rows));
        });
        await print(writer?.end ?? '');
      }),
  );
