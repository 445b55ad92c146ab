import type { BankFile } from '../../payments/bank-file.js';
import { deliverBankFiles, type Delivery, writeBankFile } from '../../payments/outbox.js';
import { audit } from '../../security/audit.js';
import { authorize } from '../../security/users.js';
import { type Books, type Cli, deskOf, operatorDesk, withBooks } from '../books.js';
import { print } from '../output.js';

export function refuseIfUndelivered({ faults }: Delivery): void {
  if (faults.length === 0) return;
  throw new Error(
    `A bank file was not written (${faults.join('; ')}). Mend that, then run \`greenbar bank-files\`.`,
  );
}

/** An ACH file holds whole account numbers, so a copy takes the right to see them. */
async function printCopy(books: Books, id: number, userId: string): Promise<void> {
  const desk = await deskOf(books, userId);
  authorize(desk.user, 'reveal');
  const [file] = await desk.db.query<BankFile>(
    'select * from bank_files where id = $1::numeric and is_written',
    [id],
  );
  if (!file)
    throw new Error(
      `No bank file ${id} has been written. \`greenbar export bank-files\` lists them.`,
    );
  await audit(desk, { action: 'copy bank file', agency: '', subject: `bank file ${id}` });
  await writeBankFile(desk, file, books.outbox.siteFolder, print);
}

export const bankFilesCommand = (cli: Cli): Cli =>
  cli.command(
    'bank-files',
    'Write the positive pay and ACH files that are due, without waiting for the cycle',
    (args) =>
      args
        .option('copy', {
          type: 'number',
          requiresArg: true,
          implies: 'user',
          describe: 'Write an earlier file again, by its number, to standard output',
        })
        .option('user', {
          type: 'string',
          implies: 'copy',
          describe: 'Whose permissions apply to that',
        }),
    (options) =>
      withBooks(options, async (books) => {
        if (options.copy !== undefined) return printCopy(books, options.copy, options.user ?? '');
        const delivery = await deliverBankFiles(operatorDesk(books), books.outbox);
        await print(
          delivery.files.map((file) => `Wrote ${file}\n`).join('') || 'No file was written.\n',
        );
        refuseIfUndelivered(delivery);
      }),
  );
