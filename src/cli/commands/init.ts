import { type Cli, withBooks } from '../books.js';
import { print } from '../output.js';

export const initCommand = (cli: Cli): Cli =>
  cli.command(
    'init',
    'Create the database, or migrate it to this release',
    (args) =>
      args.option('demo', { type: 'boolean', describe: 'Load the demo agencies and users' }),
    (options) =>
      withBooks(
        options,
        async ({ location, isNew, isDemo }) => {
          if (options.demo && !isDemo)
            throw new Error(
              `There are real books in ${location}. Put the demo elsewhere with --data.`,
            );
          const what = isDemo ? 'demo books' : 'books';
          await print(
            isNew
              ? `Created ${what} in ${location}.\n`
              : `The ${what} in ${location} are up to date.\n`,
          );
        },
        options.demo ? 'demo' : 'empty',
      ),
  );
