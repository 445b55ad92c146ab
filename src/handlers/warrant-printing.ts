import type { Part } from '../reports/warrant-paper.js';
import { recallWarrants, terminatePrinting } from '../reports/warrant-printing.js';
import { counted } from '../values/text.js';
import { handler, messages, type Stay, type Turn } from './handler.js';
import { sendWarrants } from './printing.js';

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

  const sent = await sendWarrants(
    { desk, printRoom, accepted },
    name,
    { numbers, reprints },
    parts,
    'cancel',
    'device',
  );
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
  actions: { process },
});
