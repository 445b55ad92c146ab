import { exportQueries } from '../../accounting/exports.js';
import type { BatchKey } from '../../accounting/batches.js';
import { exportAfrs } from '../../imports/afrs-export.js';
import { parseIsoDate } from '../../values/date.js';
import { Ebcdic } from '../../values/ebcdic.js';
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

/** Rows with no agency are for users of all of them. */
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

const AFRS_FLAGS = ['agency', 'batch-date', 'batch-type', 'batch-no', 'ebcdic'];

/** A record is 950 bytes, so a letter that Latin-1 lacks becomes a question mark. */
async function printAfrs(
  desk: Desk,
  options: Partial<BatchKey> & { ebcdic?: boolean },
): Promise<void> {
  const { agency, batchDate, batchType, batchNo, ebcdic } = options;
  if (batchDate !== undefined && !parseIsoDate(batchDate))
    throw new Error('--batch-date must be a date as YYYY-MM-DD.');
  const codePage = new Ebcdic('037');
  const key = { agency, batchDate, batchType: batchType?.toUpperCase(), batchNo };
  const count = await exportAfrs(desk, key, (records) => {
    const text = records
      .map((record) => record.replace(/[^ -\xff]/g, '?') + (ebcdic ? '' : '\n'))
      .join('');
    return print(
      ebcdic
        ? Buffer.from(Array.from(text, (letter) => codePage.encode(letter)))
        : Buffer.from(text, 'latin1'),
    );
  });
  if (count === 0)
    throw new Error('No AFRS batch with lines matches. Check the agency and the batch ID.');
}

export const exportCommand = (cli: Cli): Cli =>
  cli.command(
    'export <name>',
    'Write a table to standard output',
    (args) =>
      args
        .positional('name', { choices: [...byName.keys(), 'afrs'], demandOption: true })
        .option('format', { choices: tableFormats, default: tableFormats[0] })
        .options({
          agency: { type: 'string', describe: 'For afrs: one agency' },
          'batch-date': {
            type: 'string',
            describe: 'For afrs: the date in the batch ID, as YYYY-MM-DD',
          },
          'batch-type': { type: 'string', describe: 'For afrs: the type in the batch ID' },
          'batch-no': { type: 'string', describe: 'For afrs: the number in the batch ID' },
          ebcdic: { type: 'boolean', describe: 'For afrs: code page 037, with no line ends' },
        })
        .option('user', {
          type: 'string',
          describe: 'Whose permissions apply; needed to unmask tax IDs and accounts',
        }),
    (options) =>
      withBooks(options, async (books) => {
        const wanted = byName.get(options.name);
        const desk =
          options.user === undefined
            ? operatorDesk(books)
            : (await screenDesks(books, options.user)).on(wanted?.screenId ?? 'S094');
        if (!wanted) return printAfrs(desk, options);
        const stray = AFRS_FLAGS.find((flag) => options[flag] !== undefined);
        if (stray) throw new Error(`--${stray} is only for \`export afrs\`. Leave it out.`);
        let writer: TableWriter | undefined;
        await wanted.run(desk, async ({ columns, rows }) => {
          if (!writer) await print((writer = tableWriter(options.format, columns)).start);
          await print(writer.page(rows));
        });
        await print(writer?.end ?? '');
      }),
  );
