import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Argv } from 'yargs';
import { readText } from '../../files/cells.js';
import { encodingOf, openText } from '../../files/text-file.js';
import { findPrinter } from '../../reports/printers.js';
import {
  addKey,
  keysOf,
  removeKey,
  setPassword,
  setPrinter,
  unlock,
  type UserKey,
} from '../../security/credentials.js';
import type { Desk } from '../../security/users.js';
import { type Row, textOf } from '../../tables/table.js';
import { addUser } from '../../tables/users.js';
import { printable } from '../../values/text.js';
import { type Books, type Cli, type Globals, operatorDesk, withBooks } from '../books.js';
import { namingFlags } from '../flags.js';
import { print, tell } from '../output.js';

/** At a terminal it is asked for twice, unseen; otherwise it is the first line of standard input. */
async function readPassword(): Promise<string> {
  if (!process.stdin.isTTY) return (await text(process.stdin)).split(/\r?\n/)[0] ?? '';
  const unseen = new Writable({ write: (_, __, done) => done() });
  const prompt = createInterface({ input: process.stdin, output: unseen, terminal: true });
  const ask = async (question: string): Promise<string> => {
    process.stderr.write(question);
    return prompt.question('').finally(() => tell(''));
  };
  try {
    const password = await ask('New password: ');
    if (password !== (await ask('Once more: ')))
      throw new Error('The two differ. Nothing was changed.');
    return password;
  } finally {
    prompt.close();
  }
}

async function readPublicKey(file: string): Promise<UserKey> {
  const { fingerprintOf, parseKey } = await import('../../terminal/ssh-keys.js');
  const content = (await text(openText(file, await encodingOf(file)))).trim();
  if (content.includes('PRIVATE KEY') || content.startsWith('PuTTY-User-Key')) {
    throw new Error(`${file} is a private key. Give the public one, which usually ends in .pub.`);
  }
  if ((content.match(/^(ssh|ecdsa)-/gm)?.length ?? 0) > 1)
    throw new Error(`${file} holds several keys. Add them one at a time.`);
  const key = parseKey(content);
  if (!key)
    throw new Error(`${file} is not an Ed25519, ECDSA or RSA public key. Give a .pub file.`);
  return { fingerprint: fingerprintOf(key.getPublicSSH()), comment: printable(key.comment) };
}

const withId = (args: Cli): Argv<Globals & { id: string }> =>
  args.positional('id', { type: 'string', demandOption: true });

const answer = (options: Globals, work: (desk: Desk) => Promise<string>): Promise<void> =>
  withBooks(options, async (books) => print(`${await work(operatorDesk(books))}\n`));

/** Adds a user on the word of whoever owns the database, and says how they sign on. */
export async function addedUser(books: Books, row: Row): Promise<string> {
  const operator = operatorDesk(books);
  const password = await addUser(
    { ...operator, user: { ...operator.user, permissions: ['administer'] } },
    row,
  );
  return `Added user ${textOf(row.id)}. The password, to be changed at sign-on, is ${password}\n`;
}

export const userCommand = (cli: Cli): Cli =>
  cli.command(
    'user',
    'Add users, and look after their passwords, lock-outs, SSH keys and printers',
    (group) =>
      group
        .command(
          'add <id>',
          'Add a user, as S96A does, and show their first password',
          (args) =>
            withId(args).options({
              name: { type: 'string', demandOption: true },
              role: {
                type: 'string',
                demandOption: true,
                describe: 'clerk, supervisor, central, auditor or administrator',
              },
              agency: {
                type: 'string',
                default: '',
                describe: 'Without one, they work in every agency',
              },
            }),
          ({ id, name, role, agency, ...options }) =>
            withBooks(options, async (books) => {
              const row = Object.fromEntries(
                Object.entries({ id, name, role, agency }).map(([column, text]) => [
                  column,
                  readText(text),
                ]),
              );
              await print(await addedUser(books, row));
            }).catch(namingFlags),
        )
        .command(
          'password <id>',
          'Set a password, read from the terminal or standard input',
          withId,
          async (options) => {
            const password = await readPassword();
            await answer(options, (desk) =>
              setPassword(desk, options.id, password).then(() => 'The password is set.'),
            );
          },
        )
        .command('unlock <id>', 'End a lock-out', withId, (options) =>
          answer(options, async (desk) =>
            (await unlock(desk, options.id)) ? 'Unlocked.' : 'That user was not locked out.',
          ),
        )
        .command(
          'add-key <id> <file>',
          'Let a user sign on with an SSH public key',
          (args) => withId(args).positional('file', { type: 'string', demandOption: true }),
          async (options) => {
            const key = await readPublicKey(options.file);
            await answer(
              options,
              async (desk) =>
                `${(await addKey(desk, options.id, key)) ? 'Added' : 'Already had'} ${key.fingerprint}`,
            );
          },
        )
        .command('keys <id>', "List a user's SSH keys", withId, (options) =>
          withBooks(options, async (books) => {
            for (const key of await keysOf(operatorDesk(books), options.id))
              await print(`${key.fingerprint} ${key.comment}\n`);
          }),
        )
        .command(
          'remove-key <id> <fingerprint>',
          'Take an SSH key away',
          (args) => withId(args).positional('fingerprint', { type: 'string', demandOption: true }),
          (options) =>
            answer(options, async (desk) => {
              if (await removeKey(desk, options.id, options.fingerprint)) return 'Removed.';
              throw new Error(
                `That user has no such key. See \`greenbar user keys ${options.id}\`.`,
              );
            }),
        )
        .command(
          'printer <id> [printer]',
          "Set a user's usual printer, or with none given, take it away",
          (args) => withId(args).positional('printer', { type: 'string', default: '' }),
          (options) =>
            withBooks(options, async (books) => {
              const printer = findPrinter(books.printRoom, options.printer.toUpperCase());
              await setPrinter(operatorDesk(books), options.id, printer?.id ?? '');
              await print(
                printer ? `The printer is ${printer.id}.\n` : 'There is no usual printer.\n',
              );
            }),
        )
        .demandCommand(1, 'Say what to do with the user'),
  );
