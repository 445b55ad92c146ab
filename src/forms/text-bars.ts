import type { Chart, Size } from './display.js';

export interface Fitted {
  items: Chart['items'];
  labelWidth: number;
  figureWidth: number;
  /** What is left between them. */
  barWidth: number;
}

/** As many of a chart's items as fit below its title. */
export function fitItems(
  { items: all, isSeries, none = '' }: Chart,
  { rows, columns }: Size,
): Fitted {
  const room = Math.max(rows - 1, 1);
  const rest = { label: `AND ${all.length - room + 1} MORE`, figure: '' };
  const most = isSeries
    ? all.slice(-room)
    : all.length > room
      ? [...all.slice(0, room - 1), rest]
      : all;
  const items: Chart['items'] = most.length > 0 ? most : [{ label: none, figure: '' }];
  const widest = (texts: string[]): number => Math.max(0, ...texts.map(({ length }) => length));
  const barred = items.filter(({ share }) => share !== undefined);
  const [labelWidth, figureWidth] = [
    widest(barred.map(({ label }) => label)),
    widest(barred.map(({ figure }) => figure)),
  ];
  return {
    items,
    labelWidth,
    figureWidth,
    barWidth: Math.max(columns - labelWidth - figureWidth - 2, 0),
  };
}

/** Anything of a hundredth or more gets a cell. */
export const barLength = (share: number, width: number): number =>
  share < 0.01 ? 0 : Math.ceil(Math.min(share, 1) * width);

/** A chart as rows of text, the first of which is its title. */
export function textBars(chart: Chart, size: Size, mark = '#'): string[] {
  const { items, labelWidth, figureWidth, barWidth } = fitItems(chart, size);
  const rows = items.map(({ label, figure, share }) =>
    share === undefined
      ? label
          .slice(0, size.columns - ((figure && figure.length + 1) || 0))
          .padEnd(size.columns - figure.length) + figure
      : `${label.padEnd(labelWidth)} ${mark.repeat(barLength(share, barWidth)).padEnd(barWidth)} ${figure.padStart(figureWidth)}`,
  );
  return [`${chart.title} `.padEnd(size.columns, '-'), ...rows];
}
