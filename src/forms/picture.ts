import { isPrintable, oneSpaced } from '../values/text.js';
import { COLUMNS, type Position } from './display.js';
import { fieldType, TYPE_NAMES } from './field-types.js';
import { type Caption, type Field, fieldFlags, MESSAGE_ROWS, TEXT_WIDTH } from './screen.js';
import {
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

function readPicture(
  picture: SourceLine[],
  firstRow: number,
): { captions: Caption[]; slots: Slot[] } {
  const captions: Caption[] = [];
  const slots: Slot[] = [];
  picture.forEach((source, above) => {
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
      label =
        before
          .replace(/[\s:]+$/, '')
          .split(/ {2,}/)
          .at(-1)
          ?.trim() || label;
      const isSetOff = before.endsWith(' ') && (text[column + run.length] ?? ' ') === ' ';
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
  sizedAs: '',
};

/** The type `same` takes the type, rules and help of the model screen's field of this name. */
function declare(name: Word, [typeName, ...rules]: Word[], model: Field[]): Declaration {
  if (!/^[a-z][A-Za-z0-9]*$/.test(name.text))
    throw new SourceError(name, 'a field name looks like batchDate');
  const twin =
    typeName?.text === 'same' ? model.find((each) => each.name === name.text) : undefined;
  if (typeName?.text === 'same' && !twin)
    throw new SourceError(typeName, `same needs a line "like ID", whose screen has a ${name.text}`);
  const type = twin?.type ?? fieldType(typeName?.text ?? '');
  if (!type)
    throw new SourceError(typeName ?? name, `${name.text} needs one of the types ${TYPE_NAMES}`);
  const own = { key: name.text, name: name.text, list: undefined, label: '', place: name };
  const field = { ...PLAIN, ...twin, ...own, type };
  for (const rule of rules) {
    const [setting, value] = rule.text.split(/=(.*)/);
    const flag = fieldFlags.find((each) => each === rule.text);
    if (flag) field[flag] = true;
    else if (setting === 'label' && value) field.label = value;
    else if (setting === 'also' && value) field.also = value;
    else if (setting === 'width' && value) field.sizedAs = value;
    else if (setting === 'zeros' && /^\d\d?$/.test(value ?? '')) field.zeros = Number(value);
    else if (setting === 'default' && value && type.parse(value) !== undefined)
      field.initial = value;
    else
      throw new SourceError(
        rule,
        `${rule.text} is not one of ${fieldFlags.join(', ')}, label=, also=, width=, zeros=, or a valid default=`,
      );
  }
  return field;
}

/** An indented line is help for the field above it. `list NAME COUNT` ... `end` repeats fields. */
function readDeclarations(lines: SourceLine[], model: Field[]): Declaration[] {
  let help = '';
  const declared: Declaration[] = [];
  let list: { opening: Word; name: string; count: number; from: number } | undefined;
  for (const source of lines) {
    const last = declared.at(-1);
    if (/^\s/.test(source.text) && last) {
      last.help = help = oneSpaced(`${help} ${source.text}`);
      continue;
    }
    const [first, ...rest] = wordsOf(source);
    if (!first) continue;
    help = '';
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
    } else declared.push(declare(first, rest, model));
  }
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
  const { captions, slots } = readPicture(picture, firstRow);
  const declared = readDeclarations(fieldLines, model);
  const spare = slots[declared.length];
  if (spare) {
    throw new SourceError(
      spare.place,
      `the picture has ${slots.length} fields but ${declared.length} are declared; this is the first one over`,
    );
  }
  const fields = declared.map((field, order) => {
    const slot = slots[order];
    if (!slot)
      throw new SourceError(field.place, `the picture has no underscores left for ${field.name}`);
    return placeField(field, slot);
  });
  return { captions, fields };
}
