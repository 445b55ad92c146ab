import { verifyBooks } from '../../accounting/verify.js';
import { chainHolds } from '../../security/audit-chain.js';
import { counted, printable } from '../../values/text.js';
import { type Cli, withBooks } from '../books.js';
import { print } from '../output.js';

export const verifyCommand = (cli: Cli): Cli =>
  cli.command(
    'verify',
    'Check the books against themselves',
    (args) =>
      args.option('chain', {
        type: 'string',
        requiresArg: true,
        describe: 'A mark from an earlier run, which the audit chain must still hold',
      }),
    (options) =>
      withBooks(options, async ({ db }) => {
        const checks = await verifyBooks(db);
        if (options.chain !== undefined) {
          const differences = (await chainHolds(db, options.chain)) ? [] : [options.chain];
          checks.push({ name: 'the audit chain holds the mark given', differences });
        }
        for (const { name, differences } of checks) {
          await print(`${differences.length > 0 ? 'FAILED' : 'ok    '}  ${name}\n`);
          for (const difference of differences) await print(`          ${printable(difference)}\n`);
        }
        const failed = checks.filter(({ differences }) => differences.length > 0).length;
        if (failed > 0)
          throw new Error(
            `${counted(failed, 'check')} failed. Run no cycle until the cause is found.`,
          );
      }),
  );
