import { groupBy } from '../values/groups.js';
import { areOnlyWarnings, type Finding, warningId } from '../values/refusal.js';
import { fillRows, printable, spokenName } from '../values/text.js';
import type { Answer } from './page.js';
import { type Field, TEXT_WIDTH } from './screen.js';

// Fits an answer into a screen's message rows.

export interface Message {
  rows: string[];
  /** The IDs of the warnings that the rows hold. The next key can accept these and no others. */
  warnings: string[];
}

/** The fields in red show the rest. */
const MAX_LABELS = 4;

const CUT = ' (CUT)';

const wrapped = (text: string): string[] =>
  fillRows(printable(text).split(' '), ' ', TEXT_WIDTH).map((row) => row.slice(0, TEXT_WIDTH));

const runTogether = (parts: string[]): string[] => wrapped(parts.join('. '));

/** The parts have a row each if that can be, and otherwise run together. */
const fitting = (parts: string[], room: number): string[] | undefined =>
  [parts.flatMap(wrapped), runTogether(parts)].find((rows) => rows.length <= room);

/** What has to be cut says so. */
const cutTo = (rows: string[], most: number): string[] =>
  rows.length <= most
    ? rows
    : [...rows.slice(0, most - 1), `${rows[most - 1]?.slice(0, TEXT_WIDTH - CUT.length)}${CUT}`];

/** An edit may fault an element that this screen does not show. That is named all the same. */
const labelOf = ({ field, code }: Finding, fields: Field[]): string | undefined =>
  fields.find(({ key }) => key === field)?.label ?? (field && code ? spokenName(field) : undefined);

/** Findings with the same words are told once, naming all their fields. */
const groupedByWords = (findings: Finding[]): Finding[][] => [
  ...groupBy(findings, (finding) => finding.message).values(),
];

function sentenceFor(alike: Finding[], fields: Field[]): string {
  const labels = [...new Set(alike.flatMap((finding) => labelOf(finding, fields) ?? []))];
  const others = labels.length > MAX_LABELS ? ` AND ${labels.length - MAX_LABELS} MORE` : '';
  return [
    alike[0]?.code,
    labels.length > 0 && `${labels.slice(0, MAX_LABELS).join(', ')}${others}:`,
    alike[0]?.message,
  ]
    .filter(Boolean)
    .join(' ');
}

const noticesOf = ({ notice = '' }: Answer): string[] => notice.split('\n').filter(Boolean);

/** Warnings keep their order, and cover the legend sooner than wait for another key. */
function warningMessage(answer: Answer, fields: Field[], room: number, most: number): Message {
  const groups = groupedByWords(answer.findings ?? []);
  for (let count = groups.length; ; count--) {
    const told = groups.slice(0, count);
    const advice =
      count === groups.length
        ? 'PRESS THE KEY AGAIN TO GO AHEAD'
        : `PRESS THE KEY AGAIN TO SEE ${groups.length - count} MORE`;
    const parts = [...told.map((alike) => sentenceFor(alike, fields)), advice];
    const all = [...noticesOf(answer), ...parts];
    const rows = fitting(all, room) ?? fitting(all, most);
    if (rows || count === 1)
      return {
        rows: rows ?? cutTo(runTogether(parts), most),
        warnings: told.flat().map(warningId),
      };
  }
}

/** `room` is the message rows, and `most` counts the legend too. */
export function layOutMessage(
  answer: Answer,
  fields: Field[],
  room: number,
  most: number,
): Message {
  const { findings = [] } = answer;
  if (areOnlyWarnings(findings)) return warningMessage(answer, fields, room, most);
  const order = (finding: Finding): number => fields.findIndex(({ key }) => key === finding.field);
  const errors = groupedByWords(findings.toSorted((a, b) => order(a) - order(b)));
  const notices = noticesOf(answer);
  const sentences = [...notices, ...errors.map((alike) => sentenceFor(alike, fields))];
  // The fields in red show the later errors, if they do not fit. Nothing else would show a notice.
  const least = notices.length + Math.min(errors.length, 1);
  for (let count = sentences.length; ; count--) {
    const more = count < sentences.length ? [`(${sentences.length - count} MORE)`] : [];
    const parts = [...sentences.slice(0, count), ...more];
    const rows = fitting(parts, count > least ? room : most);
    if (rows) return { rows: fitting(parts, room) ?? rows, warnings: [] };
    if (count > least) continue;
    // What is cut is the end of the notices, and never the error.
    const errorFirst = [...parts.slice(notices.length), ...notices];
    return { rows: cutTo(runTogether(errorFirst), most), warnings: [] };
  }
}
