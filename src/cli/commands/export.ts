import { exportQueries } from '../../accounting/exports.js';
import { eachPage, type Table } from '../../db/database.js';
import { tableFormats, type TableWriter, tableWriter } from '../../files/table-writer.js';
import { LINES_EXPORT } from '../../imports/batch-file.js';
import { authorize, type Desk, worksIn } from '../../security/users.js';
import { tables } from '../../tables/all.js';
import { exportTable } from '../../tables/reading.js';
import { type Cli, operatorDesk, withBooks } from '../books.js';
import { print } from '../output.js';
import { screenDesks } from '../screen-desks.js';

interface Export {
  /** With --user, it takes the access that this screen does. */
  screenId: string;
  run(desk: Desk, take: (page: Table) => Promise<void>): Promise<void>;
}

/** Each of these has a column named agency. */
const ofQuery = (name: string, sql: string): Export => ({
  screenId: name === 'audit' ? 'S095' : 'S094',
  run({ db, user }, take) {
    authorize(user, 'inquire');
    return eachPage(db, sql, [], ({ columns, rows }) =>
      take({
        columns,
        rows: rows.filter((row) => worksIn(user, row[columns.indexOf('agency')] as string)),
      }),
    );
  },
});

const byName = new Map<string, Export>([
  ...Object.entries({ ...exportQueries, lines: LINES_EXPORT }).map(
    ([name, sql]) => [name, ofQuery(name, sql)] as const,
  ),
  ...tables.map((table): [string, Export] => [
    table.name,
    { screenId: table.screenId, run: (desk, take) => exportTable(desk, table, take) },
  ]),
]);

export const exportCommand = (cli: Cli): Cli =>
  cli.command(
    'export <name>',
    'Write a table to standard output',
    (args) =>
      args
        .positional('name', { choices: [...byName.keys()], demandOption: true })
        .option('format', { choices: tableFormats, default: tableFormats[0] })
        .option('user', {
          type: 'string',
          describe: 'Whose permissions apply; needed to unmask tax IDs and accounts',
        }),
    (options) =>
      withBooks(options, async (books) => {
        const wanted = byName.get(options.name) as Export;
        const desk =
          options.user === undefined
            ? operatorDesk(books)
            : (await screenDesks(books, options.user)).on(wanted.screenId);
        let writer: TableWriter | undefined;
        await wanted.run(desk, async ({ columns, rows }) => {
          if (!writer) await print((writer = tableWriter(options.format, columns)).start);
          await print(writer.page(rows));
        });
        await print(writer?.end ?? '');
      }),
  );
