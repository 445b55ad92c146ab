import { listRecordings, recordedScript } from '../../security/recordings.js';
import { printable } from '../../values/text.js';
import { type Cli, withBooks } from '../books.js';
import { print, tell } from '../output.js';

export const recordingsCommand = (cli: Cli): Cli =>
  cli.command(
    'recordings [number]',
    'List what users have recorded on the RECORD screen, or print one as a script',
    (args) => args.positional('number', { type: 'string' }),
    (options) =>
      withBooks(options, async ({ db }) => {
        if (options.number !== undefined) {
          if (!/^\d+$/.test(options.number))
            throw new Error('Give the number of a recording, or nothing to list them.');
          return print(await recordedScript(db, Number(options.number)));
        }
        const all = await listRecordings(db);
        if (all.length === 0) tell('Nobody has made a recording in the last month.');
        for (const { id, businessDate, userId, keys, purpose } of all)
          await print(
            `${`${String(id).padStart(5)}  ${businessDate}  ${userId.padEnd(12)} ${String(keys).padStart(4)} keys  ${printable(purpose)}`.trimEnd()}\n`,
          );
      }),
  );
