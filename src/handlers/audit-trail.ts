import { auditEntry, type AuditRow, listAudit } from '../inquiries/audit-trail.js';
import { localDate } from '../values/date.js';
import { pageOf } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { spokenName } from '../values/text.js';
import { go, type HandOff } from './handler.js';
import { listScreen } from './list-screen.js';

const entryFields = {
  date: 'date',
  clock: 'text',
  author: 'text',
  action: 'text',
  subject: 'text',
} as const;

const whenOf = ({ at, userId }: AuditRow): object => ({
  author: userId,
  date: localDate(at),
  clock: at.toTimeString().slice(0, 8),
});

export const auditSearch = listScreen({
  name: 'S095',
  fields: {
    agency: 'text',
    by: 'text',
    words: 'text',
    through: 'date',
    rows: { select: 'text', ...entryFields },
  },
  search: ({ values: { agency, by, words, through } }) => ({ agency, userId: by, words, through }),
  read: listAudit,
  cells: whenOf,
  subject: ({ id }) => id,
  letters: { X: (auditId) => go('S95A', { auditId }) },
});

/** Each value under its own name, such as LINES.2.AMOUNT. */
function flattened(value: unknown, path = ''): [string, string][] {
  if (typeof value !== 'object')
    return [[path, typeof value === 'string' ? value : JSON.stringify(value)]];
  return Object.entries(value ?? {}).flatMap(([name, inner]) => {
    const step = Array.isArray(value)
      ? String(Number(name) + 1)
      : /^[a-z]/.test(name)
        ? spokenName(name)
        : name;
    return flattened(inner, path ? `${path}.${step}` : step);
  });
}

const VALUE_WIDTH = 27;

/** What changed comes first. A long value runs on over further rows. */
function comparison(entry: AuditRow): object[] {
  const [before, after] = [new Map(flattened(entry.before)), new Map(flattened(entry.after))];
  const differs = (name: string): boolean =>
    Boolean(entry.before && entry.after) && before.get(name) !== after.get(name);
  const names = [...new Set([...before.keys(), ...after.keys()])];
  return [...names.filter(differs), ...names.filter((name) => !differs(name))].flatMap((name) => {
    const [was, now] = [before.get(name) ?? '', after.get(name) ?? ''];
    return Array.from(
      { length: Math.ceil(Math.max(was.length, now.length) / VALUE_WIDTH) },
      (_, row) => ({
        ...(row === 0 && { name, mark: differs(name) ? '*' : '' }),
        before: was.slice(row * VALUE_WIDTH),
        after: now.slice(row * VALUE_WIDTH),
      }),
    );
  });
}

type Entry = { id: number };

export const auditDetail = listScreen({
  name: 'S95A',
  fields: {
    id: 'number',
    ...entryFields,
    agency: 'text',
    origin: 'text',
    rows: { mark: 'text', name: 'text', before: 'text', after: 'text' },
  },
  search: ({ handOff, state }: { handOff: HandOff; state?: { search: Entry } }) => ({
    id: handOff.auditId ?? state?.search.id ?? refuse('CHOOSE AN ENTRY ON S095'),
  }),
  read: async (desk, { id }: Entry, page) => pageOf(comparison(await auditEntry(desk, id)), page),
  async heading(desk, { id }) {
    const entry = await auditEntry(desk, id);
    return { ...entry, ...whenOf(entry) };
  },
});
