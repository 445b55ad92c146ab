import { describedElements, elementTables, EVERY_BIENNIUM, listings } from '../accounting/chart.js';
import { DISTRIBUTION_TYPES, padCode, textElements } from '../accounting/line.js';
import { denial, type Desk, may } from '../security/users.js';
import { groupBy } from '../values/groups.js';
import type { Finding } from '../values/refusal.js';
import { keyOf, snakeCase } from '../values/text.js';
import {
  type Layout,
  loadLayouts,
  referenceFault,
  referencesOf,
  fitsForm,
  type Reference,
} from './descriptor-layouts.js';
import {
  type Change,
  datesInOrder,
  eachChange,
  type Row,
  type Setting,
  STATUS,
  type Table,
  textOf,
  TITLE,
} from './table.js';
import { widthFor } from './typed-rows.js';

/** The descriptors, and the tables of the same list that are kept on screens of their own. */
export const ALL_DESCRIPTORS = `
  select table_id, agency, biennium, code, title, reference_data, active, start_date, end_date from descriptors
  union all select table_id, agency, '00', code, title, reference_data, active, null, null from (
    select '01', code, code, name, '', active from agencies
    union all select '31', '', code, title, '', active from gl_accounts
    union all select '92', '', to_char(date, 'YYYYMMDD'), title, 'H' || observed_by, true from holidays
    union all select '95', '', id, title, scope, kept_on <> 'NONE' or id = '95' from descriptor_tables
  ) elsewhere (table_id, agency, code, title, reference_data, active)`;

const elementOf = (tableId: unknown): (typeof describedElements)[number] | undefined =>
  describedElements.find((element) => elementTables[element] === tableId);

/** How long a key may be, and whether a shorter one of digits gets leading zeros. */
function keyWidth(
  row: Row,
  layout: Layout | undefined,
  setting: Setting,
): { most: number; pads: boolean } {
  const element = elementOf(row.tableId);
  const fixed = layout?.keyForm.length || (element && widthFor(setting, row.agency, element));
  return { most: fixed || (element ? textElements[element] : 20), pads: Boolean(fixed) };
}

async function normalize(rows: Row[], setting: Setting): Promise<Row[]> {
  const layouts = await loadLayouts(setting.desk);
  return rows.map((given) => {
    const tableId = padCode(textOf(given.tableId), 2);
    const layout = layouts.get(tableId);
    const own = layout?.scope === 'A';
    const row: Row = {
      ...given,
      tableId,
      agency: textOf(given.agency) || (own ? (setting.desk.user.agency ?? '') : ''),
    };
    const { most, pads } = keyWidth(row, layout, setting);
    const code = textOf(row.code).replaceAll(' ', '');
    const biennium = padCode(textOf(row.biennium), 2).replace(/^(19|20)(?=\d\d$)/, '');
    return {
      ...row,
      code: pads ? padCode(code, most) : code,
      biennium: biennium || EVERY_BIENNIUM,
    };
  });
}

/** Of these references, the ones that are on file, or are being saved with the records that make them. */
async function onFile(
  { db }: Desk,
  changes: Change[],
  wanted: Reference[],
): Promise<(reference: Reference) => boolean> {
  const stored = await db.query<Row>(
    `select table_id, agency, biennium, code from (${ALL_DESCRIPTORS}) d where code = any ($1) and table_id = any ($2)`,
    [wanted.map(({ code }) => code), wanted.map(({ tableId }) => tableId)],
  );
  const known = groupBy([...stored, ...changes.map(({ row }) => row)], (row) =>
    keyOf(textOf(row.tableId), textOf(row.code)),
  );
  return ({ tableId, code, from }) =>
    (known.get(keyOf(tableId, code)) ?? []).some(
      ({ agency, biennium }) =>
        (agency === '' || agency === from.agency || tableId === '01') &&
        (biennium === from.biennium || [biennium, from.biennium].includes(EVERY_BIENNIUM)),
    );
}

function parentOf(row: Row, layout?: Layout): Reference[] {
  if (!layout?.ownLength) return [];
  return [
    { tableId: layout.parent, code: textOf(row.code).slice(0, -layout.ownLength), from: row },
  ];
}

function keyFault(row: Row, layout: Layout, setting: Setting): string | undefined {
  const [code, { most }] = [textOf(row.code), keyWidth(row, layout, setting)];
  if (layout.id === elementTables.pdt && !DISTRIBUTION_TYPES.includes(code))
    return `MUST BE ONE OF ${DISTRIBUTION_TYPES.join(', ')}`;
  if (layout.keyForm && !fitsForm(code, layout.keyForm))
    return `MUST HAVE THE FORM ${layout.keyForm} (N=DIGIT, A=LETTER, X=EITHER)`;
  if (layout.ownLength && code.length <= layout.ownLength)
    return `MUST BE A KEY OF TABLE ${layout.parent}, THEN ${layout.ownLength} MORE CHARACTERS`;
  return code.length > most ? `AT MOST ${most} CHARACTERS` : undefined;
}

function bienniumFault({ biennium }: Row, { id, biennial }: Layout): string | undefined {
  if (biennium === EVERY_BIENNIUM) return undefined;
  if (!biennial) return `TABLE ${id} HAS NO BIENNIUMS; USE 00`;
  return Number(biennium) % 2 === 1
    ? undefined
    : 'MUST BE THE ODD YEAR THAT ENDS IT, OR 00 FOR EVERY BIENNIUM';
}

/** An office that keeps no major groups, as a STARS one does not, needs none above its revenue codes. */
const OPTIONAL_PARENT = '34';

async function check(changes: Change[], setting: Setting): Promise<Finding[]> {
  const { desk } = setting;
  const layouts = await loadLayouts(desk);
  const layoutOf = (row: Row): Layout => layouts.get(textOf(row.tableId)) as Layout;
  const wanted = changes.flatMap(({ row }) => [
    ...parentOf(row, layoutOf(row)),
    ...referencesOf(row, layoutOf(row)),
  ]);
  const isOnFile = await onFile(desk, changes, wanted);
  const groups = await desk.db.query('select from descriptors where table_id = $1 limit 1', [
    OPTIONAL_PARENT,
  ]);
  return eachChange(changes, ({ row, before }) => {
    const layout = layoutOf(row);
    const orphan = parentOf(row, layout).find(
      (parent) => !isOnFile(parent) && (parent.tableId !== OPTIONAL_PARENT || groups.length > 0),
    );
    const missing =
      orphan &&
      `FIRST ADD ${orphan.code} TO TABLE ${orphan.tableId}, ${layouts.get(orphan.tableId)?.title}`;
    return {
      biennium: bienniumFault(row, layout),
      code: !before && (keyFault(row, layout, setting) ?? missing),
      referenceData: referenceFault(row, layout, isOnFile),
    };
  });
}

async function guard(changes: Change[], { desk }: Setting): Promise<Finding[]> {
  const [layouts, { user }] = [await loadLayouts(desk), desk];
  return eachChange(changes, ({ row: { tableId, agency } }) => {
    const layout = layouts.get(textOf(tableId));
    if (!layout) return { tableId: `THERE IS NO TABLE ${textOf(tableId)}; TABLE 95 LISTS THEM` };
    const { id, keptOn, scope } = layout;
    if (keptOn)
      return {
        tableId:
          keptOn === 'NONE'
            ? `TABLE ${id} TAKES NO CHANGES`
            : `TABLE ${id} IS CHANGED ON SCREEN ${keptOn}`,
      };
    if (scope === 'A' && !agency)
      return { agency: `REQUIRED: EACH AGENCY HAS ITS OWN TABLE ${id}` };
    return {
      tableId: (scope === 'S' || !agency) && !may(user, 'statewide') && denial(user, 'statewide'),
    };
  });
}

const ofItsAgency = (alias: string): string => `t.agency in ('', ${alias}.agency)`;
const inItsBiennium = (biennium: string): string => `t.biennium in ('00', ${biennium})`;
const IS_ON_LINE = `case t.table_id ${[...groupBy(Object.values(listings), ([tableId]) => tableId)]
  .map(
    ([tableId, keys]) =>
      `when '${tableId}' then t.code in (${keys.map(([, ...parts]) => parts.map((part) => `l.${snakeCase(part)}`).join(' || ')).join()})`,
  )
  .join(' ')} end`;

/** A fund's last record stays while anything names the fund. */
const namesFund = (sqlName: string): string => `
  select from ${sqlName} f where t.table_id = '22' and f.fund = t.code and ${ofItsAgency('f')}
    and not exists (select from descriptors o where (o.table_id, o.code) = (t.table_id, t.code)
                    and o.agency in ('', f.agency) and (o.biennium, o.agency) <> (t.biennium, t.agency))`;

export const descriptors: Table = {
  name: 'tables',
  noun: 'descriptor',
  screenId: 'TM.1',
  sqlName: 'descriptors',
  visible: ALL_DESCRIPTORS,
  key: ['tableId', 'biennium', 'code', 'agency'],
  columns: {
    tableId: { type: 'code', required: true },
    agency: { type: 'code' },
    biennium: { type: 'digits', width: 2 },
    code: { type: 'code', required: true },
    title: TITLE,
    referenceData: { type: 'spaced', width: 39 },
    status: STATUS,
    startDate: { type: 'date' },
    endDate: { type: 'date' },
  },
  owner: 'agency',
  reads: 'inquire',
  changes: ['tables', 'statewide'],
  normalize,
  nearest: (key, { user }) =>
    [textOf(key.biennium), EVERY_BIENNIUM].flatMap((biennium) =>
      [textOf(key.agency) || (user.agency ?? ''), ''].map((agency) => ({
        ...key,
        biennium,
        agency,
      })),
    ),
  // Position 8 of a fund's reference data is AFRS's way to retire it.
  complete: (changes) =>
    changes.map(({ row }) =>
      row.tableId === elementTables.fund && textOf(row.referenceData)[7] === 'I'
        ? { ...row, status: 'I' }
        : row,
    ),
  guard,
  check,
  rules: [datesInOrder],
  usedBy: {
    'A LOWER TABLE': `
      select from descriptors c join descriptor_tables d on d.id = c.table_id
      where d.parent = t.table_id and left(c.code, -d.own_length) = t.code
        and ${ofItsAgency('c')} and (c.biennium = '00' or ${inItsBiennium('c.biennium')})`,
    'REFERENCE DATA': `
      select from descriptor_fields f join descriptors c using (table_id), generate_series(f.first, f.last, f.width) place
      where f.refers_to = t.table_id and rtrim(substr(c.reference_data, place, f.width)) = t.code
        and ${ofItsAgency('c')} and (c.biennium = '00' or ${inItsBiennium('c.biennium')})`,
    'AN INDEX': namesFund('indexes'),
    'AN APPROPRIATION': namesFund('appropriations'),
    'A CANCELLATION': `select from cancellations c where t.table_id = 'PPCR' and c.reason = t.code and ${ofItsAgency('c')}`,
    TRANSACTIONS: `
      select from lines l where t.table_id in ('${Object.values(listings)
        .map(([tableId]) => tableId)
        .join("', '")}')
        and ${IS_ON_LINE} and ${ofItsAgency('l')} and ${inItsBiennium("to_char((l.bfy | 1) % 100, 'FM00')")}`,
  },
};
