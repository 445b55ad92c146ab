import { runCommand } from './command-line.js';

// A reader such as `head` may leave early. The command then ends quietly, closing its database.
let outputError: unknown;
process.stdout.on('error', (error: Error) => (outputError = error));

const isBrokenPipe = (error: unknown): boolean =>
  error === outputError && /EPIPE/.test(String(error));

const status = await runCommand(process.argv.slice(2), isBrokenPipe);
if (status !== 0) process.exitCode = status;
