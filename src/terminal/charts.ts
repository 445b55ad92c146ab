import { createRequire } from 'node:module';
import type blessed from 'blessed';
import {
  type Chart,
  COLOURS,
  COLUMNS,
  type Display,
  type Position,
  ROWS,
  type Size,
  type Span,
} from '../forms/display.js';
import { barLength, fitItems, textBars } from '../forms/text-bars.js';
import { printable } from '../values/text.js';
import { Canvas, type Cell } from './blessed-canvas.js';
import { PALETTE } from './themes.js';

// Draws a display's charts with blessed-contrib, at the size of the window. The widgets are given
// only numbers, so that no stored text is ever read as markup. They are loaded one by one, since
// the whole package would bring in maps and a Markdown renderer.

type Widget = new (options: object) => blessed.Widgets.Node;

const load = createRequire(import.meta.url);
const Bar = load('blessed-contrib/lib/widget/charts/bar.js') as Widget;
const GaugeList = load('blessed-contrib/lib/widget/gauge-list.js') as Widget;

type Placed = Chart & Position & Size;

/** A gauge list keeps this many cells at its left and right; a bar chart keeps rows below its labels. */
const GAUGE_MARGIN = { left: 3, right: 4 };
const BAR_MARGIN = 2;
const LEAST_BAR_ROWS = 6;

function spansOf(cells: Cell[][], { row, column }: Position): Span[] {
  return cells.flatMap((line, above) => {
    const spans: Span[] = [];
    let last: number | undefined;
    line.forEach(([attribute, character], before) => {
      const colour = COLOURS.find((each) => PALETTE[each] === (attribute & 0x1ff));
      const open = spans.at(-1);
      if (open && attribute === last) open.text += character;
      else
        spans.push({
          row: row + above,
          column: column + before,
          text: character,
          tone: 'value',
          look: colour && { colour, highlight: 'reverse' },
        });
      last = attribute;
    });
    return spans.filter(({ text, look }) => look || text.trim() !== '');
  });
}

function drawn(Kind: Widget, options: object, size: Size): Cell[][] {
  const canvas = new Canvas(size);
  try {
    return canvas.compose((screen) =>
      screen.append(
        new Kind({ ...options, screen, width: size.columns, height: size.rows, wrap: false }),
      ),
    );
  } finally {
    canvas.destroy();
  }
}

function upright({ items: all, row, column, rows, columns }: Placed): Span[] {
  const barWidth =
    Math.max(...all.map(({ label, figure }) => Math.max(label.length, figure.length))) + 1;
  const barSpacing = barWidth + 3;
  const items = all.slice(-Math.floor((columns + 1) / barSpacing));
  const data = { titles: items.map(() => ' '), data: items.map(({ share = 0 }) => share) };
  const options = {
    barWidth,
    barSpacing,
    xOffset: 0,
    maxHeight: 1,
    barBgColor: 'green',
    showText: false,
    data,
  };
  // The chart's own rows for figures and labels are left blank, and written here.
  const bars = drawn(Bar, options, { columns: columns + 2, rows: rows + BAR_MARGIN })
    .slice(1, rows - 2)
    .map((line) => line.slice(0, columns));
  const words = items.flatMap(({ label, figure }, before) =>
    [figure, label].map((text, above): Span => ({
      row: row + rows - 2 + above,
      column: column + before * barSpacing,
      text: printable(text).padStart(barWidth),
      tone: above > 0 ? 'label' : 'value',
    })),
  );
  return [...spansOf(bars, { row: row + 1, column }), ...words];
}

function level(chart: Placed): Span[] {
  const { row, column } = chart;
  const { items, labelWidth, barWidth } = fitItems(chart, chart);
  const words = textBars(chart, chart, ' ')
    .slice(1)
    .map((text, above): Span => ({
      row: row + 1 + above,
      column,
      text: printable(text),
      tone: 'value',
    }));
  if (barWidth < 2 || items.every(({ share }) => !share)) return words;
  // A gauge fills its last cell as well as its first.
  const gauges = items.map(({ share = 0 }) => ({
    stack:
      barLength(share, barWidth) > 0
        ? [
            {
              percent: (100 * (barLength(share, barWidth) - 0.5)) / barWidth,
              stroke: share > 1 ? 'red' : 'green',
            },
          ]
        : [],
  }));
  const size = { columns: barWidth + GAUGE_MARGIN.left + GAUGE_MARGIN.right, rows: items.length };
  const bars = drawn(GaugeList, { gauges }, size).map((line) =>
    line.slice(GAUGE_MARGIN.left, GAUGE_MARGIN.left + barWidth),
  );
  return [...words, ...spansOf(bars, { row: row + 1, column: column + labelWidth + 1 })];
}

/**
 * The spans that show a display in a window, each over those before it. The charts share out the
 * room, and what is below them moves down. `spans` are the display's, with any typing.
 */
export function withCharts({ charts }: Display, window: Size): (spans: Span[]) => Span[] {
  const top = Math.min(...charts.map(({ row }) => row));
  const bottom = Math.max(...charts.map(({ row, rows }) => row + rows));
  const extra = window.rows - ROWS;
  const down = (row: number): number => row + Math.round((extra * (row - top)) / (bottom - top));
  const across = (column: number): number =>
    1 + Math.round(((column - 1) * (window.columns - 2)) / (COLUMNS - 2));
  const pictures = charts.flatMap((chart): Span[] => {
    const [row, column] = [down(chart.row), across(chart.column)];
    const placed = {
      ...chart,
      row,
      column,
      rows: down(chart.row + chart.rows) - row,
      columns: across(chart.column + chart.columns) - column,
    };
    const title: Span = {
      row,
      column,
      text: printable(chart.title).padEnd(placed.columns).slice(0, placed.columns),
      tone: 'label',
      look: { bright: true, highlight: 'underline' },
    };
    return [
      title,
      ...(chart.isSeries && placed.rows >= LEAST_BAR_ROWS ? upright(placed) : level(placed)),
    ];
  });
  return (spans) => [
    ...spans.filter(({ row }) => row < top),
    ...pictures,
    ...spans.filter(({ row }) => row >= bottom).map((span) => ({ ...span, row: span.row + extra })),
  ];
}
