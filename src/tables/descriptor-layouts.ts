import type { Desk } from '../security/users.js';
import { type Row, textOf } from './table.js';

// What each descriptor table's keys and reference data must look like. Migration 008 explains the columns.

interface ReferenceField {
  first: number;
  last: number;
  width: number;
  title: string;
  refersTo: string;
  choices: string[];
  form: string;
}

export interface Layout {
  id: string;
  title: string;
  scope: 'A' | 'S' | 'B';
  biennial: boolean;
  keyForm: string;
  parent: string;
  ownLength: number | null;
  keptOn: string;
  fields: ReferenceField[];
}

/** A key of another table, which the record `from` depends on. */
export interface Reference {
  tableId: string;
  code: string;
  from: Row;
}

export async function loadLayouts({ db }: Desk): Promise<Map<string, Layout>> {
  const layouts = await db.query<Layout>(
    `select d.*, (select coalesce(json_agg(f order by first), '[]')
                  from (select *, refers_to as "refersTo" from descriptor_fields where table_id = d.id) f) as fields
     from descriptor_tables d`,
  );
  return new Map(layouts.map((layout) => [layout.id, layout]));
}

const FORMS: Record<string, RegExp> = { N: /\d/, A: /[A-Z]/, X: /[A-Z0-9]/ };

export const fitsForm = (text: string, form: string): boolean =>
  text.length === form.length && [...form].every((kind, at) => FORMS[kind]?.test(text.charAt(at)));

/** The fields of a record's reference data that are not blank. */
function filledFields(row: Row, { fields }: Layout): (ReferenceField & { text: string })[] {
  return fields.flatMap((field) =>
    Array.from({ length: (field.last - field.first + 1) / field.width }, (_, before) => {
      const first = field.first + before * field.width;
      const text = textOf(row.referenceData)
        .slice(first - 1, first - 1 + field.width)
        .trimEnd();
      return { ...field, first, last: first + field.width - 1, text };
    }).filter(({ text }) => text !== ''),
  );
}

export const referencesOf = (row: Row, layout: Layout): Reference[] =>
  filledFields(row, layout).flatMap(({ refersTo, text }) =>
    refersTo ? [{ tableId: refersTo, code: text, from: row }] : [],
  );

export function referenceFault(
  row: Row,
  layout: Layout,
  isOnFile: (reference: Reference) => boolean,
): string | undefined {
  const stray = [...textOf(row.referenceData)].findIndex(
    (character, at) =>
      character !== ' ' && !layout.fields.some(({ first, last }) => at + 1 >= first && at < last),
  );
  if (stray >= 0)
    return layout.fields.length > 0
      ? `POSITION ${stray + 1} MUST BE BLANK`
      : `TABLE ${layout.id} TAKES NONE`;
  for (const { first, last, title, text, refersTo, choices, form } of filledFields(row, layout)) {
    const fault =
      (refersTo &&
        !isOnFile({ tableId: refersTo, code: text, from: row }) &&
        `${text} IS NOT IN TABLE ${refersTo}`) ||
      (choices.length > 0 && !choices.includes(text) && `MUST BE ONE OF ${choices.join(', ')}`) ||
      (form && !fitsForm(text, form) && `MUST HAVE THE FORM ${form}`);
    if (fault)
      return `${first === last ? `POSITION ${first}` : `POSITIONS ${first}-${last}`}, ${title}: ${fault}`;
  }
  return undefined;
}
