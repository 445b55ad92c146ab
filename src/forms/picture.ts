import { isPrintable, oneSpaced, spokenName } from '../values/text.js';
import { COLUMNS, type Position } from './display.js';
import { fieldType, TYPE_NAMES } from './field-types.js';
import { type Caption, type Field, fieldFlags, MESSAGE_ROWS, TEXT_WIDTH } from './screen.js';
import {
  gather,
  together,
  type Place,
  SourceError,
  type SourceLine,
  startOf,
  type Word,
  wordsOf,
} from '../values/words.js';

// Pairs the runs of underscores in a picture with the declarations under [fields], in order.

interface Slot extends Position {
  width: number;
  label: string;
  isSetOff: boolean;
  place: Place;
}

type Declaration = Omit<Field, 'row' | 'column' | 'width'>;

/** The words before a field, without a colon, an arrow or a row of dots. */
export const labelIn = (before: string): string =>
  before
    .replace(/(( ?\.){2,}|=+>)?[\s:]*$/, '')
    .split(/ {2,}/)
    .at(-1)
    ?.trim() ?? '';

function readPicture(
  picture: SourceLine[],
  firstRow: number,
): { captions: Caption[]; slots: Slot[] } {
  const captions: Caption[] = [];
  const slots: Slot[] = [];
  gather(picture, (source, above) => {
    const { text } = source;
    const row = firstRow + above;
    const at = (column: number): Place => ({ ...startOf(source), column: column + 1 });
    const odd = [...text].findIndex((character) => !isPrintable(character));
    if (odd >= 0) throw new SourceError(at(odd), 'a picture cannot hold tabs or wide characters');
    if (text.length > COLUMNS)
      throw new SourceError(at(COLUMNS), `a row is at most ${COLUMNS} wide`);
    for (const match of text.matchAll(/[^_ ]+( [^_ ]+)*/g))
      captions.push({ row, column: match.index, text: match[0] });
    let label = '';
    for (const match of text.matchAll(/([^_]*)(_+)/g)) {
      const [, before = '', run = ''] = match;
      const column = match.index + before.length;
      // A field with no words of its own, such as a suffix, shares the label of the one before.
      label = labelIn(before) || label;
      // The cell before a row's first is the last of the row above.
      const cellBefore = column > 0 ? text[column - 1] : picture[above - 1]?.text[COLUMNS - 1];
      const isSetOff = (cellBefore ?? ' ') === ' ' && (text[column + run.length] ?? ' ') === ' ';
      slots.push({ row, column, width: run.length, label, isSetOff, place: at(column) });
    }
  });
  return { captions, slots };
}

const PLAIN = {
  ...(Object.fromEntries(fieldFlags.map((flag) => [flag, false])) as Record<
    (typeof fieldFlags)[number],
    boolean
  >),
  help: '',
  also: '',
  initial: '',
  zeros: 0,
  rows: 1,
  sizedAs: '',
  pick: '',
  stretch: 0,
};

/** The type `same` takes the type, rules and help of the model screen's field of this name. */
function declare(
  name: Word,
  [typeName, ...rules]: Word[],
  model: Field[],
  isInList: boolean,
): Declaration {
  if (!/^[a-z][A-Za-z0-9]*$/.test(name.text))
    throw new SourceError(name, 'a field name looks like batchDate');
  const namesakes =
    typeName?.text === 'same' ? model.filter((each) => each.name === name.text) : [];
  const twin = namesakes.find(({ list }) => Boolean(list) === isInList) ?? namesakes[0];
  if (typeName?.text === 'same' && !twin)
    throw new SourceError(typeName, `same needs a line "like ID", whose screen has a ${name.text}`);
  const type = twin?.type ?? fieldType(typeName?.text ?? '');
  if (!type)
    throw new SourceError(typeName ?? name, `${name.text} needs one of the types ${TYPE_NAMES}`);
  const own = {
    key: name.text,
    name: name.text,
    list: undefined,
    look: undefined,
    label: '',
    place: name,
  };
  const field = { ...PLAIN, ...twin, ...own, type };
  for (const rule of rules) {
    const [setting, value] = rule.text.split(/=(.*)/);
    const flag = fieldFlags.find((each) => each === rule.text);
    if (flag) field[flag] = true;
    else if (setting === 'label' && value) field.label = value;
    else if (setting === 'also' && value) field.also = value;
    else if (setting === 'pick' && value) field.pick = value;
    else if (setting === 'width' && value) field.sizedAs = value;
    else if ((setting === 'zeros' || setting === 'rows') && /^\d\d?$/.test(value ?? ''))
      field[setting] = Number(value);
    else if (setting === 'stretch' && /^\d{1,3}$/.test(value ?? '')) field.stretch = Number(value);
    else if (setting === 'default' && value && type.parse(value) !== undefined)
      field.initial = value;
    else
      throw new SourceError(
        rule,
        `${rule.text} is not one of ${fieldFlags.join(', ')}, label=, also=, pick=, width=, zeros=, rows=, stretch=, or a valid default=`,
      );
  }
  if (field.offscreen && (field.initial === '' || isInList))
    throw new SourceError(name, 'an offscreen field needs a default=, and cannot be in a list');
  field.protected ||= field.offscreen || field.unused;
  return field;
}

/** An indented line is help for the field above it. `list NAME COUNT` ... `end` repeats fields. */
function readDeclarations(lines: SourceLine[], model: Field[]): Declaration[] {
  let [help, hasBegun] = ['', false];
  const declared: Declaration[] = [];
  let list: { opening: Word; name: string; count: number; from: number } | undefined;
  gather(lines, (source) => {
    const last = declared.at(-1);
    if (/^\s/.test(source.text) && hasBegun) {
      if (last) last.help = help = oneSpaced(`${help} ${source.text}`);
      return;
    }
    const [first, ...rest] = wordsOf(source);
    if (!first) return;
    [help, hasBegun] = ['', true];
    if (first.text === 'list' && !list) {
      list = {
        opening: first,
        name: rest[0]?.text ?? '',
        count: Number(rest[1]?.text),
        from: declared.length,
      };
      if (!/^\d\d?$/.test(rest[1]?.text ?? ''))
        throw new SourceError(first, 'write: list NAME ROWS');
    } else if (first.text === 'end' && list) {
      const row = declared.splice(list.from);
      for (let index = 0; index < list.count; index++) {
        const member = { name: list.name, index };
        declared.push(
          ...row.map((each) => ({
            ...each,
            list: member,
            key: `${member.name}.${index}.${each.name}`,
          })),
        );
      }
      list = undefined;
    } else declared.push(declare(first, rest, model, list !== undefined));
  });
  if (list) throw new SourceError(list.opening, 'this list has no end');
  return declared;
}

function placeField(field: Declaration, { isSetOff, place, ...slot }: Slot): Field {
  const label = field.label || slot.label;
  if (field.initial.length > slot.width || field.zeros > slot.width) {
    throw new SourceError(
      field.place,
      `the default or zeros of ${field.name} do not fit its ${slot.width} cells`,
    );
  }
  const least = field.type.kind === 'date' ? field.type.format('2000-01-01').length : 0;
  if (slot.width < least)
    throw new SourceError(place, `the date ${field.name} needs ${least} cells`);
  if (!field.protected) {
    if (!isSetOff)
      throw new SourceError(place, `input field ${field.name} needs a blank cell on each side`);
    if (!label)
      throw new SourceError(field.place, `${field.name} has no text before it; give it label=`);
    if (!field.help)
      throw new SourceError(field.place, `${field.name} needs help: an indented line below it`);
    // Wrapping at spaces wastes a few cells.
    if (label.length + field.help.length > MESSAGE_ROWS * TEXT_WIDTH - 12) {
      throw new SourceError(
        field.place,
        `the help for ${field.name} is too long for the message rows`,
      );
    }
  }
  return { ...field, ...slot, label };
}

export function layOut(
  picture: SourceLine[],
  fieldLines: SourceLine[],
  firstRow: number,
  model: Field[] = [],
): { captions: Caption[]; fields: Field[] } {
  const [{ captions, slots }, all] = together(
    () => readPicture(picture, firstRow),
    () => readDeclarations(fieldLines, model),
  );
  const declared = all.filter(({ offscreen }) => !offscreen);
  const [spare, unplaced] = [slots[declared.length], declared[slots.length]];
  if (spare) {
    throw new SourceError(
      spare.place,
      `the picture has ${slots.length} fields but ${declared.length} are declared; this is the first one over`,
    );
  }
  if (unplaced)
    throw new SourceError(
      unplaced.place,
      `the picture has no underscores left for ${unplaced.name}`,
    );
  const fields = gather(declared, (field, order) => placeField(field, slots[order] as Slot));
  const unseen = all
    .filter(({ offscreen }) => offscreen)
    .map((field) => ({
      ...field,
      label: field.label || spokenName(field.name),
      row: -1,
      column: 0,
      width: 0,
    }));
  return { captions, fields: [...fields, ...unseen] };
}
