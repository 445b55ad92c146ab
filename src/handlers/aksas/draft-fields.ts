import { isDeepStrictEqual } from 'node:util';
import { RECONCILED_ROWS } from '../../cards/reconciliation.js';
import { fieldNames, ownFields } from '../../forms/screen.js';
import {
  BLANK_FIN,
  BLANK_REF,
  CARD_VOUCHER,
  filledRows,
  finKinds,
  headKinds,
  isChange,
  MOST_ROWS,
  refKinds,
} from '../../open-items/draft.js';
import { RESERVED_LINES } from '../../open-items/references.js';
import { type Cell, type Row, textOf } from '../../tables/table.js';
import { amount } from '../../values/amount.js';
import { fatalOnes, type Finding } from '../../values/refusal.js';
import type { Stay, Turn } from '../handler.js';
import { headingOf, type Keying } from './keying.js';

// Between a draft, which is text, and the typed values of whichever of its screens is showing.

export const entryShape = {
  ...headKinds,
  batchNumber: 'text',
  seq: 'text',
  transaction: 'text',
  moreRefs: 'text',
  moreFins: 'text',
  status: 'text',
  hierarchy: 'text',
  account: 'text',
  cycleEnd: 'date',
  chargeAmount: 'amount',
  transDate: 'date',
  postDate: 'date',
  merchant: 'text',
  mcc: 'text',
  merchantTin: 'text',
  refs: { no: 'number', ...refKinds },
  fins: { no: 'number', ...finKinds },
  remts: { text: 'text' },
} as const;

export type EntryShape = typeof entryShape;
export type EntryTurn = Turn<EntryShape, Keying>;

type Texts = Record<string, string>;

function valuesOf(texts: Texts, kinds: Record<string, string>): Record<string, Cell> {
  const valueOf = (text: string, kind?: string): Cell =>
    kind === 'text'
      ? text
      : text === ''
        ? null
        : kind === 'amount'
          ? amount(text)
          : kind === 'number'
            ? Number(text)
            : text;
  return Object.fromEntries(
    Object.entries(texts).map(([name, text]) => [name, valueOf(text, kinds[name])]),
  );
}

export const mostRows = ({ isReconciling }: Keying, list: 'refs' | 'fins'): number =>
  isReconciling ? RECONCILED_ROWS[list] : MOST_ROWS;

function isFixed({ draft }: Keying, list: 'refs' | 'fins', place: number): boolean {
  if (list === 'fins') return draft.code === CARD_VOUCHER && place === 0;
  return !isChange(draft) && RESERVED_LINES.includes(place + 1);
}

/** The draft with what this screen's input fields now hold. */
export function typedInto(keying: Keying, { screen, values }: EntryTurn): Keying {
  if (keying.isViewed) return keying;
  const { draft, first = 0 } = keying;
  const typed = (from: object, list?: string): Texts => {
    const inputs = ownFields(screen).filter(
      (field) => !field.protected && field.list?.name === list,
    );
    return Object.fromEntries(inputs.map(({ name }) => [name, textOf((from as Row)[name])]));
  };
  const rowsOf = <Keyed extends Texts>(
    list: 'refs' | 'fins',
    had: Keyed[],
    blank: Keyed,
  ): Keyed[] => {
    const length = Math.min(
      Math.max(had.length, first + values[list].length),
      mostRows(keying, list),
    );
    const rows = Array.from({ length }, (_, place) => {
      const cells = isFixed(keying, list, place) ? undefined : values[list][place - first];
      return { ...(had[place] ?? blank), ...(cells && typed(cells, list)) };
    });
    return rows.slice(0, (filledRows(rows).at(-1)?.[1] ?? -1) + 1);
  };
  const remittance =
    values.remts.length > 0 ? values.remts.map(({ text }) => text) : draft.remittance;
  const head = { ...draft.head, ...typed(values) };
  const now = {
    ...draft,
    head,
    refs: rowsOf('refs', draft.refs, BLANK_REF),
    fins: rowsOf('fins', draft.fins, BLANK_FIN),
    remittance,
  };
  return isDeepStrictEqual(now, draft)
    ? keying
    : { ...keying, draft: now, isTouched: true, findings: [] };
}

export function showing(keying: Keying, { screen, values }: EntryTurn): Stay<EntryShape, Keying> {
  const { draft, first = 0, isViewed } = keying;
  const placesOf = (list: 'refs' | 'fins'): number[] =>
    values[list].map((_, above) => first + above).filter((place) => place < mostRows(keying, list));
  const more = (list: 'refs' | 'fins'): string =>
    draft[list].length > first + values[list].length ? 'Y' : 'N';
  const reserved = { ...BLANK_REF, comments: 'KEPT FOR THE SYSTEM' };
  const fixed = (['refs', 'fins'] as const).flatMap((list) =>
    placesOf(list).flatMap((place) =>
      isFixed(keying, list, place) ? [`${list}.${place - first}` as const] : [],
    ),
  );
  return {
    kind: 'stay',
    values: {
      ...valuesOf(draft.head, headKinds),
      ...headingOf(keying),
      moreRefs: more('refs'),
      moreFins: more('fins'),
      refs: placesOf('refs').map((place) => ({
        no: place + 1,
        ...valuesOf(
          isFixed(keying, 'refs', place) ? reserved : (draft.refs[place] ?? BLANK_REF),
          refKinds,
        ),
      })),
      fins: placesOf('fins').map((place) => ({
        no: place + 1,
        ...valuesOf(draft.fins[place] ?? BLANK_FIN, finKinds),
      })),
      remts: values.remts.map((_, above) => ({ text: draft.remittance[above] ?? '' })),
    },
    state: keying,
    isDraft: keying.isTouched,
    locked: isViewed
      ? ([...fieldNames(screen), 'refs', 'fins', 'remts'] as (keyof EntryShape)[])
      : fixed,
  };
}

/** The findings that this screen has a field for, at that field. */
export function findingsOn({ findings = [], first = 0 }: Keying, { screen }: EntryTurn): Finding[] {
  return fatalOnes(findings).flatMap((finding) => {
    const field = finding.field?.replace(
      /\.(\d+)\./,
      (_, place: string) => `.${Number(place) - first}.`,
    );
    return screen.fields.some(({ key }) => key === field) ? { ...finding, field } : [];
  });
}
