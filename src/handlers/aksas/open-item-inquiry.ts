import { padCode } from '../../accounting/line.js';
import { ITEM_NAMES, type ItemType } from '../../open-items/draft.js';
import {
  balancesOf,
  findItem,
  type ItemKey,
  type ListedItem,
  listItems,
  liveLines,
  nextPayDate,
  type OpenItem,
} from '../../open-items/items.js';
import type { Desk } from '../../security/users.js';
import { amount, withCommas } from '../../values/amount.js';
import { formatDate, type PlainDate } from '../../values/date.js';
import { pageOf } from '../../values/paging.js';
import { refuse } from '../../values/refusal.js';
import { go, type Handler } from '../handler.js';
import { agencyOf, listScreen } from '../list-screen.js';

const itemList = listScreen({
  name: 'IO',
  fields: {
    agency: 'text',
    type: 'text',
    detail: 'text',
    number: 'text',
    reference: 'text',
    rows: {
      select: 'text',
      number: 'text',
      shortText: 'text',
      placed: 'amount',
      balance: 'amount',
      lastActivity: 'date',
    },
  },
  async shortcut(turn) {
    const { detail, type, number } = turn.values;
    if (detail === '') return undefined;
    const item = { agency: agencyOf(turn), type: type as ItemType, number: padCode(number, 7) };
    await itemNamed(turn.desk, item);
    return go('IOD', { item });
  },
  search: (turn) => ({
    agency: agencyOf(turn),
    type: (turn.values.type || 'EN') as ItemType,
    number: padCode(turn.values.number, 7),
    reference: turn.values.reference,
  }),
  read: listItems,
  subject: ({ agency, type, number }): ItemKey => ({ agency, type, number }),
  letters: { X: (item) => go('IOD', { item }) },
});

const itemNamed = async (desk: Desk, key: ItemKey): Promise<OpenItem & ListedItem> =>
  (await findItem(desk, key)) ??
  refuse(`${ITEM_NAMES[key.type]} ${key.number} IS NOT ON THE OPEN ITEM FILE`, 'number');

const dated = (date: PlainDate | null): string => (date ? formatDate(date, 'MM/DD/YYYY') : '');
const yesOrNo = (flag: boolean): string => (flag ? 'YES' : 'NO');

function termRows({ terms, paid }: OpenItem): string[] {
  if (!terms) return [];
  const next = paid < terms.count ? dated(nextPayDate(terms, paid)) : 'NONE';
  return [
    `INSTALLMENT AMOUNT ${withCommas(amount(terms.installment))}   NUM OF INSTALLMENTS ${terms.count}   PAID ${paid}`,
    `DATE NEXT PAYMENT ${next}   END DATE ${dated(terms.endDate) || 'NONE'}`,
    `ACTIVE ${yesOrNo(terms.isActive)}   HOLD FINAL PAYMENT ${yesOrNo(terms.holdsFinal)}`,
    '',
  ];
}

function lineRows(item: OpenItem): string[] {
  const row = (
    line: string,
    coding: string,
    nmr: string,
    placed: string,
    balance: string,
  ): string =>
    `${line.padStart(3)} ${coding.padEnd(35)} ${nmr.padStart(5)}${placed.padStart(16)}${balance.padStart(16)}`;
  const lines = liveLines(item).flatMap(
    ({ line, coding, encumbrance = '', numerator, description }) => {
      const { placed, balance } = balancesOf(item, line);
      const { sy, cc, pgm = '', lc = '', acct = '', fy } = coding?.keyed ?? {};
      const figures = coding
        ? row(
            String(line),
            `${sy} ${cc} ${pgm.padEnd(5)} ${lc.padEnd(8)} ${acct.padEnd(5)} ${fy}`,
            String(numerator || ''),
            withCommas(placed),
            withCommas(balance),
          )
        : row(String(line), encumbrance, String(numerator), '', '');
      return description ? [figures, `    ${description}`] : [figures];
    },
  );
  return [
    item.terms
      ? row('FIN', 'ENC', 'NMR', '', '')
      : row('FIN', 'SY CC       PGM   LC       ACCT  FY', 'NMR', 'PLACED', 'BALANCE'),
    ...lines,
    '',
  ];
}

function referenceRows({ refs, remittance }: OpenItem): string[] {
  const row = (line: string, type: string, number: string, figure: string, date: string): string =>
    `${line.padStart(3)} ${type.padEnd(4)} ${number.padEnd(22)}${figure.padStart(16)} ${date}`;
  return [
    row('REF', 'TYPE', 'REFERENCE NUMBER', 'AMOUNT', 'DATE'),
    ...refs.flatMap((ref) => [
      row(
        String(ref.line),
        ref.type,
        ref.number,
        ref.amount && withCommas(amount(ref.amount)),
        dated(ref.date),
      ),
      ...(ref.comments ? [`         ${ref.comments}`] : []),
    ]),
    ...(remittance.length > 0 ? ['', 'REM MESSAGE', ...remittance] : []),
  ];
}

const itemDetail = listScreen({
  name: 'IOD',
  fields: {
    type: 'text',
    number: 'text',
    shortText: 'text',
    established: 'date',
    dateDue: 'date',
    lastActivity: 'date',
    liquidationRule: 'text',
    retention: 'text',
    original: 'amount',
    adjustments: 'amount',
    liquidations: 'amount',
    balance: 'amount',
    rows: { text: 'text' },
  },
  search: ({ handOff, state }): ItemKey =>
    state?.search ?? handOff.item ?? refuse('CHOOSE AN OPEN ITEM ON IO'),
  async heading(desk, key) {
    const item = await itemNamed(desk, key);
    const { original, placed, balance } = item;
    return {
      ...item,
      liquidationRule: item.terms ? '' : item.liquidationRule,
      retention: yesOrNo(item.isRetained),
      original: amount(original),
      adjustments: placed.minus(original),
      liquidations: placed.minus(balance),
    };
  },
  async read(desk, key, page) {
    const item = await itemNamed(desk, key);
    const rows = [
      ...item.longText.filter(Boolean),
      '',
      ...termRows(item),
      ...lineRows(item),
      ...referenceRows(item),
    ];
    return pageOf(
      rows.map((text) => ({ text })),
      page,
    );
  },
});

export const openItemScreens: Handler[] = [itemList, itemDetail];
