import { Readable } from 'node:stream';
import { findPrinter } from '../reports/printers.js';
import type { Part } from '../reports/warrant-paper.js';
import { printWarrants, recallWarrants, terminatePrinting } from '../reports/warrant-printing.js';
import { Refusal, refuse, refuseUnlessClean } from '../values/refusal.js';
import { counted } from '../values/text.js';
import { handler, messages, type Stay, type Turn } from './handler.js';

const fields = {
  action: 'text',
  part: 'text',
  cycle: 'number',
  from: 'text',
  to: 'text',
  device: 'text',
  count: 'number',
  reprints: 'number',
  skipped: 'text',
} as const;

const WARRANTS_IN_A_FILE = 500;

async function process({
  desk,
  values,
  printRoom,
  accepted,
}: Turn<typeof fields, never>): Promise<Stay<typeof fields, never>> {
  const [name, parts] = [`WARRANT${values.device}`, [values.part as Part]];
  if (values.action === 'T') {
    await terminatePrinting(desk, name);
    return { kind: 'stay', notice: 'PRINTING WILL STOP AFTER THE FILE IN HAND' };
  }
  const { cycle, numbers, reprints, skipped } = await recallWarrants(desk, values, parts);
  const [from = values.from, to = values.to] = [numbers[0], numbers.at(-1)];
  const listed =
    skipped.slice(0, 4).join(' ') + (skipped.length > 4 ? ` AND ${skipped.length - 4} MORE` : '');
  const shown = { action: 'R', cycle, from, to, count: numbers.length, reprints, skipped: listed };
  if (values.action === 'R')
    return {
      kind: 'stay',
      values: shown,
      notice: `WARRANT NUMBERS RECALLED\n${messages.enterFunction}`,
    };

  const printer = findPrinter(printRoom, name);
  if (printer?.format !== 'pdf')
    refuse(`SUPPORT MUST MAKE PRINTER ${name} A PDF PRINTER`, 'device');
  const message = `${reprints} OF THESE HAVE BEEN PRINTED BEFORE; THE REPRINT WILL BE LOGGED`;
  if (reprints > 0) refuseUnlessClean([{ code: 'W12', message, warning: true }], accepted);
  const send = (fileName: string, pdf: Buffer): Promise<void> =>
    printer
      .send(fileName, Readable.from([pdf]))
      .catch((error: Error) => refuse(`${name} FAILED AT ${fileName}: ${error.message}`, 'device'));
  const sent = await printWarrants(desk, numbers, parts, {
    name,
    micrFont: printRoom.micrFont,
    most: WARRANTS_IN_A_FILE,
    send,
  });
  const what =
    values.part === 'W'
      ? counted(sent, 'WARRANT', 'WARRANTS')
      : counted(sent, 'OVERFLOW', 'OVERFLOWS');
  const rest = sent < numbers.length ? `; ${numbers.length - sent} WERE NOT` : '';
  return {
    kind: 'stay',
    values: shown,
    notice: `${what} SENT TO PRINTER #${values.device}${rest}`,
  };
}

export const warrantPrinting = handler<typeof fields>({
  name: 'S049',
  fields,
  actions: {
    process: (turn) =>
      process(turn).catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        throw new Refusal(
          error.findings.map((each) =>
            each.field === 'printerId' ? { ...each, field: 'device' } : each,
          ),
        );
      }),
  },
});
