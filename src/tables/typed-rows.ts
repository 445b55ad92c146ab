import { padCode } from '../accounting/line.js';
import type { CodeWidths, Desk } from '../security/users.js';
import type { Finding } from '../values/refusal.js';
import {
  type Cell,
  type Change,
  type Column,
  eachChange,
  isText,
  keptColumns,
  type Row,
  type Setting,
  type Table,
  textOf,
} from './table.js';

// What every table does with what was typed or read from a file: padding it, and checking its form.

export async function settingOf(desk: Desk): Promise<Setting> {
  const agencies = await desk.db.query<{ code: string; codeWidths: CodeWidths }>(
    'select code, code_widths from agencies join profiles p on p.name = profile',
  );
  return { desk, widths: new Map(agencies.map(({ code, codeWidths }) => [code, codeWidths])) };
}

/** The agency on file that this is, once its leading zeros are back. */
export const agencyNamed = (given: string, codes: string[]): string =>
  codes.includes(given)
    ? given
    : (codes.find((code) => code === padCode(given, code.length)) ?? given);

/** An agency's width for an element. A statewide code has one only if all agencies agree on it. */
export function widthFor(
  { widths }: Setting,
  agency: Cell | undefined,
  element: string,
): number | undefined {
  if (agency) return widths.get(textOf(agency))?.[element];
  const [only, other] = new Set([...widths.values()].map((each) => each[element]));
  return other === undefined ? only : undefined;
}

const padOf = ({ pad }: Column, row: Row, setting: Setting): number | undefined =>
  typeof pad === 'string' ? widthFor(setting, row.agency, pad) : pad;

export async function normalized(table: Table, rows: Row[], setting: Setting): Promise<Row[]> {
  const codes = [...setting.widths.keys()];
  const padded = rows.map((given) => {
    const row = { ...given };
    if (row.agency) row.agency = agencyNamed(textOf(row.agency), codes);
    for (const [name, column] of Object.entries(table.columns)) {
      if (column.pad && row[name])
        row[name] = padCode(textOf(row[name]), padOf(column, row, setting));
    }
    return row;
  });
  return (await table.normalize?.(padded, setting)) ?? padded;
}

/** The whole record: what was given, over what was there, over blanks. */
export const merged = (table: Table, given: Row, before?: Row): Row =>
  Object.fromEntries(
    keptColumns(table).map((name) => {
      const column = table.columns[name] as Column;
      const cell = name in given ? given[name] : before?.[name];
      return [
        name,
        textOf(cell) === '' ? (column.initial ?? (isText(column) ? '' : null)) : (cell ?? null),
      ];
    }),
  );

const CHOICES: Partial<Record<Column['type'], string[]>> = { flag: ['Y', 'N'], status: ['A', 'I'] };

export const choicesOf = (column: Column): string[] | undefined =>
  column.choices ?? CHOICES[column.type];

function formFault(column: Column, text: string, most = column.width): string | undefined {
  const [choices, { type, range }] = [choicesOf(column), column];
  if (text === '') return column.required ? 'REQUIRED' : undefined;
  if (choices) return choices.includes(text) ? undefined : `MUST BE ONE OF ${choices.join(', ')}`;
  if (type === 'digits' && !/^\d+$/.test(text)) return 'MUST BE DIGITS';
  if (type === 'code' && !/^[A-Z0-9][A-Z0-9./-]*$/.test(text))
    return 'MUST BE LETTERS AND DIGITS, WITH NO SPACES';
  if (range && !(Number(text) >= range[0] && Number(text) <= range[1]))
    return `MUST BE FROM ${range.join(' TO ')}`;
  return most && text.length > most ? `AT MOST ${most} CHARACTERS` : undefined;
}

export const formFindings = (table: Table, changes: Change[], setting: Setting): Finding[] =>
  eachChange(changes, ({ row }) => {
    const faults = keptColumns(table).map((name) => {
      const column = table.columns[name] as Column;
      const text = textOf(row[name]);
      const isUnknown = name === 'agency' && text !== '' && !setting.widths.has(text);
      return [
        name,
        isUnknown ? `${text} IS NOT ON FILE` : formFault(column, text, padOf(column, row, setting)),
      ];
    });
    return Object.fromEntries(faults) as Record<string, string | undefined>;
  });
