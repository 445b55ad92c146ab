import { padCode } from '../accounting/line.js';
import { type Database, onlyRow } from '../db/database.js';
import type { CodeWidths } from '../security/users.js';
import { type Amount, ZERO } from '../values/amount.js';
import { remembered } from '../values/remembered.js';
import { allocate } from '../values/shares.js';

// An account is an index, a PCA and an object. The index gives its fund.

export interface Coding {
  index: string;
  pca: string;
  object: string;
}

/** One account's part of some pay. */
export interface Share {
  account: string;
  weight: Amount;
}

export const accountOf = ({ index, pca, object }: Coding): string => `${index} ${pca} ${object}`;

export function codingOf(account: string): Coding {
  const [index = '', pca = '', object = ''] = account.split(' ');
  return { index, pca, object };
}

export type Masks = Record<`${keyof Coding}Mask`, string>;

/** A # keeps the character in its place. A blank mask keeps them all. */
const masked = (mask: string, code: string): string =>
  mask ? mask.replace(/#/g, (_, at: number) => code.charAt(at)) : code;

/** Of three masks and an account, with spaces between. */
const mapped = remembered((words: string): string => {
  const parts = words.split(' ');
  return parts
    .slice(3)
    .map((code, place) => masked(parts[place] ?? '', code))
    .join(' ');
});

/** Where a benefit is charged, given where the pay is. */
export function benefitAccount(
  { indexMask, pcaMask, objectMask }: Masks,
  salaryAccount: string,
): string {
  return mapped(`${indexMask} ${pcaMask} ${objectMask} ${salaryAccount}`);
}

/** Each share's account with its part of the total. */
export function spread(total: Amount, shares: Share[]): { account: string; amount: Amount }[] {
  const amounts = allocate(
    total,
    shares.map(({ weight }) => weight),
  );
  return shares.map(({ account }, place) => ({ account, amount: amounts[place] ?? ZERO }));
}

export async function codeWidthsOf(db: Database, agency: string): Promise<CodeWidths> {
  const { codeWidths } = await onlyRow<{ codeWidths: CodeWidths }>(
    db,
    'select code_widths from agencies a join profiles p on p.name = a.profile where a.code = $1',
    [agency],
  );
  return codeWidths;
}

/** An account with its leading zeros back, and which part of it is not on file, if one is not. */
export async function typedAccount(
  db: Database,
  agency: string,
  typed: string,
): Promise<{ account: string; fault?: string }> {
  const widths = await codeWidthsOf(db, agency);
  const { index, pca, object } = codingOf(typed);
  const coding = {
    index: padCode(index, widths.index),
    pca: padCode(pca, widths.pca),
    object: padCode(object, widths.object),
  };
  const { missing } = await onlyRow<{ missing: string | null }>(
    db,
    `select ${unlistedPart('$1', '$2', '$3', '$4')} as missing`,
    [agency, coding.index, coding.pca, coding.object],
  );
  return {
    account: accountOf(coding),
    fault: missing ? `ITS ${missing} IS NOT ON FILE, OR IS RETIRED` : undefined,
  };
}

/** SQL for the name of an account's first part that is not on file and active, or null. */
export function unlistedPart(agency: string, index: string, pca: string, object: string): string {
  const lacks = (tableId: string, code: string): string =>
    `not exists (select from descriptors d where d.table_id = '${tableId}' and d.agency in ('', ${agency}) and d.code = ${code} and d.active)`;
  return `case when not exists (select from indexes x where (x.agency, x.code) = (${agency}, ${index}) and x.active) then 'INDEX'
    when ${pca} <> '' and ${lacks('PCA', pca)} then 'PCA' when ${lacks('11', object)} then 'OBJECT' end`;
}
