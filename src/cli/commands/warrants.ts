import fs from 'node:fs';
import type { Part } from '../../reports/warrant-paper.js';
import { printWarrants, recallWarrants } from '../../reports/warrant-printing.js';
import { refuse } from '../../values/refusal.js';
import { counted } from '../../values/text.js';
import { type Cli, withBooks } from '../books.js';
import { namingFlags } from '../flags.js';
import { print, tell } from '../output.js';
import { screenDesks } from '../screen-desks.js';

const MOST_IN_ONE_FILE = 10_000;
const BOTH_PARTS: Part[] = ['W', 'O'];

export const warrantsCommand = (cli: Cli): Cli =>
  cli.command(
    'warrants',
    "Write warrants and their remittance advices as a PDF; by default, the last cycle's",
    (args) =>
      args.options({
        user: { type: 'string', demandOption: true, describe: 'Whose permissions apply' },
        cycle: { type: 'string', requiresArg: true, describe: "A cycle's number" },
        from: { type: 'string', default: '', describe: 'The first warrant number' },
        to: { type: 'string', default: '', describe: 'The last' },
        reprint: {
          type: 'boolean',
          default: false,
          describe: 'Print those that have been printed before',
        },
      }),
    (options) =>
      withBooks(options, async (books) => {
        if (process.stdout.isTTY)
          throw new Error(
            'A PDF cannot be shown in a terminal. Send it to a file with > warrants.pdf.',
          );
        if (!/^\d{1,9}$/.test(options.cycle ?? '0')) refuse('must be a whole number', 'cycle');
        const desk = (await screenDesks(books, options.user)).on('S049');
        const range = { ...options, cycle: options.cycle ? Number(options.cycle) : null };
        const { numbers, reprints, skipped } = await recallWarrants(desk, range, BOTH_PARTS);
        if (reprints > 0 && !options.reprint) {
          throw new Error(
            `${counted(reprints, 'warrant has', 'warrants have')} been printed before. To print and log another copy, add --reprint.`,
          );
        }
        if (numbers.length > MOST_IN_ONE_FILE) {
          throw new Error(
            `That is ${numbers.length} warrants. Take ${MOST_IN_ONE_FILE} at a time with --from and --to, or use S049.`,
          );
        }
        const { micrFont } = books.printRoom;
        const press = {
          name: 'FILE',
          micrFont,
          most: MOST_IN_ONE_FILE,
          send: (_: string, pdf: Buffer) => print(pdf),
        };
        tell(`Wrote ${counted(await printWarrants(desk, numbers, BOTH_PARTS, press), 'warrant')}.`);
        if (skipped.length > 0)
          tell(`Left out, as written by hand or no longer outstanding: ${skipped.join(' ')}`);
        if (!fs.existsSync(micrFont))
          tell(`They are not negotiable: there is no E-13B font at ${micrFont}.`);
      }).catch(namingFlags),
  );
