import { isAmount, withCommas } from '../values/amount.js';
import type { Finding } from '../values/refusal.js';
import { type AttentionKey, type Chart, LINK, NO_FIELD, type Size } from './display.js';
import { blankOf, type Value } from './field-types.js';
import type { Shape, Shown, Stay, Values } from './handler.js';
import type { PickRequest } from './picking.js';
import { type Field, ownFields, type Screen } from './screen.js';

/** A screen in use. It is plain data, so that it can be stored when a line drops. */
export interface Page {
  screenId: string;
  /** Whose screen of that ID it is. */
  folder?: string;
  /** What each field holds, by key. A list's cell is absent until a handler fills it. */
  texts: Record<string, string>;
  /** What each field held before the user typed in it, until the handler has processed that. */
  typedOver?: Record<string, string>;
  /** The handler has said that what it shows is not saved. */
  isDraft?: boolean;
  /** Why a field does not hold what was keyed for it. It is refused until it is typed in again. */
  slips?: Record<string, string>;
  locked: string[];
  highlighted?: string[];
  legends?: Partial<Record<AttentionKey, string>>;
  /** On a ruler, PF13 to PF24. */
  showsUpperKeys?: boolean;
  charts?: Record<string, Chart | undefined>;
  /** The size of screen that its list was last filled for. */
  filledFor?: Size;
  state?: unknown;
  /** On PICK, what it was opened for. */
  picking?: PickRequest;
  /** What the session remembered when this page was last used. */
  subject?: string;
  /** The IDs of the warnings that were shown, and the texts that they were shown for. */
  warned?: { texts: string; codes: string[] };
}

/** The host's answer to one key. */
export interface Answer {
  notice?: string;
  findings?: Finding[];
  cursor?: string;
}

/** The answer with a notice before its own. */
export const withNotice = (answer: Answer, notice?: string): Answer => ({
  ...answer,
  notice: [notice, answer.notice].filter(Boolean).join('\n'),
});

const initialTexts = (screen: Screen): Record<string, string> =>
  Object.fromEntries(
    screen.fields.filter((field) => !field.list).map((field) => [field.key, field.initial]),
  );

export const blankPage = (screen: Screen): Page => ({
  screenId: screen.id,
  folder: screen.folder,
  texts: initialTexts(screen),
  locked: [],
});

export const isOpen = (field: Field, page: Page): boolean =>
  !field.protected &&
  !page.locked.includes(field.list?.name ?? field.name) &&
  !(
    field.list &&
    (page.texts[field.key] === undefined ||
      page.locked.includes(`${field.list.name}.${field.list.index}`))
  );

/** The fields that the user has changed, and the handler has not yet processed. */
export const unprocessedKeys = ({ texts, typedOver = {} }: Page): string[] =>
  Object.keys(typedOver).filter((key) => (texts[key] ?? '').trim() !== typedOver[key]?.trim());

export function forgetSecrets(page: Page, screen: Screen): void {
  for (const field of screen.fields) if (field.hidden && !field.list) page.texts[field.key] = '';
}

/** A copy that can be stored: a secret field holds only stars, which stand for what was there. */
export function withoutSecrets(page: Page, screen: Screen): Page {
  const secrets = screen.fields.filter(({ secret }) => secret);
  if (secrets.length === 0) return page;
  const starred = (texts: Page['texts'] = {}): Page['texts'] => {
    const stars = secrets
      .filter(({ key }) => texts[key])
      .map(({ key, width }) => [key, '*'.repeat(width)]);
    return { ...texts, ...(Object.fromEntries(stars) as Page['texts']) };
  };
  return {
    ...page,
    texts: starred(page.texts),
    typedOver: starred(page.typedOver),
    warned: undefined,
  };
}

type Cells = Record<string, Value | undefined>;

function blanks(shape: Shape): Record<string, Value | Cells[]> {
  const values: Record<string, Value | Cells[]> = {};
  for (const name in shape) {
    const kind = shape[name];
    values[name] = typeof kind === 'string' ? blankOf(kind) : [];
  }
  return values;
}

function faultIn(field: Field, text: string, value: Value | undefined): string | undefined {
  if (text === '') return field.required ? 'REQUIRED' : undefined;
  return value === undefined ? (field.type.expectsOf?.(text) ?? field.type.expects) : undefined;
}

/** A field that does not parse gives a finding, and a blank value. One with a slip gives a finding. */
export function readValues(
  page: Page,
  screen: Screen,
  shape: Shape,
): { values: Values<Shape>; findings: Finding[]; cleared: string[] } {
  const cleared: string[] = [];
  const values = blanks(shape);
  const findings: Finding[] = [];
  for (const field of ownFields(screen)) {
    const isCleared = field.clears && page.texts[field.key]?.startsWith('$');
    if (isCleared) cleared.push(field.key);
    const held = isCleared ? '' : (page.texts[field.key] ?? '');
    const text = field.hidden || field.spaced ? held : held.trim();
    const value = text === '' ? undefined : field.type.parse(text);
    const slip = page.slips?.[field.key];
    const message = slip ? `${slip}; TYPE THE FIELD AGAIN` : faultIn(field, text, value);
    if (message && isOpen(field, page)) findings.push({ field: field.key, message });
    const { list } = field;
    const holder = list
      ? ((values[list.name] as Cells[])[list.index] ??= blanks(shape[list.name] as Shape) as Cells)
      : values;
    holder[field.name] = value ?? blankOf(field.type.kind);
  }
  if (page.slips?.[NO_FIELD])
    findings.push({ message: 'KEYS TYPED OUTSIDE ANY FIELD WERE LOST; CHECK THE SCREEN' });
  return { values: values as Values<Shape>, findings, cleared };
}

function textOf(field: Field, value: Value): string {
  if (value === null) return '';
  if (field.trailing && isAmount(value)) {
    const unsigned = { ...field, trailing: false, width: field.width - 1 };
    return textOf(unsigned, value.abs()) + (value.lt(0) ? '-' : ' ');
  }
  const grouped = field.commas && isAmount(value) && withCommas(value);
  if (grouped && grouped.length <= field.width) return grouped;
  const text = field.type.format(value);
  return text.startsWith('-')
    ? `-${text.slice(1).padStart(field.zeros - 1, '0')}`
    : text.padStart(field.zeros, '0');
}

/** `isProcessed` says that the reply is to an action which has dealt with all that was typed. */
export function showReply(
  page: Page,
  screen: Screen,
  reply: Stay<Shape, unknown, unknown>,
  isProcessed: boolean,
): void {
  const before = { ...page.texts };
  if (reply.fresh) page.texts = initialTexts(screen);
  const values: Shown<Shape> = reply.values ?? {};
  for (const field of ownFields(screen)) {
    const given = values[field.list?.name ?? field.name];
    if (given === undefined) continue;
    const value = field.list
      ? (given as Cells[])[field.list.index]?.[field.name]
      : (given as unknown as Value);
    if (value === undefined) delete page.texts[field.key];
    else page.texts[field.key] = textOf(field, value);
  }
  const rewritten = Object.keys(before).filter((key) => page.texts[key] !== before[key]);
  for (const key of rewritten) {
    delete page.slips?.[key];
    if (!reply.keepsTyping) delete page.typedOver?.[key];
  }
  if (isProcessed) page.typedOver = {};
  page.isDraft = reply.isDraft ?? (page.isDraft && !isProcessed);
  page.filledFor = screen.size;
  if (reply.state !== undefined) page.state = reply.state;
  if (reply.charts) page.charts = reply.charts;
  if (reply.locked) page.locked = reply.locked;
  if (reply.legends) page.legends = reply.legends;
  if (reply.highlighted) page.highlighted = reply.highlighted;
}

const fingerprint = (page: Page): string => JSON.stringify({ ...page.texts, [LINK]: '' });

export const acceptedWarnings = (page: Page): string[] =>
  page.warned?.texts === fingerprint(page) ? page.warned.codes : [];

/** A warning that has been on the screen is asked once: the same values, sent again, accept it. */
export function noteWarnings(page: Page, shown: string[]): void {
  const codes = [...acceptedWarnings(page), ...shown];
  page.warned = shown.length > 0 ? { texts: fingerprint(page), codes } : undefined;
}

export function helpFor(field?: Field): Answer {
  if (!field) return { notice: 'FOR HELP, PUT THE CURSOR IN A FIELD AND PRESS THIS KEY AGAIN' };
  const listing = field.pick ? ' Type * for a list.' : '';
  return { notice: `${field.label}: ${field.help}${listing}`, cursor: field.key };
}
