import fs from 'node:fs';
import path from 'node:path';
import { verifyBooks } from '../../accounting/verify.js';
import { backUp } from '../../db/backup.js';
import type { Database } from '../../db/database.js';
import { restore } from '../../db/restore.js';
import { audit } from '../../security/audit.js';
import { systemUser } from '../../security/users.js';
import { openVault } from '../../security/vault.js';
import { localDate } from '../../values/date.js';
import { counted, printable } from '../../values/text.js';
import { type Cli, keyFileOf, localOrigin, withDatabase } from '../books.js';
import { print, tell } from '../output.js';

/** Books from before there was a key have no such column. */
const hasKey = async (db: Database): Promise<boolean> =>
  (await db.query("select from settings s where to_jsonb(s) ->> 'key_check' is not null")).length >
  0;

const isBackup = (file: string): boolean => {
  const [handle, first] = [fs.openSync(file, 'r'), Buffer.alloc(2)];
  const count = fs.readSync(handle, first);
  fs.closeSync(handle);
  return count === 0 || first.toString('hex') === '1f8b';
};

export const backupCommand = (cli: Cli): Cli =>
  cli.command(
    'backup <file>',
    'Write a copy of the books as they stand; work may go on meanwhile',
    (args) => args.positional('file', { type: 'string', demandOption: true }),
    // It does not migrate, so that a new release can take the backup that goes before its upgrade.
    (options) =>
      withDatabase(options, false, async (pool) => {
        const { file } = options;
        const there = fs.statSync(file, { throwIfNoEntry: false });
        if (there && !(there.isFile() && isBackup(file)))
          throw new Error(`${file} is there, and is not a backup. Name another file.`);
        if (!fs.existsSync(path.dirname(file)))
          throw new Error(`There is no folder ${path.dirname(file)}. Make it first.`);
        await print(`Wrote ${counted(await backUp(pool, file), 'row')} to ${file}.\n`);
        if (await hasKey(pool))
          tell(
            `The key to tax IDs and accounts is not in it. Keep a copy of ${keyFileOf(options)} apart.`,
          );
      }),
  );

export const restoreCommand = (cli: Cli): Cli =>
  cli.command(
    'restore <file>',
    'Load a backup into an empty database, and verify it',
    (args) =>
      args.positional('file', { type: 'string', demandOption: true }).option('keep-differences', {
        type: 'boolean',
        default: false,
        describe: 'Restore books that do not verify, to look into them',
      }),
    async (options) => {
      const { file } = options;
      if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile())
        throw new Error(`There is no file ${file}. Check its name.`);
      await withDatabase(options, true, async (pool, _, location) => {
        const desk = {
          db: pool,
          user: systemUser('*OPERATOR'),
          origin: localOrigin(),
          today: localDate(),
          keyFile: keyFileOf(options),
        };
        let verdict = 'They verify';
        const { rows, madeAt } = await restore(pool, file, async (db) => {
          const failed = (await verifyBooks(db)).filter(
            ({ differences }) => differences.length > 0,
          );
          for (const { name, differences } of failed)
            tell(`FAILED  ${name}: ${printable(differences[0] ?? '')}`);
          if (failed.length > 0 && !options.keepDifferences)
            throw new Error(
              'The books in that backup do not verify, so nothing was restored. Use an earlier one, or add --keep-differences.',
            );
          if (failed.length > 0) verdict = 'They do not verify';
          await audit(
            { ...desk, db },
            { action: 'restore', agency: '', subject: `backup ${path.basename(file)}` },
          );
        });
        await print(
          `Restored the books of ${printable(madeAt)} to ${location}: ${counted(rows, 'row')}. ${verdict}.\n`,
        );
        if (await hasKey(pool))
          await openVault(desk).catch(() =>
            tell(
              `Tax IDs and bank accounts stay locked until these books' key is put at ${desk.keyFile}.`,
            ),
          );
      });
    },
  );
