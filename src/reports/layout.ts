import { type Amount, isAmount } from '../values/amount.js';
import type { PlainDate } from '../values/date.js';
import { fillRows, printable } from '../values/text.js';
import { type Break, type Column, dateText, type Report, type Row, textOf } from './report.js';

export const PAGE_WIDTH = 132;
export const PAGE_LINES = 60;

/** Breaks text at spaces or, failing that, anywhere, so that none is lost. */
function wrapped(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  const pieces = text.match(new RegExp(`\\S{1,${width}}`, 'g')) ?? [];
  return fillRows(pieces, ' ', width);
}

const isFigure = ({ kind }: Column): boolean => kind !== undefined && kind !== 'date';

/** A figure's last cell is kept for its sign. One that does not fit loses its commas, then is stars. */
function cellLines(column: Column, value: unknown): string[] {
  const { width = 0, kind } = column;
  const text = kind === 'date' && value ? dateText(value as PlainDate) : textOf(value);
  if (!isFigure(column)) return wrapped(text, width);
  const signed = text.endsWith('-') ? text : `${text} `;
  const fitting = [signed, signed.replaceAll(',', '')].find(({ length }) => length <= width);
  return [fitting?.padStart(width) ?? '*'.repeat(width)];
}

function rowLines(columns: Column[], row: Row): string[] {
  const cells = columns.map((column) => cellLines(column, row[column.name]));
  const lines: string[] = [];
  for (let line = 0; cells.some(({ length }) => line < length); line++)
    lines.push(
      columns.map(({ width = 0 }, at) => (cells[at]?.[line] ?? '').padEnd(width)).join(' '),
    );
  return lines;
}

function headingLines(columns: Column[]): string[] {
  const headings = columns.map((column) => {
    const { heading = '', width = 0 } = column;
    return isFigure(column) ? `${heading} `.padStart(width) : heading.padEnd(width);
  });
  return [headings.join(' '), columns.map(({ width = 0 }) => '-'.repeat(width)).join(' ')];
}

interface Run {
  break: Break;
  first: Row;
  totals: Record<string, Amount>;
}

const titleLines = (run: Run): string[] =>
  (run.break.title?.(run.first) ?? []).flatMap((line) => wrapped(printable(line), PAGE_WIDTH));

/** Turns rows into pages of text, holding no more than the page in hand. */
export class Layout {
  private runs: Run[] = [];
  private lines: string[] = [];
  private finished: string[] = [];
  private pageCount = 0;
  private part: unknown;
  private columns: Column[];

  constructor(
    private readonly report: Report,
    private readonly subject: string,
    private readonly today: PlainDate,
  ) {
    this.columns = this.columnsOf(undefined);
  }

  /** Gives back the pages that these rows have filled. */
  take(rows: Row[]): string[] {
    for (const row of rows) this.add(row);
    return this.finished.splice(0);
  }

  finish(): string[] {
    if (this.pageCount === 0) this.put(['THERE IS NOTHING TO REPORT.']);
    this.closeRuns(0);
    if (this.lines.length <= PAGE_LINES - 2) this.lines.push('', '*** END OF REPORT ***');
    this.endPage();
    return this.finished.splice(0);
  }

  private columnsOf(part: unknown): Column[] {
    return this.report.columns.filter((each) => each.heading && (each.part ?? part) === part);
  }

  private add(row: Row): void {
    const changed = this.runs.findIndex((run) =>
      run.break.by.some((name) => row[name] !== run.first[name]),
    );
    if (changed >= 0) this.closeRuns(changed);
    const opened = this.report.breaks
      .slice(this.runs.length)
      .map((each) => ({ break: each, first: row, totals: {} }));
    this.runs.push(...opened);
    if (opened.some((run) => run.break.newPage)) this.endPage();
    const titles = opened.flatMap(titleLines);
    const before = titles.length > 0 ? ['', ...titles] : [];
    if (row.part !== this.part) {
      [this.part, this.columns] = [row.part, this.columnsOf(row.part)];
      before.unshift('', ...headingLines(this.columns));
    }
    this.put(rowLines(this.columns, row), before);
    for (const { name, kind } of this.columns) {
      const value = row[name];
      if (kind !== 'sum' || !isAmount(value)) continue;
      for (const { totals } of this.runs) totals[name] = value.plus(totals[name] ?? 0);
    }
  }

  /** A total's label has a star for each level of totals that it takes in. */
  private closeRuns(kept: number): void {
    let stars = '';
    for (const { break: ending, first, totals } of this.runs.slice(kept).reverse()) {
      if (ending.total) {
        const [figures = ''] = rowLines(this.columns, totals);
        const label = `${(stars += '*')} ${ending.total(first)}`;
        const fits = figures.slice(0, label.length + 1).trim() === '';
        const lines = fits ? [label + figures.slice(label.length)] : [label, figures];
        this.put(lines, stars === '*' ? [] : ['']);
      }
      if (ending.foot) this.put(ending.foot(first));
      this.runs.pop();
    }
  }

  /** Keeps `lines` on one page. What goes `before` them is left out at the top of a new one. */
  private put(lines: string[], before: string[] = []): void {
    if (this.lines.length + before.length + lines.length > PAGE_LINES) this.endPage();
    this.lines.push(...(this.lines.length === 0 ? this.pageTop() : before), ...lines);
  }

  private pageTop(): string[] {
    const { id, title } = this.report;
    const centered = (text: string): string => text.padStart((PAGE_WIDTH + text.length) >> 1);
    const stamp = `RUN ${dateText(this.today)}   PAGE ${String(++this.pageCount).padStart(5)}`;
    const titles = (ownPage: boolean): string[] =>
      this.runs.filter((run) => Boolean(run.break.newPage) === ownPage).flatMap(titleLines);
    const above = titles(true);
    return [
      (id + centered(title).slice(id.length)).padEnd(PAGE_WIDTH - stamp.length) + stamp,
      centered(printable(this.subject)),
      '',
      ...(above.length > 0 ? [...above, ''] : []),
      ...(this.runs.length > 0 || this.report.breaks.length === 0
        ? headingLines(this.columns)
        : []),
      ...titles(false),
    ];
  }

  private endPage(): void {
    if (this.lines.length === 0) return;
    this.finished.push(this.lines.map((line) => `${line.trimEnd()}\n`).join(''));
    this.lines = [];
  }
}
