import { padCode, paddingsOf } from '../accounting/line.js';
import { loadSettings } from '../accounting/settings.js';
import { readPage } from '../db/keyset.js';
import { agenciesOf, authorize, type CodeWidths, type Desk } from '../security/users.js';
import { bienniumOf, fiscalPeriod, fullYear } from '../values/date.js';
import type { PageRequest, Positioned } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { type PickContext, pickListNamed } from './pick-lists.js';

export interface PickSearch {
  /** A list's name. After an @ comes the field that gives its agency, if that is not the usual one. */
  list: string;
  typed: string;
  /** A list of codes starts at what is typed, and is not narrowed to it. */
  isFromKey: boolean;
  beside: Record<string, string>;
}

export interface Choice {
  code: string;
  title: string;
  more: string;
  others?: Record<string, string>;
}

async function agencyMeant(
  { db, user }: Desk,
  { list, beside }: PickSearch,
): Promise<{ code: string; codeWidths: CodeWidths } | undefined> {
  const [, field] = list.split('@');
  const typed = field ? beside[field] : (beside.batchAgency ?? beside.agency ?? user.agency);
  const [agency] = await db.query<{ code: string; codeWidths: CodeWidths }>(
    `select code, code_widths from agencies a join profiles p on p.name = a.profile
     where ltrim(code, '0') = ltrim($1, '0') order by code <> $1`,
    [typed],
  );
  return agency;
}

async function contextFor(
  desk: Desk,
  search: PickSearch,
  parameters: unknown[],
): Promise<PickContext> {
  const { db, user, today } = desk;
  const [agency, settings] = await Promise.all([agencyMeant(desk, search), loadSettings(db)]);
  const mark = (value: unknown): string => `$${parameters.push(value)}`;
  // Another agency's list takes nothing else from this one's line.
  const isOfAnother = search.list.includes('@');
  const padded = Object.entries(isOfAnother ? {} : search.beside).map(([name, text]) => [
    name,
    padCode(text, agency?.codeWidths[name]),
  ]);
  const { bfy = '', biennium } = search.beside;
  const year = /^\d\d$/.test(bfy)
    ? fullYear(Number(bfy))
    : fiscalPeriod(today, settings.fiscalYearFirstMonth).year;
  return {
    mark,
    agency() {
      if (!agency) refuse('FILL IN THE AGENCY FIRST, AND THEN ASK FOR THE LIST');
      if (!isOfAnother)
        authorize(user, pickListNamed(search.list)?.reads ?? 'inquire', agency.code);
      return `${mark(agency.code)}::text`;
    },
    hasAgency: agency !== undefined,
    ownAgencies: agenciesOf(user),
    beside: Object.fromEntries(padded) as PickContext['beside'],
    biennium: biennium ?? bienniumOf(year),
    today,
  };
}

/** What is typed is the start of a code, a code without its leading zeros, or the starts of words of a title. */
export async function listChoices(
  desk: Desk,
  search: PickSearch,
  page: PageRequest,
): Promise<Positioned<Choice>[]> {
  const { typed, isFromKey } = search;
  const list = pickListNamed(search.list) ?? refuse(`THERE IS NO LIST ${search.list}`);
  authorize(desk.user, list.reads ?? 'inquire');
  const parameters: unknown[] = [];
  const context = await contextFor(desk, search, parameters);
  const all = `select * from (${list.sql(context)}) choices`;
  const order = list.order ?? ['code'];
  if (typed === '') return readPage(desk.db, { sql: all, parameters, order }, page);

  const text = `${context.mark(typed)}::text`;
  const fits = `starts_with(code, ${text}) or code = any (${context.mark(paddingsOf(typed))})`;
  const runsOn = isFromKey && !list.order;
  const sql = runsOn
    ? `${all} where code >= coalesce((select min(code) from (${all}) first where ${fits}), ${text})`
    : `${all} where ${fits} or name_words(title) @@ name_query(${text})`;
  return readPage(desk.db, { sql, parameters, order }, page);
}
