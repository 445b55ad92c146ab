import { type Cli, withBooks } from '../books.js';
import { print } from '../output.js';
import { addedUser } from './user.js';

const FIRST_USER = 'ADMIN';

export const initCommand = (cli: Cli): Cli =>
  cli.command(
    'init',
    'Create the database, or migrate it to this release',
    (args) =>
      args.option('demo', { type: 'boolean', describe: 'Load the demo agencies and users' }),
    (options) =>
      withBooks(
        options,
        async (books) => {
          const { location, isNew, isDemo } = books;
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
          if ((await books.db.query('select from users limit 1')).length > 0) return;
          await print(
            await addedUser(books, {
              id: FIRST_USER,
              name: 'ADMINISTRATOR',
              role: 'ADMINISTRATOR',
            }),
          );
        },
        options.demo ? 'demo' : 'empty',
      ),
  );
