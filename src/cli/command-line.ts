import fs from 'node:fs';
import yargs from 'yargs';
import { isConnectionLoss, isDiskFull } from '../db/database.js';
import { shippedPath } from '../values/shipped.js';
import { printable } from '../values/text.js';
import type { Cli } from './books.js';
import { backupCommand, restoreCommand } from './commands/backup.js';
import { bankFilesCommand } from './commands/bank-files.js';
import { cycleCommand } from './commands/cycle.js';
import { exportCommand } from './commands/export.js';
import { importCommand, templateCommand } from './commands/import.js';
import { initCommand } from './commands/init.js';
import { payrollCommand } from './commands/payroll.js';
import { recordingsCommand } from './commands/recordings.js';
import { reportCommand } from './commands/report.js';
import { screenCommand } from './commands/screen.js';
import { scriptCommand } from './commands/script.js';
import { serveCommand } from './commands/serve.js';
import { signOnCommand } from './commands/sign-on.js';
import { userCommand } from './commands/user.js';
import { verifyCommand } from './commands/verify.js';
import { warrantsCommand } from './commands/warrants.js';
import { stackOf, tell } from './output.js';

const commands = [
  signOnCommand,
  initCommand,
  serveCommand,
  scriptCommand,
  cycleCommand,
  bankFilesCommand,
  warrantsCommand,
  importCommand,
  templateCommand,
  exportCommand,
  reportCommand,
  payrollCommand,
  verifyCommand,
  backupCommand,
  restoreCommand,
  userCommand,
  screenCommand,
  recordingsCommand,
];

const { version } = JSON.parse(fs.readFileSync(shippedPath('package.json'), 'utf8')) as {
  version: string;
};

const parser = (words: string[]): Cli =>
  yargs(words)
    .scriptName('greenbar')
    .version(version)
    .options({
      data: {
        type: 'string',
        requiresArg: true,
        describe: 'The folder of the embedded Postgres (GREENBAR_DATA)',
      },
      'database-url': {
        type: 'string',
        requiresArg: true,
        conflicts: 'data',
        describe: 'An outside Postgres to use instead (DATABASE_URL)',
      },
      site: {
        type: 'string',
        requiresArg: true,
        describe: "The folder of the office's own screens, menus and layouts (GREENBAR_SITE)",
      },
      today: {
        type: 'string',
        requiresArg: true,
        describe: 'The date as YYYY-MM-DD, on a demo only (GREENBAR_TODAY)',
      },
    })
    .parserConfiguration({ 'duplicate-arguments-array': false })
    .strict()
    .wrap(Math.min(100, process.stdout.columns || 100))
    .fail((message: string | null, error: Error) => {
      throw message
        ? new Error(`${message.replace(/\s+/g, ' ')}. See \`greenbar --help\`.`)
        : error;
    });

/** Runs one command, and gives its exit status. An error that `isHarmless` ends it quietly. */
export async function runCommand(
  words: string[],
  isHarmless?: (error: unknown) => boolean,
): Promise<number> {
  try {
    await commands.reduce((sofar, command) => command(sofar), parser(words)).parseAsync();
    return 0;
  } catch (error) {
    if (isHarmless?.(error)) return 0;
    const message = error instanceof Error ? error.message : String(error);
    const advice = isDiskFull(error)
      ? '. The disk is full; make room, and run the command again.'
      : isConnectionLoss(error)
        ? '. The database went away; run the command again.'
        : '';
    tell(process.env.GREENBAR_DEBUG ? stackOf(error) : `greenbar: ${printable(message)}${advice}`);
    return 1;
  }
}
