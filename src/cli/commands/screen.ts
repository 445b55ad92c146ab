import { themeNames } from '../../terminal/themes.js';
import type { Cli } from '../books.js';

// The work is loaded only when it is asked for: the handlers would slow the start of every command.
const making = (): Promise<typeof import('../screen-making.js')> => import('../screen-making.js');
const viewing = (): Promise<typeof import('../screen-viewing.js')> =>
  import('../screen-viewing.js');

const needed = { type: 'string', demandOption: true } as const;
const profile = {
  type: 'string',
  requiresArg: true,
  describe: 'Whose screen of that ID: stars, afrs or afis',
} as const;
const force = {
  type: 'boolean',
  default: false,
  describe: 'Write over files that are there',
} as const;

export const screenCommand = (cli: Cli): Cli =>
  cli.command('screen', 'Make, check and look at screen files', (tools) =>
    tools
      .demandCommand(1, 'Name one of: new, import-bms, check, show, diff, list, fields')
      .command(
        'new <id>',
        'Make a screen file, in the site folder, from a captured screen',
        (args) =>
          args.positional('id', needed).options({
            from: {
              ...needed,
              requiresArg: true,
              describe: 'A text file of the screen, copied from an emulator or a manual',
            },
            handler: {
              type: 'string',
              requiresArg: true,
              describe: "Pair its labels with this handler's fields",
            },
            out: { type: 'string', requiresArg: true, describe: 'A folder to write it in instead' },
            force,
          }),
        async (options) => (await making()).newScreen(options),
      )
      .command(
        'import-bms <file>',
        'Make a screen file of each map in CICS BMS source',
        (args) =>
          args.positional('file', needed).options({
            out: {
              type: 'string',
              requiresArg: true,
              describe: "The folder to write them in; the site's if left out",
            },
            force,
          }),
        async (options) => (await making()).importBms(options),
      )
      .command(
        'check [path]',
        'Name each fault in a file, a folder, or the site folder',
        (args) => args.positional('path', { type: 'string' }),
        async (options) => (await viewing()).checkScreens(options),
      )
      .command(
        'show <screen>',
        'Print a screen, given its ID or its file',
        (args) =>
          args.positional('screen', needed).options({
            try: {
              type: 'boolean',
              conflicts: ['user', 'format', 'size'],
              describe: 'Open it for keying; nothing is saved',
            },
            format: { choices: ['text', 'svg'] as const, describe: 'Text, or a picture' },
            theme: { choices: themeNames, describe: 'Its colours' },
            user: {
              type: 'string',
              requiresArg: true,
              describe: 'Show it as it opens for this user, with figures from the books',
            },
            size: {
              type: 'string',
              requiresArg: true,
              describe: 'For a picture of the dashboard: the window, such as 132x43',
            },
            profile,
          }),
        async (options) => (await viewing()).showScreen(options),
      )
      .command(
        'diff <screen> <capture>',
        'Show the cells where a screen differs from a captured original',
        (args) =>
          args.positional('screen', needed).positional('capture', needed).options({ profile }),
        async (options) => (await viewing()).diffScreen(options),
      )
      .command(
        'list',
        'List the screens and menus',
        (args) =>
          args.option('format', {
            choices: ['text', 'markdown'] as const,
            default: 'text' as const,
          }),
        async (options) => (await viewing()).listScreens(options),
      )
      .command(
        'fields [handler]',
        "List a handler's fields and actions; with no name, the handlers",
        (args) => args.positional('handler', { type: 'string' }),
        async (options) => (await viewing()).listFields(options),
      ),
  );
