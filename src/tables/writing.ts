import { audit, type AuditEntry } from '../security/audit.js';
import {
  atomically,
  authorize,
  authorizeDeletion,
  type Desk,
  may,
  worksIn,
} from '../security/users.js';
import { holdSame, masked, openVault, type Vault } from '../security/vault.js';
import { fatalOnes, type Finding, Refusal, refuse, refuseUnlessClean } from '../values/refusal.js';
import { snakeCase } from '../values/text.js';
import { fingerprintOf, sourceOf } from './reading.js';
import { rowOf, secretsOf, shownRow, storedOf } from './records.js';
import {
  type Change,
  differs,
  eachChange,
  identityOf,
  keptColumns,
  keyField,
  type Row,
  type Rule,
  type Setting,
  sqlNames,
  type Stored,
  subjectOf,
  type Table,
  textOf,
} from './table.js';
import { formFindings, merged, normalized, settingOf } from './typed-rows.js';

// The one way into a table, for a screen's record or a file's thousands.

const given = ({ sqlName }: Table): string => `json_populate_recordset(null::${sqlName}, $1)`;

const sameKey = ({ key }: Table, one: string, other: string): string =>
  key.length > 0 ? `(${sqlNames(key, one)}) = (${sqlNames(key, other)})` : 'true';

const isGiven = (table: Table): string =>
  `exists (select from ${given(table)} g where ${sameKey(table, 'g', 't')})`;

const keysOf = (table: Table, rows: Row[]): string =>
  JSON.stringify(
    rows.map((row) => Object.fromEntries(table.key.map((name) => [snakeCase(name), row[name]]))),
  );

function authorizeChange({ user }: Desk, { changes }: Table): void {
  authorize(
    user,
    changes.find((permission) => may(user, permission)) ?? changes[0] ?? 'administer',
  );
}

/** Locks the records that these rows name, and pairs each row with its own. */
async function changesFor(desk: Desk, table: Table, rows: Row[]): Promise<Change[]> {
  const named = isGiven(table);
  await desk.db.query(`select from ${table.sqlName} t where ${named} for no key update`, [
    keysOf(table, rows),
  ]);
  const records = await desk.db.query<Stored>(
    `select * from (${sourceOf(table)}) t where ${named}`,
    [keysOf(table, rows)],
  );
  const found = new Map(
    records.map((stored) => {
      const before = rowOf(table, stored, desk);
      return [identityOf(table, before), { before, stored }];
    }),
  );
  return rows.map((row) => {
    const existing = found.get(identityOf(table, merged(table, row)));
    return { row: merged(table, row, existing?.before), ...existing };
  });
}

async function guardFindings(
  table: Table,
  changes: Change[],
  setting: Setting,
): Promise<Finding[]> {
  const { user } = setting.desk;
  const { owner } = table;
  const foreign = eachChange(changes, ({ row }) => {
    const agency = textOf(owner && row[owner]);
    return {
      [owner ?? '']:
        agency !== '' &&
        !worksIn(user, agency) &&
        `${user.id} IS NOT AUTHORIZED FOR AGENCY ${agency}`,
    };
  });
  return [...foreign, ...((await table.guard?.(changes, setting)) ?? [])];
}

/** A secret that is given with stars is one that was shown masked, and stays as it is. */
function keepMasked(table: Table, changes: Change[]): Finding[] {
  return eachChange(changes, ({ row, before }) =>
    Object.fromEntries(
      secretsOf(table).map((name) => {
        const [typed, was] = [textOf(row[name]), textOf(before?.[name])];
        if (!typed.includes('*')) return [name, false];
        row[name] = was;
        const fits = was !== '' && (typed === masked(was) || /^\*+$/.test(typed));
        return [name, !fits && 'IS MASKED, AND IS NOT WHAT IS ON FILE; GIVE ALL OF IT'];
      }),
    ),
  );
}

async function seal(desk: Desk, table: Table, changes: Change[]): Promise<void> {
  let vault: Vault | undefined;
  for (const change of changes) {
    for (const name of secretsOf(table).filter(
      (each) => change.row[each] && differs(change, each),
    )) {
      const [sealed, was] = [
        (vault ??= await openVault(desk)).seal(textOf(change.row[name])),
        textOf(change.before?.[name]),
      ];
      change.row[name] = holdSame(sealed, was) ? was : sealed;
    }
  }
}

async function ruleFindings(
  desk: Desk,
  table: Table,
  changes: Change[],
  rules: Rule[],
): Promise<Finding[]> {
  if (rules.length === 0) return [];
  const results = await desk.db.query<{ found: (string | null)[] }>(
    `select array[${rules.map(({ when }) => `(${when})::text`).join()}] as found
     from ${given(table)} with ordinality t left join ${table.sqlName} was on ${sameKey(table, 't', 'was')}
     order by t.ordinality`,
    [JSON.stringify(changes.map((change) => storedOf(table, change, desk)))],
  );
  return changes.flatMap((change, item) =>
    rules.flatMap(({ field, message, warning }, place): Finding[] => {
      const found = results[item]?.found[place] ?? 'false';
      if (found === 'false' || (warning && !differs(change, field))) return [];
      return [
        {
          item,
          field,
          message: message.replace('{found}', () => found),
          ...(warning && { code: warning, warning: true }),
        },
      ];
    }),
  );
}

async function write(desk: Desk, table: Table, changes: Change[]): Promise<void> {
  for (const isNew of [true, false]) {
    const records = changes
      .filter(({ before }) => !before === isNew)
      .map((change) => storedOf(table, change, desk));
    if (!records[0]) continue;
    const names = Object.keys(records[0]);
    const written = await desk.db.query(
      isNew
        ? `insert into ${table.sqlName} (${sqlNames(names)}) select ${sqlNames(names)} from ${given(table)}
           on conflict do nothing returning 1`
        : `update ${table.sqlName} t set (${sqlNames(names)}) = row(${sqlNames(names, 'g')})
           from ${given(table)} g where ${sameKey(table, 'g', 't')} returning 1`,
      [JSON.stringify(records)],
    );
    if (written.length < records.length) refuse('ANOTHER USER HAS JUST ADDED THE SAME RECORD');
  }
  await table.afterWrite?.(changes, desk);
  await audit(desk, ...changes.map(({ row, before }) => entryOf(table, before, row)));
}

function entryOf(table: Table, before?: Row, after?: Row): AuditEntry {
  const row = after ?? before ?? {};
  const values = (of?: Row): Row | undefined => of && shownRow(table, merged(table, of));
  return {
    action: `${before ? (after ? 'change' : 'delete') : 'add'} ${table.noun}`,
    agency: textOf(table.owner && row[table.owner]),
    subject: subjectOf(table, row),
    before: values(before),
    after: values(after),
  };
}

export interface Outcome {
  /** Each one's `item` is the place of its row. */
  findings: Finding[];
  written: Change[];
}

/**
 * Adds or changes each row that is sound, inside the caller's transaction. `screen` finds fault
 * with rows once it is known which records they name.
 */
export async function saveRows(
  desk: Desk,
  table: Table,
  rows: Row[],
  screen: (changes: Change[]) => Finding[] | Promise<Finding[]>,
): Promise<Outcome> {
  authorizeChange(desk, table);
  const setting = await settingOf(desk);
  const all = await changesFor(desk, table, await normalized(table, rows, setting));
  const findings: Finding[] = [];
  let sound = all;
  /** Each stage sees only the rows that have passed those before it. */
  const stage = async (
    find: (changes: Change[]) => Finding[] | Promise<Finding[]>,
  ): Promise<void> => {
    const found = sound.length > 0 ? await find(sound) : [];
    const failed = new Set(fatalOnes(found).map(({ item }) => item));
    findings.push(
      ...found.map((finding) => ({
        ...finding,
        item: all.indexOf(sound[finding.item ?? 0] as Change),
      })),
    );
    sound = sound.filter((_, item) => !failed.has(item));
  };
  const isChange = (change: Change): boolean =>
    !change.before || differs(change, ...keptColumns(table));
  const rules = (areWarnings: boolean): Rule[] =>
    (table.rules ?? []).filter(({ warning }) => Boolean(warning) === areWarnings);

  await stage(screen);
  await stage((changes) => keepMasked(table, changes));
  const completed = await table.complete?.(sound, setting);
  sound.forEach((change, item) => (change.row = completed?.[item] ?? change.row));
  sound = sound.filter(isChange);
  await stage((changes) => formFindings(table, changes, setting));
  await stage((changes) => guardFindings(table, changes, setting));
  await stage((changes) => table.check?.(changes, setting) ?? []);
  await seal(desk, table, sound);
  sound = sound.filter(isChange);
  await stage((changes) => ruleFindings(desk, table, changes, rules(false)));
  if (sound.length > 0) await write(desk, table, sound);
  await stage((changes) => ruleFindings(desk, table, changes, rules(true)));
  return { findings, written: sound };
}

const STALE = 'ANOTHER USER HAS CHANGED THIS RECORD SINCE IT WAS SHOWN; LOOK AT IT AGAIN';

/** Adds a record or, given the fingerprint of one as it was shown, changes it. */
export function saveRow(
  outer: Desk,
  table: Table,
  row: Row,
  seen?: string,
  accepted: string[] = [],
): Promise<Row> {
  return atomically(outer, async (desk) => {
    const { findings, written } = await saveRows(desk, table, [row], ([{ before } = {}]) => {
      if (seen === undefined && before) refuse('THIS RECORD IS ALREADY ON FILE', keyField(table));
      if (seen !== undefined && (!before || fingerprintOf(table, before) !== seen)) refuse(STALE);
      return [];
    });
    refuseUnlessClean(findings, accepted);
    return written[0]?.row ?? refuse('NOTHING HAS BEEN CHANGED');
  });
}

/** `confirm` is called when nothing else stands in the way, and may refuse. */
export function deleteRow(
  outer: Desk,
  table: Table,
  key: Row,
  seen: string,
  confirm: () => void,
): Promise<void> {
  return atomically(outer, async (desk) => {
    authorizeChange(desk, table);
    authorizeDeletion(desk.user);
    const changes = await changesFor(desk, table, [key]);
    refuseUnlessClean(await guardFindings(table, changes, await settingOf(desk)));
    const before = changes[0]?.before;
    if (!before || fingerprintOf(table, before) !== seen) refuse(STALE);
    const where = `${table.sqlName} t where ${isGiven(table)}`;
    for (const [what, rows] of Object.entries(
      table.usedBy ?? refuse('THIS RECORD CANNOT BE DELETED'),
    )) {
      const used = await desk.db.query(`select from ${where} and exists (${rows})`, [
        keysOf(table, [key]),
      ]);
      const advice = 'status' in table.columns ? '; RETIRE IT INSTEAD, WITH STATUS I' : '';
      if (used.length > 0) refuse(`THIS RECORD IS IN USE BY ${what}${advice}`);
    }
    confirm();
    await desk.db.query(`delete from ${where}`, [keysOf(table, [key])]);
    await audit(desk, entryOf(table, before));
  });
}

/** A record to add or, with the fingerprint of one as it was shown, to change or delete. */
export interface Edit {
  row: Row;
  seen?: string;
  isDeleted?: boolean;
}

/** Makes all of the edits or none, deletions first. Each finding's `item` is the place of its edit. */
export function saveEdits(
  outer: Desk,
  table: Table,
  edits: Edit[],
  accepted: string[],
): Promise<void> {
  return atomically(outer, async (desk) => {
    const findings: Finding[] = [];
    const inOrder = [...edits.entries()].sort(
      ([, a], [, b]) => Number(b.isDeleted) - Number(a.isDeleted),
    );
    for (const [item, { row, seen, isDeleted }] of inOrder) {
      try {
        if (isDeleted) await deleteRow(desk, table, row, seen ?? '', () => undefined);
        else await saveRow(desk, table, row, seen, accepted);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        findings.push(...error.findings.map((finding) => ({ ...finding, item })));
      }
    }
    if (edits.some(({ isDeleted }) => isDeleted))
      findings.push({ code: 'W11', message: 'THE ROWS MARKED D WILL BE DELETED', warning: true });
    refuseUnlessClean(findings, accepted);
  });
}
