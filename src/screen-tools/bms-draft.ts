import { COLUMNS, ROWS } from '../forms/display.js';
import { fieldType } from '../forms/field-types.js';
import { NO_HANDLER } from '../forms/screen.js';
import { oneSpaced } from '../values/text.js';
import { type BmsField, type BmsMap, CELLS } from './bms-map.js';
import type { Warn } from './bms-source.js';
import { type Draft, type DraftField, guessKeys, namer, quoted } from './draft.js';

// Writes a map into a 3270's buffer as CICS would, each field over those before it, and reads the
// screen off the buffer.

/** An attribute byte, or a character, and the field that wrote it. */
type Cell = { by: BmsField; character?: string } | undefined;

const MESSAGE_NAME = /MSG|MESS|^ERR/;

const nameOf = ({ name, initial }: BmsField): string =>
  name || (initial.trim() ? `"${oneSpaced(initial)}"` : 'a field');

const isInput = ({ attributes, length }: BmsField): boolean =>
  length > 0 && !attributes.includes('ASKIP') && !attributes.includes('PROT');

function bufferOf(fields: BmsField[], warn: Warn): Cell[] {
  const cells: Cell[] = Array.from({ length: CELLS });
  for (const field of fields) {
    const hurt = new Map<BmsField, string>();
    [undefined, ...field.initial].forEach((character, offset) => {
      const address = (field.address + offset) % CELLS;
      const was = cells[address];
      const isWhole =
        was &&
        was.character === undefined &&
        was.by.length > 0 &&
        (was.by.name !== '' || isInput(was.by));
      if (isWhole) hurt.set(was.by, `${nameOf(was.by)} is dropped`);
      else if (was?.character?.trim() && was.character !== character && !hurt.has(was.by))
        hurt.set(was.by, `part of ${nameOf(was.by)} is dropped`);
      cells[address] = { by: field, character };
    });
    for (const [other, loss] of hurt)
      warn(field.place, `${nameOf(field)} overlaps the field of line ${other.place.line}; ${loss}`);
  }
  return cells;
}

/** The type that a COBOL picture means, and any rule that goes with it. */
function typeOf(field: BmsField, warn: Warn): string[] {
  const picture = field.picture.replace(/(.)\((\d{1,2})\)/g, (_, symbol: string, count: string) =>
    symbol.repeat(Number(count)),
  );
  const decimals = /[V.]([9Z]+)/.exec(picture)?.[1]?.length ?? 0;
  const amount = /[-+S]|CR|DB/.test(picture) ? 'signed' : 'amount';
  const commas = picture.includes(',') && !isInput(field) ? ['commas'] : [];
  if (picture === '')
    return [isInput(field) && field.attributes.includes('NUM') ? 'digits' : 'text'];
  if (/[XA/B]/.test(picture.replace('DB', ''))) return ['text'];
  if (picture.includes('V') && decimals === 2 && amount === 'amount') return ['cents'];
  if (picture.includes('V'))
    warn(field.place, `the implied point of ${nameOf(field)} is dropped; it must be keyed`);
  if (decimals > 0 && decimals <= 6)
    return [decimals === 2 ? amount : `${amount}:${decimals}`, ...commas];
  if (amount === 'signed' || decimals > 0) return ['text'];
  return [/^9+$/.test(picture) ? 'digits' : 'number'];
}

function declared(field: BmsField, text: string, warn: Warn): Pick<DraftField, 'type' | 'rules'> {
  const [guessed = 'text', ...looks] = typeOf(field, warn);
  const initial = (isInput(field) ? text.replace(/^[_.]+$/, '') : text).trimEnd();
  // A starting value such as MMDDYY is there to be read, and typed over.
  const type =
    initial === '' || fieldType(guessed)?.parse(initial) !== undefined ? guessed : 'text';
  const has = (attribute: string): boolean =>
    isInput(field) && field.attributes.includes(attribute);
  const rules = [
    !isInput(field) && 'protected',
    has('DRK') && 'hidden',
    has('IC') && 'cursor',
    isInput(field) && field.isMixed && 'mixed',
    isInput(field) && field.isRequired && 'required',
    initial !== '' && `default=${quoted(initial)}`,
  ];
  return { type, rules: [...rules.filter((rule) => rule !== false), ...looks] };
}

export function draftFromMap(map: BmsMap, id: string, warn: Warn): Draft {
  const cells = bufferOf(map.fields, warn);
  const nameFor = namer();
  const text = cells.map((cell) => cell?.character ?? ' ');
  const draft: Draft = {
    id,
    title: map.name,
    handler: NO_HANDLER,
    rows: [],
    fields: [],
    looks: [],
    keys: [],
  };
  const placeOf = (address: number): { row: number; column: number } => ({
    row: Math.floor(address / COLUMNS),
    column: address % COLUMNS,
  });
  const isAttribute = (address: number): boolean =>
    cells[address % CELLS] !== undefined && cells[address % CELLS]?.character === undefined;

  for (const field of map.fields.filter(
    (each) => isAttribute(each.address) && cells[each.address]?.by === each,
  )) {
    const start = (field.address + 1) % CELLS;
    let reach = 0;
    while (reach < field.length && reach < CELLS - 1 && !isAttribute(start + reach)) reach++;
    const addresses = Array.from({ length: reach }, (_, offset) => (start + offset) % CELLS);
    const isDark = field.attributes.includes('DRK') && !isInput(field);
    const isField = !isDark && (isInput(field) || field.name !== '');
    if (isDark && reach > 0 && (field.name || field.initial.trim()))
      warn(field.place, `${nameOf(field)} is dark and protected, so it is dropped`);
    if (isDark) for (const address of addresses) text[address] = ' ';
    if (isField && reach < field.length)
      warn(
        field.place,
        `${nameOf(field)} runs into the next field; its last ${field.length - reach} cells are dropped`,
      );
    if (isDark || reach === 0) continue;

    if (Object.values(field.look).some(Boolean))
      for (const address of addresses.filter((each) => each === start || each % COLUMNS === 0))
        draft.looks.push({
          ...placeOf(address),
          length: Math.min(reach - addresses.indexOf(address), COLUMNS - (address % COLUMNS)),
          look: field.look,
        });
    if (!isField) continue;
    const { row, column } = placeOf(start);
    const width = Math.min(reach, COLUMNS - column);
    if (width < reach)
      warn(
        field.place,
        `${nameOf(field)} wraps to the next row; its last ${reach - width} cells are dropped${isInput(field) ? '' : ', but for their text'}`,
      );
    const content = text.splice(start, width, ...' '.repeat(width)).join('');
    // Whatever follows an input field must start a cell later, to leave room for a stopper.
    const after = addresses
      .slice(width)
      .concat(isAttribute(start + reach) ? [] : (start + reach) % CELLS);
    if (isInput(field) && width === reach && after.some((address) => text[address] !== ' '))
      warn(field.place, `the character after ${nameOf(field)} is dropped, to end that field`);
    for (const address of after) if (isInput(field) || text[address] === '_') text[address] = ' ';
    draft.fields.push({
      row,
      column,
      width,
      name: nameFor(field.name),
      ...declared(field, content, warn),
    });
    if (!isInput(field) && MESSAGE_NAME.test(field.name) && width >= COLUMNS / 4)
      draft.messageRow = row;
  }

  draft.rows = Array.from({ length: ROWS }, (_, row) =>
    text.slice(row * COLUMNS, (row + 1) * COLUMNS).join(''),
  );
  // In a picture underscores are a field, so literal ones become a field that shows them.
  draft.rows.forEach((line, row) => {
    for (const { 0: run, index: column } of line.matchAll(/_+/g))
      draft.fields.push({
        row,
        column,
        width: run.length,
        name: nameFor('rule'),
        type: 'text',
        rules: ['protected', `default=${run}`],
      });
  });
  if (
    draft.fields.some(({ row, rules }) => row === draft.messageRow && !rules.includes('protected'))
  )
    delete draft.messageRow;
  const shown = map.fields
    .filter((field) => !field.attributes.includes('DRK'))
    .map(({ initial, address }) => ({ words: oneSpaced(initial), address }));
  const titles = shown.filter(
    ({ words, address }) =>
      address < 4 * COLUMNS && /^[A-Z][^:]{7,}$/i.test(words) && !/\//.test(words),
  );
  draft.title = titles.sort((a, b) => b.words.length - a.words.length)[0]?.words ?? map.name;
  draft.keys = guessKeys(
    shown.map(({ words }) => words),
    () => undefined,
    'check',
  );
  return draft;
}
