import { runCycle } from '../../cycle/cycle.js';
import { summaryOf } from '../../cycle/summary.js';
import { type Cli, operatorDesk, withBooks } from '../books.js';
import { print } from '../output.js';
import { refuseIfUndelivered } from './bank-files.js';

export const cycleCommand = (cli: Cli): Cli =>
  cli.command(
    'cycle',
    'Post released batches, issue payments and do whatever else is due; safe to run again',
    (args) =>
      args.option('expedite', {
        type: 'boolean',
        default: false,
        describe: 'Pay only the claims with method E; once between cycles',
      }),
    (options) =>
      withBooks(options, async (books) => {
        const desk = operatorDesk(books);
        const done = await runCycle(desk, { isExpedite: options.expedite, outbox: books.outbox });
        await print(
          `${[`Cycle ${done.cycleId} for ${desk.today}`, ...summaryOf(done)].join('\n  ')}\n`,
        );
        refuseIfUndelivered(done);
      }),
  );
