import { text } from 'node:stream/consumers';
import { encodingOf, openText } from '../../files/text-file.js';
import { HOME_SCREEN } from '../../forms/screen.js';
import { parseScript, runScript, ScriptFailure } from '../../terminal/script.js';
import { type Cli, deskOf, siteFolder, withBooks } from '../books.js';
import { stackOf, tell } from '../output.js';

export const scriptCommand = (cli: Cli): Cli =>
  cli.command(
    'script <file>',
    'Drive the screens from a script (- reads standard input)',
    (args) =>
      args
        .positional('file', { type: 'string', demandOption: true })
        // Without this, yargs drops a lone dash.
        .nargs('file', 1)
        .option('user', {
          type: 'string',
          demandOption: true,
          describe: 'Whose permissions apply',
        }),
    async (options) => {
      const { file } = options;
      const source = await text(
        file === '-' ? process.stdin : openText(file, await encodingOf(file)),
      );
      const commands = parseScript(file === '-' ? 'stdin' : file, source);
      const { beginSession } = await import('../sessions.js');
      const screens = (await import('../screens.js')).loadScreens(siteFolder(options));
      await withBooks(options, async (books) => {
        const { user, origin } = await deskOf(books, options.user);
        const errors: unknown[] = [];
        const report = (error: unknown): void => void errors.push(error);
        const session = await beginSession(books, screens, {
          userId: user.id,
          origin,
          firstScreen: HOME_SCREEN,
          needsNoPassword: true,
          report,
        });
        try {
          await runScript(commands, session, (rows) =>
            process.stdout.write(`${rows.join('\n')}\n`),
          );
        } catch (error) {
          if (error instanceof ScriptFailure) tell(error.screen.join('\n'));
          throw error;
        } finally {
          await Promise.all(books.unfinished);
          errors.map(stackOf).forEach(tell);
        }
        if (errors.length > 0)
          throw new Error('A system error stopped part of the script. See above.');
      });
    },
  );
