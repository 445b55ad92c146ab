import { announce } from '../../security/signed-on.js';
import { themeFor, themeNames, themes } from '../../terminal/themes.js';
import { type Cli, localOrigin, siteFolder, withBooks } from '../books.js';
import { stackOf, tell } from '../output.js';

const MOST_ERRORS_KEPT = 20;

export const signOnCommand = (cli: Cli): Cli =>
  cli.command(
    '$0',
    'Show the sign-on screen in this terminal; where there are no books yet, load the demo first',
    (args) =>
      args.option('theme', {
        type: 'string',
        choices: themeNames,
        describe: 'Colours (GREENBAR_THEME, NO_COLOR)',
      }),
    async (options) => {
      if (!process.stdin.isTTY || !process.stdout.isTTY) {
        throw new Error(
          'The screens need a terminal. Without one, use `greenbar script` or `greenbar serve`.',
        );
      }
      const { followSite } = await import('../screens.js');
      const { beginSession } = await import('../sessions.js');
      const { runLocally } = await import('../../terminal/local.js');
      // Printing an error would spoil the screen, so they wait until it has gone.
      const errors: unknown[] = [];
      const report = (error: unknown): void =>
        void (errors.length < MOST_ERRORS_KEPT && errors.push(error));
      const screens = followSite(siteFolder(options), {
        fault: (fault) => report(`greenbar: not loaded: ${fault}`),
      });
      await withBooks(
        options,
        async (books) => {
          if (books.isNew) tell(`Created the demo in ${books.location}.`);
          const session = await beginSession(books, screens, {
            userId: '',
            origin: localOrigin(),
            report,
          });
          const stop = announce(books.db, () => [session.display.userId].filter(Boolean));
          await runLocally(session, themes[options.theme ?? themeFor(process.env)]).finally(stop);
          if (books.unfinished.size > 0) tell('Waiting for the cycle to finish.');
          await Promise.all(books.unfinished);
          errors.map(stackOf).forEach(tell);
        },
        'demo',
      );
    },
  );
