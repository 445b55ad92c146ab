import type { PlainDate } from '../values/date.js';
import { remembered } from '../values/remembered.js';
import { printable } from '../values/text.js';
import { byReadingOrder, type Display, type Input, LINK, type Span } from './display.js';
import { keyRuler } from './key-ruler.js';
import { layOutMessage } from './message.js';
import { type Answer, isOpen, type Page } from './page.js';
import { type Caption, type Field, FRAME_FIELDS, PAINTED_ROWS, type Screen } from './screen.js';
import { textBars } from './text-bars.js';

/** What a screen's look depends on, besides its page. */
export interface Viewer {
  userId: string;
  profile: string | null;
  codeWidths: Record<string, number>;
  today: PlainDate;
}

/**
 * Narrows each code field to its width in the viewer's profile, so that auto-skip comes where
 * their fingers expect it. Whatever follows after a single space moves up to it, as far as
 * a ruled field, which takes up the slack.
 */
function fit(screen: Screen, widths: Viewer['codeWidths']): Pick<Screen, 'captions' | 'fields'> {
  const sizes: typeof widths = { ...widths, screenId: screen.id.length };
  const captions: Caption[] = [];
  const fields: Field[] = [];
  let [row, end, shift] = [-1, 0, 0];
  for (const item of [
    ...screen.captions,
    ...screen.fields.filter(({ offscreen }) => !offscreen),
  ].sort(byReadingOrder)) {
    if (item.row !== row || item.column > end + 1) shift = 0;
    row = item.row;
    end = item.column + ('width' in item ? item.width : item.text.length);
    const column = item.column - shift;
    if ('width' in item) {
      const width = item.ruled
        ? item.width + shift
        : Math.min(item.width, sizes[item.sizedAs] ?? item.width);
      fields.push({ ...item, column, width });
      shift += item.width - width;
    } else captions.push({ ...item, column });
  }
  return { captions: captions.map((caption) => overItsColumn(caption, screen, fields)), fields };
}

/** A heading that starts right above a list's column moves with that column. */
function overItsColumn(caption: Caption, screen: Screen, fitted: Field[]): Caption {
  const below = screen.fields.find(
    ({ list, row, column }) =>
      list?.index === 0 && row === caption.row + 1 && column === caption.column,
  );
  const moved = below && fitted.find(({ key }) => key === below.key);
  return moved ? { ...caption, column: moved.column } : caption;
}

const fittings = new WeakMap<Screen, (widths: string) => ReturnType<typeof fit>>();

export function fitted(screen: Screen, widths: Viewer['codeWidths']): ReturnType<typeof fit> {
  const fitting =
    fittings.get(screen) ?? remembered((text) => fit(screen, JSON.parse(text) as typeof widths));
  fittings.set(screen, fitting);
  return fitting(JSON.stringify(widths));
}

function frameText(field: Field, screen: Screen, viewer: Viewer): string | undefined {
  if (!FRAME_FIELDS.includes(field.key)) return undefined;
  if (field.key === 'today' && field.type.kind === 'date') return field.type.format(viewer.today);
  if (field.key === 'time') {
    const now = new Date();
    const [hour, minute] = [now.getHours() % 12 || 12, now.getMinutes()].map((part) =>
      String(part).padStart(2, '0'),
    );
    return `${hour}:${minute} ${now.getHours() < 12 ? 'AM' : 'PM'}`;
  }
  const texts: Record<string, string> = {
    screenId: screen.id,
    title: screen.title,
    userId: viewer.userId,
    profileName: viewer.profile ?? field.initial,
  };
  return Object.hasOwn(texts, field.key) ? texts[field.key] : undefined;
}

/** A number that does not fit becomes stars, never a smaller number. */
function aligned(field: Field, held: string): string {
  const { width } = field;
  const text = printable(held);
  const isNumber = field.type.kind === 'amount' || field.type.kind === 'number';
  if (text.length > width) return isNumber ? '*'.repeat(width) : text.slice(0, width);
  if (field.ruled) {
    const spaced = text.length + 2 <= width ? ` ${text} ` : text;
    return spaced.padStart((width + spaced.length) >> 1, '=').padEnd(width, '=');
  }
  if (field.centered) return text.padStart((width + text.length) >> 1).padEnd(width);
  return isNumber && field.protected && !field.left ? text.padStart(width) : text.padEnd(width);
}

function figuresIn({ type, clears }: Field): Input['numeric'] {
  if (!type.numeric || clears) return undefined;
  return type.kind === 'amount' || type.kind === 'date' ? type.kind : 'digits';
}

function placeCharts(page: Page, fields: Field[]): Display['charts'] {
  return fields.flatMap(({ key, row, column, rows, width }) => {
    const chart = page.charts?.[key];
    return chart
      ? [{ ...chart, row, column, rows: Math.min(rows, PAINTED_ROWS - row), columns: width }]
      : [];
  });
}

const asText = (chart: Display['charts'][number]): Span[] =>
  textBars(chart, chart)
    .slice(0, chart.rows)
    .map((text, above) => ({
      row: chart.row + above,
      column: chart.column,
      text: printable(text).slice(0, chart.columns),
      tone: above > 0 ? 'value' : 'label',
    }));

export function render(screen: Screen, page: Page, answer: Answer, viewer: Viewer): Display {
  const { captions, fields } = fitted(screen, viewer.codeWidths);
  const { findings = [] } = answer;
  const isFaulty = (field: Field): boolean =>
    findings.some((finding) => finding.field === field.key);

  const charts = placeCharts(page, fields);
  const fieldSpans = fields.map((field): Span => {
    const { row, column, key, label, hidden, list, look } = field;
    const isBright = field.bright || page.highlighted?.includes(`${list?.name}.${list?.index}`);
    const open = isOpen(field, page);
    const text = aligned(
      field,
      hidden ? '' : (frameText(field, screen, viewer) ?? page.texts[key] ?? ''),
    );
    const tone = isFaulty(field) ? 'error' : open ? 'input' : isBright ? 'bright' : 'value';
    const input = {
      key,
      label,
      // A field that asks about something answers to the text before it.
      also:
        (field.asks ? page.texts[fields[fields.indexOf(field) - 1]?.key ?? ''] : field.also) ||
        undefined,
      hidden,
      secret: hidden || field.secret,
      numeric: figuresIn(field),
      decimals: field.type.decimals,
      mixedCase: field.mixed || hidden,
    };
    return {
      row,
      column,
      text,
      tone,
      ...(look && tone !== 'error' && { look }),
      ...(open && { input }),
    };
  });
  const legend = screen.hasRuler
    ? keyRuler(screen.keys, page.showsUpperKeys, page.legends)
    : screen.legend;
  // A message that is too long for its rows covers the legend too.
  const rows = [
    ...new Set([...screen.messageRows, ...legend.map((_, above) => screen.legendRow + above)]),
  ];
  const message = layOutMessage(answer, fields, screen.messageRows.length, rows.length);
  const covered = rows.slice(0, message.rows.length).sort((a, b) => a - b);
  const beneath = [
    ...captions.map((caption): Span => ({ ...caption, tone: 'label' })),
    ...fieldSpans.filter((_, order) => !page.charts?.[fields[order]?.key ?? '']),
    ...charts.flatMap(asText),
    ...legend.map((text, above): Span => ({
      row: screen.legendRow + above,
      column: 1,
      text,
      tone: 'label',
    })),
  ];
  const spans = [
    ...beneath.filter(({ row }) => !covered.includes(row)),
    ...covered.map((row, above): Span => ({
      row,
      column: 1,
      text: message.rows[above] ?? '',
      tone: findings.length > 0 ? 'error' : 'bright',
    })),
  ];

  const open = fields.filter((field) => isOpen(field, page));
  const { row = 0, column = 0 } =
    open.find(isFaulty) ??
    open.find(({ key }) => key === answer.cursor) ??
    open.find(({ cursor }) => cursor) ??
    open.find(({ key }) => key !== LINK) ??
    open[0] ??
    {};
  return {
    screenId: screen.id,
    userId: viewer.userId,
    size: screen.size,
    spans: spans.sort(byReadingOrder),
    cursor: { row, column },
    alarm: findings.length > 0,
    warnings: message.warnings,
    reportsKeys: screen.reportsKeys,
    refreshSeconds: screen.refreshSeconds,
    charts,
  };
}
