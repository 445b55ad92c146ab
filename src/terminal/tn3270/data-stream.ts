import {
  type AttentionKey,
  CANNOT_BE_KEYED,
  COLOURS,
  type Display,
  inputsOf,
  isSameSize,
  type Position,
  type Size,
  type Span,
  type Tone,
  TOO_LONG,
  type Typing,
  USUAL_SIZE,
} from '../../forms/display.js';
import type { Ebcdic } from '../../values/ebcdic.js';

// The 3270 data stream. Erase/Write selects the 24x80 size, which every model has, and Erase/Write
// Alternate the model's own.

const ERASE_WRITE_ALTERNATE = 0x7e;
const [WRITE, ERASE_WRITE, READ_MODIFIED_ALL] = [0xf1, 0xf5, 0x6e];
const [GRAPHIC_ESCAPE, SET_ADDRESS, INSERT_CURSOR, START_FIELD, START_FIELD_EXTENDED] = [
  0x08, 0x11, 0x13, 0x1d, 0x29,
];
const [RESET_MODIFIED, UNLOCK, ALARM] = [0x01, 0x02, 0x04];
const [BRIGHT, HIDDEN, NUMERIC, PROTECTED] = [0x08, 0x0c, 0x10, 0x20];
const [HIGHLIGHTING, COLOUR, BASIC] = [0x41, 0x42, 0xc0];
const highlights = { blink: 0xf1, reverse: 0xf2, underline: 0xf4 };
const FIRST_COLOUR = 0xf1;

type Styled = Pick<Span, 'tone' | 'input' | 'look'>;

const colours: Record<Tone, number> = {
  error: 0xf2,
  input: 0xf4,
  label: 0xf5,
  value: 0xf7,
  bright: 0xf7,
};

/** Six bits travel as the EBCDIC letter or digit that ends in them, if there is one. */
function sixBits(value: number): number {
  const [high, low] = [value >> 4, value & 0x0f];
  const isAlphanumeric = low <= 9 && (low >= 1 || high === 3) && value !== 0x21;
  return value | (isAlphanumeric ? 0xc0 : 0x40);
}

const addressIn =
  ({ columns }: Size) =>
  ({ row, column }: Position): number =>
    row * columns + column;

const moveTo = (address: number): number[] => [
  SET_ADDRESS,
  sixBits(address >> 6),
  sixBits(address & 0x3f),
];

/**
 * Protected and numeric together make the cursor skip the field. No input field is marked numeric:
 * an emulator with numeric lock would drop the comma of 800,00, and the host would never know.
 */
function startField({ tone, input, look = {} }: Styled, isExtended: boolean): number[] {
  const use = input ? 0 : PROTECTED | NUMERIC;
  const intensity = input?.hidden
    ? HIDDEN
    : look.bright || tone === 'bright' || tone === 'error'
      ? BRIGHT
      : 0;
  const basic = sixBits(use | intensity);
  if (!isExtended) return [START_FIELD, basic];
  const colour = look.colour ? FIRST_COLOUR + COLOURS.indexOf(look.colour) : colours[tone];
  const highlight = look.highlight ?? (input && 'underline');
  const pairs = [
    BASIC,
    basic,
    COLOUR,
    colour,
    ...(highlight ? [HIGHLIGHTING, highlights[highlight]] : []),
  ];
  return [START_FIELD_EXTENDED, pairs.length / 2, ...pairs];
}

export function writeDisplay(display: Display, ebcdic: Ebcdic, isExtended: boolean): number[] {
  const addressOf = addressIn(display.size);
  const cellCount = display.size.rows * display.size.columns;
  const cells = new Map<number, number[]>();
  const taken = new Set<number>();
  for (const span of display.spans) {
    // The end of a field is left null, not blank, or insert mode would find no room.
    [...span.text].forEach((_, offset) => taken.add(addressOf(span) + offset));
    [...span.text.trimEnd()].forEach((character, offset) =>
      cells.set(addressOf(span) + offset, [ebcdic.encode(character)]),
    );
  }
  const start = (address: number, look: Styled): void => {
    const place = (address + cellCount) % cellCount;
    // Text that has no blank cell before it goes on in the field that it follows.
    if (!taken.has(place)) cells.set(place, startField(look, isExtended));
  };
  start(-1, { tone: 'label' });
  for (const span of inputsOf(display))
    start(addressOf(span) + span.text.length, { tone: 'label' });
  for (const span of display.spans) start(addressOf(span) - 1, span);

  const orders = [...cells.keys()]
    .sort((a, b) => a - b)
    .flatMap((address) => [
      ...(cells.has(address - 1) ? [] : moveTo(address)),
      ...(cells.get(address) ?? []),
    ]);
  const control = sixBits(RESET_MODIFIED | UNLOCK | (display.alarm ? ALARM : 0));
  const command = isSameSize(display.size, USUAL_SIZE) ? ERASE_WRITE : ERASE_WRITE_ALTERNATE;
  return [command, control, ...orders, ...moveTo(addressOf(display.cursor)), INSERT_CURSOR];
}

export const unlockKeyboard = (): number[] => [WRITE, sixBits(UNLOCK)];

export const askForTyping = (): number[] => [READ_MODIFIED_ALL];

const PF_CODES = [
  0xf1, 0xf2, 0xf3, 0xf4, 0xf5, 0xf6, 0xf7, 0xf8, 0xf9, 0x7a, 0x7b, 0x7c, 0xc1, 0xc2, 0xc3, 0xc4,
  0xc5, 0xc6, 0xc7, 0xc8, 0xc9, 0x4a, 0x4b, 0x4c,
];

const attentionKeys = new Map<number, AttentionKey>([
  [0x7d, 'ENTER'],
  [0x6d, 'CLEAR'],
  [0x6c, 'PA1'],
  [0x6e, 'PA2'],
  ...PF_CODES.map((code, before): [number, AttentionKey] => [code, `PF${before + 1}`]),
]);

function readAddress(bytes: Buffer, at: number): number {
  const [high = 0, low = 0] = bytes.subarray(at);
  return high & 0xc0 ? ((high & 0x3f) << 6) | (low & 0x3f) : (high << 8) | low;
}

/** Data for anything but the start of an input field is dropped. Data beyond a field's end is a slip. */
export function readInbound(
  record: Buffer,
  display: Display,
  ebcdic: Ebcdic,
): Typing & { key?: AttentionKey } {
  const { size } = display;
  const addressOf = addressIn(size);
  const inputs = new Map(inputsOf(display).map((span) => [addressOf(span), span]));
  const fields: Record<string, string> = {};
  let slips: Typing['slips'];
  let field: ReturnType<typeof inputs.get>;
  for (let at = 3; at < record.length; at++) {
    const byte = record.readUInt8(at);
    if (byte === SET_ADDRESS) {
      field = at + 2 < record.length ? inputs.get(readAddress(record, at + 1)) : undefined;
      if (field) fields[field.input.key] = '';
      at += 2;
    } else if (field && byte !== 0) {
      const { key } = field.input;
      if (byte === GRAPHIC_ESCAPE) {
        slips = { ...slips, [key]: CANNOT_BE_KEYED };
        at++;
      }
      const text = fields[key] + (byte === GRAPHIC_ESCAPE ? '¿' : ebcdic.decode(byte));
      if (text.trimEnd().length > field.text.length) slips = { ...slips, [key]: TOO_LONG };
      fields[key] = text.slice(0, field.text.length);
    }
  }
  const address = readAddress(record, 1) % (size.rows * size.columns);
  const cursor =
    record.length < 3
      ? undefined
      : { row: Math.floor(address / size.columns), column: address % size.columns };
  return { key: attentionKeys.get(record[0] ?? 0), fields, slips, cursor };
}
