import fs from 'node:fs';
import path from 'node:path';
import { isDatePattern } from '../values/date.js';
import { shippedPath } from '../values/shipped.js';
import { type Place, SourceError, sourceLines, type Word, wordsOf } from '../values/words.js';

// docs/bank-files.md describes these files.

const TYPES = ['text', 'code', 'digits', 'cents', 'signed', 'dollars', 'date'] as const;
const LINE_ENDS: Record<string, string> = { lf: '\n', crlf: '\r\n', none: '' };

export interface LayoutField {
  /** Positions count from 1, and both are in the field. */
  first: number;
  last: number;
  /** Blank for a constant. */
  name: string;
  type: (typeof TYPES)[number];
  /** A date's pattern, or a constant's text. */
  detail: string;
  /** What to write for each value, where that is not the value itself. */
  spellings: Map<string, string>;
  place: Place;
}

export interface Layout {
  length: number;
  /** With one, fields are separated and not padded. */
  separator: string;
  lineEnd: string;
  records: Map<string, LayoutField[]>;
  place: Place;
}

function readField([span, name, kind, ...rest]: [Word, ...Word[]], length: number): LayoutField {
  const [, first = '', last = first] = /^(\d+)(?:-(\d+))?$/.exec(span.text) ?? [];
  const positions = { first: Number(first), last: Number(last) };
  if (!name || !kind || positions.first < 1 || positions.last < positions.first) {
    throw new SourceError(span, 'write a field as FIRST-LAST NAME TYPE, or FIRST-LAST = TEXT');
  }
  if (positions.last > length) throw new SourceError(span, `the record's length is ${length}`);
  const common = { ...positions, spellings: new Map<string, string>(), place: name };
  if (name.text === '=') {
    if (kind.text.length > positions.last - positions.first + 1)
      throw new SourceError(kind, 'this text is longer than its field');
    return { ...common, name: '', type: 'code', detail: kind.text };
  }
  const [typeName, detail = ''] = kind.text.split(':');
  const type = TYPES.find((each) => each === typeName);
  if (!type || (type === 'date' ? !isDatePattern(detail) : detail !== '')) {
    throw new SourceError(
      kind,
      'the types are text, code, digits, cents, signed, dollars and date:YYMMDD',
    );
  }
  for (const word of rest) {
    const [value = '', spelling] = word.text.split(/=(.*)/);
    if (spelling === undefined) throw new SourceError(word, 'write a spelling as VALUE=TEXT');
    common.spellings.set(value, spelling);
  }
  return { ...common, name: name.text, type, detail };
}

function applySetting(layout: Layout, name: Word, value = ''): void {
  if (name.text === 'length' && /^[1-9]\d{0,3}$/.test(value)) layout.length = Number(value);
  else if (name.text === 'separator' && value.length === 1) layout.separator = value;
  else if (name.text === 'line-end' && Object.hasOwn(LINE_ENDS, value))
    layout.lineEnd = LINE_ENDS[value] ?? '';
  else
    throw new SourceError(
      name,
      'the settings are length N, separator "," and line-end lf, crlf or none',
    );
}

function readLayout(file: string, text: string): Layout {
  const place = { file, line: 1, column: 1 };
  const layout: Layout = { length: 0, separator: '', lineEnd: '\n', records: new Map(), place };
  let fields: LayoutField[] | undefined;
  for (const [first, ...rest] of sourceLines(file, text).map(wordsOf)) {
    if (!first) continue;
    const record = /^\[(\w+)\]$/.exec(first.text)?.[1];
    if (record && layout.length === 0) throw new SourceError(first, 'first give the length');
    if (record && layout.records.has(record))
      throw new SourceError(first, 'this record appears twice');
    if (record) layout.records.set(record, (fields = []));
    else if (!fields) applySetting(layout, first, rest[0]?.text);
    else {
      const field = readField([first, ...rest], layout.length);
      if (field.first <= (fields.at(-1)?.last ?? 0))
        throw new SourceError(first, 'fields go in order, and may not overlap');
      fields.push(field);
    }
  }
  return layout;
}

/** The site's layout of this name, or else the one that is shipped. */
export function loadLayout(name: string, siteFolder?: string): Layout {
  const file = [...(siteFolder ? [siteFolder] : []), shippedPath('.')]
    .map((root) => path.join(root, 'layouts', `${name}.layout`))
    .find((each) => fs.existsSync(each));
  if (!file) throw new Error(`There is no layouts/${name}.layout in ${siteFolder}. Add it.`);
  return readLayout(file, fs.readFileSync(file, 'utf8'));
}
