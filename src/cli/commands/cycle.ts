import { runCycle } from '../../cycle/cycle.js';
import { counted } from '../../values/text.js';
import { type Cli, operatorDesk, withBooks } from '../books.js';
import { print } from '../output.js';

export const cycleCommand = (cli: Cli): Cli =>
  cli.command(
    'cycle',
    'Post released batches, issue warrants and do whatever else is due; safe to run again',
    (args) => args,
    (options) =>
      withBooks(options, async (books) => {
        const desk = operatorDesk(books);
        const done = await runCycle(desk);
        const lines = [
          `Cycle ${done.cycleId} for ${desk.today}`,
          `${counted(done.batchesPosted, 'batch', 'batches')} posted, with ${counted(done.linesPosted, 'line')}`,
          `${counted(done.linesInError, 'line')} returned in error`,
          `${counted(done.warrantsIssued, 'warrant')} issued`,
          `${counted(done.linesUnpaid, 'line')} not yet due, or held from payment`,
          `${counted(done.cancellationsPosted, 'cancellation')} posted`,
        ];
        if (done.linesAwaitingLook > 0) {
          lines.push(
            `${counted(done.linesAwaitingLook, 'line')} held on S043, since the payee has changed`,
          );
        }
        if (done.monthsClosed > 0) {
          lines.push(
            `${counted(done.monthsClosed, 'month')} closed, and ${counted(done.batchesCutOff, 'unreleased batch', 'unreleased batches')} deleted`,
          );
        }
        if (done.recurringBatches > 0) {
          lines.push(
            `${counted(done.recurringBatches, 'recurring batch', 'recurring batches')} made, and held for release`,
          );
        }
        await print(`${lines.join('\n  ')}\n`);
      }),
  );
