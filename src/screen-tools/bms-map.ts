import { COLOURS, COLUMNS, HIGHLIGHTS, type Look, ROWS } from '../forms/display.js';
import { Ebcdic } from '../values/ebcdic.js';
import { printable } from '../values/text.js';
import { type Place, SourceError } from '../values/words.js';
import type { Statement, Warn } from './bms-source.js';

// Turns DFHMSD, DFHMDI and DFHMDF statements into maps, each a list of fields at buffer addresses.

export interface BmsField {
  place: Place;
  name: string;
  /** Of its attribute byte, counting from 0. Its data starts in the next cell. */
  address: number;
  length: number;
  initial: string;
  attributes: string[];
  look: Look;
  picture: string;
  isMixed: boolean;
  isRequired: boolean;
}

export interface BmsMap {
  place: Place;
  name: string;
  fields: BmsField[];
}

export const CELLS = ROWS * COLUMNS;

const IGNORED = /^(|TITLE|PRINT|SPACE|EJECT|END)$/;
const FIELD_OPERANDS =
  'POS LENGTH INITIAL XINIT ATTRB COLOR HILIGHT PICIN PICOUT OCCURS GRPNAME CASE VALIDN JUSTIFY'.split(
    ' ',
  );

function numbersOf({ operands, place }: Statement, keyword: string): number[] {
  const values = operands.get(keyword) ?? [];
  if (values.every((value) => /^\d{1,5}$/.test(value))) return values.map(Number);
  throw new SourceError(place, `${keyword} must be a number, not ${printable(values.join())}`);
}

interface Geometry {
  top: number;
  left: number;
  columns: number;
}

function geometryOf(map: Statement, warn: Warn): Geometry {
  const [rows = ROWS, columns = COLUMNS] = numbersOf(map, 'SIZE');
  const [top = 0, left = 0] = ['LINE', 'COLUMN'].map((keyword) => {
    const [value = '1'] = map.operands.get(keyword) ?? [];
    return /^[1-9]\d*$/.test(value) ? Number(value) - 1 : 0;
  });
  if (rows > ROWS || columns > COLUMNS)
    warn(
      map.place,
      `this map is ${rows} by ${columns}; what lies beyond ${ROWS} by ${COLUMNS} is dropped`,
    );
  return { top, left, columns: columns || COLUMNS };
}

/** Undefined for a place that is off the screen. Column 0 is the last cell of the row above. */
function addressOf(
  field: Statement,
  { top, left, columns }: Geometry,
  next: number,
): number | undefined {
  const [first, second] = numbersOf(field, 'POS');
  if (first === undefined) return next < CELLS ? next : undefined;
  const [row, column] =
    second === undefined ? [Math.floor(first / columns), first % columns] : [first - 1, second - 1];
  const isOn = row >= 0 && top + row < ROWS && left + column < COLUMNS;
  return isOn ? ((top + row) * COLUMNS + left + column + CELLS) % CELLS : undefined;
}

/** A field takes the colour and highlighting of its map, or else of its map set, unless it has its own. */
function lookOf(levels: (Statement | undefined)[], attributes: string[]): Look {
  const setting = (keyword: string): string | undefined =>
    levels
      .map((level) => level?.operands.get(keyword)?.[0])
      .find(Boolean)
      ?.toLowerCase();
  return {
    bright: attributes.includes('BRT'),
    colour: COLOURS.find((each) => each === setting('COLOR')?.replace('neutral', 'white')),
    highlight: HIGHLIGHTS.find((each) => each === setting('HILIGHT')),
  };
}

function initialOf({ operands }: Statement): string {
  const hex = operands.get('XINIT')?.[0];
  const codePage = new Ebcdic('037');
  return printable(
    hex
      ? Array.from(Buffer.from(hex, 'hex'), (byte) => codePage.decode(byte)).join('')
      : (operands.get('INITIAL')?.[0] ?? ''),
  );
}

function fieldsOf(
  field: Statement,
  address: number,
  levels: (Statement | undefined)[],
  warn: Warn,
): BmsField[] {
  const { operands, place, label } = field;
  const given = initialOf(field);
  const [length = given.length] = numbersOf(field, 'LENGTH');
  const [count = 1] = numbersOf(field, 'OCCURS');
  if (given.slice(length).trim())
    warn(place, `INITIAL is longer than LENGTH; "${given.slice(length)}" is dropped`);
  const strange = [...operands.keys()].filter((keyword) => !FIELD_OPERANDS.includes(keyword));
  if (operands.get('JUSTIFY')?.some((value) => value === 'RIGHT' || value === 'ZERO'))
    strange.push('JUSTIFY');
  if (strange.length > 0) warn(place, `${printable(strange.join(', '))} is dropped`);
  // With no ATTRB a field is skipped, but with any other attribute it is open to typing.
  const attributes = operands.get('ATTRB') ?? ['ASKIP'];
  const all = Array.from({ length: Math.max(count, 1) }, (_, before) => ({
    place,
    name: count > 1 && label ? `${label}${before + 1}` : label,
    address: address + before * (length + 1),
    length,
    initial: given.slice(0, length),
    attributes,
    look: lookOf([field, ...levels], attributes),
    picture: (operands.get('PICIN') ?? operands.get('PICOUT'))?.[0]?.toUpperCase() ?? '',
    isMixed: operands.get('CASE')?.[0] === 'MIXED',
    isRequired: operands.get('VALIDN')?.some((value) => value.startsWith('MUST')) ?? false,
  }));
  if (all.some((each) => each.address >= CELLS))
    warn(place, 'the occurrences that lie beyond the screen are dropped');
  return all.filter((each) => each.address < CELLS);
}

export function readMaps(statements: Statement[], warn: Warn): BmsMap[] {
  const maps: BmsMap[] = [];
  let set: Statement | undefined;
  let open:
    { statement: Statement; geometry: Geometry; fields: BmsField[]; group?: string } | undefined;
  for (const statement of statements) {
    const { operation, place, label, operands } = statement;
    if (operation === 'DFHMSD') [set, open] = [statement, undefined];
    else if (operation === 'DFHMDI') {
      open = { statement, geometry: geometryOf(statement, warn), fields: [] };
      maps.push({ place, name: label || set?.label || 'MAP', fields: open.fields });
    } else if (operation !== 'DFHMDF') {
      if (!IGNORED.test(operation) && !label.startsWith('/'))
        warn(place, `${printable(operation)} is not BMS, and is dropped`);
    } else if (!open) throw new SourceError(place, 'a DFHMDF must follow a DFHMDI');
    else {
      const last = open.fields.at(-1);
      const address = addressOf(
        statement,
        open.geometry,
        last ? last.address + last.length + 1 : 0,
      );
      const fields =
        address === undefined ? [] : fieldsOf(statement, address, [open.statement, set], warn);
      if (address === undefined)
        warn(place, `${label || 'this field'} lies beyond the screen, and is dropped`);
      // The later fields of a group have no attribute byte, so on the screen they are one with its first.
      const [part, group] = [fields[0], operands.get('GRPNAME')?.[0]];
      if (last && part && group && group === open.group) {
        const offset = operands.has('POS')
          ? Math.max(part.address - last.address, last.length)
          : last.length;
        Object.assign(last, {
          initial: (last.initial.padEnd(offset) + part.initial).trimEnd(),
          length: offset + part.length,
          picture: '',
        });
      } else open.fields.push(...fields);
      open.group = group;
    }
  }
  return maps;
}
