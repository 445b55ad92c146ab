import type { Size, Span } from '../forms/display.js';
import { printable } from '../values/text.js';
import { styleOf, type Theme } from './themes.js';

const CELL = { width: 10, height: 20, baseline: 15 };
const MARGIN = 12;
const BACKGROUND = '#101010';
/** By the terminal's palette. */
const INKS = [
  BACKGROUND,
  '#ff5555',
  '#33e06a',
  '#f5c542',
  '#6f9bff',
  '#ff7ad9',
  '#40d8e0',
  '#f0f0f0',
];

const escaped = (text: string): string =>
  text.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A picture of a screen. Each phrase is stretched over its own cells, so columns hold in any font. */
export function svgOf(spans: Span[], { columns, rows }: Size, theme: Theme): string {
  const shapes = spans.flatMap((span) => {
    const { colour = INKS.length - 1, bold, inverse, underline } = styleOf(span, theme);
    const [x, y, width] = [
      MARGIN + span.column * CELL.width,
      MARGIN + span.row * CELL.height,
      span.text.length * CELL.width,
    ];
    const box = (top: number, height: number): string =>
      `<rect x="${x}" y="${y + top}" width="${width}" height="${height}" fill="${INKS[colour]}"/>`;
    const phrases = [...printable(span.input?.hidden ? '' : span.text).matchAll(/\S+( \S+)*/g)].map(
      ({ 0: phrase, index }) => {
        const place = `x="${x + index * CELL.width}" y="${y + CELL.baseline}" textLength="${phrase.length * CELL.width}"`;
        return `<text ${place} fill="${inverse ? BACKGROUND : INKS[colour]}"${bold ? ' font-weight="bold"' : ''}>${escaped(phrase)}</text>`;
      },
    );
    return [
      ...(inverse ? [box(0, CELL.height)] : underline ? [box(CELL.height - 2, 1)] : []),
      ...phrases,
    ];
  });
  const [width, height] = [columns * CELL.width + 2 * MARGIN, rows * CELL.height + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="16.6">`,
    `<rect width="100%" height="100%" fill="${BACKGROUND}"/>`,
    ...shapes,
    '</svg>\n',
  ].join('\n');
}
