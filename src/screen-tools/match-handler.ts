import { type Field, ownFields, type Screen } from '../forms/screen.js';
import { spokenName } from '../values/text.js';
import type { Matcher } from './guess-fields.js';

// Pairs a capture's labels and keys with those that a handler's shipped screens use.

/** Words that one system spells out and another cuts short. Those that become blank say nothing. */
const SHORT_FORMS: Record<string, string> = {
  ...{
    AGENCY: 'AGY',
    AGCY: 'AGY',
    AMOUNT: 'AMT',
    DOCUMENT: 'DOC',
    VOUCHER: 'DOC',
    DT: 'DATE',
    EFFECTIVE: 'EFF',
  },
  ...{
    INVOICE: 'INV',
    VENDOR: 'VEND',
    TRANSACTION: 'TRANS',
    TRAN: 'TRANS',
    DESCRIPTION: 'DESC',
    OBJECT: 'OBJ',
    SUFFIX: 'SFX',
  },
  ...{
    NM: 'NAME',
    ST: 'STATE',
    ADDRESS: 'ADDR',
    WARRANT: 'WARR',
    PROJECT: 'PROJ',
    NUMBER: '',
    NUM: '',
    NO: '',
    CUR: '',
    CURR: '',
  },
};

const essence = (label: string): string =>
  (label.toUpperCase().match(/[A-Z0-9]+/g) ?? [])
    .map((word) => SHORT_FORMS[word] ?? word)
    .filter(Boolean)
    .join(' ') || label.toUpperCase();

const beforeSlash = (label: string): string => essence(label.split('/')[0] ?? '');

const SAVING = /\b(PROCESS|SAVE|UPDATE|ADD|POST)\b/;

export function matcherFor(handler: string, models: Screen[]): Matcher {
  const fields = models.flatMap(ownFields).filter(({ list }) => !list?.index);
  const keys = models.flatMap((model) => model.keys).filter(({ action }) => action !== 'goto');
  const enter = keys.find(({ key }) => key === 'ENTER')?.action ?? 'reset';
  const taken = new Set<string>();
  let last: Field | undefined;
  return {
    handler,
    enter,
    listName: fields.find(({ list }) => list)?.list?.name,
    actionFor: (words) =>
      keys.find(({ legend }) => legend === words)?.action ??
      (SAVING.test(words)
        ? enter
        : keys.find(({ legend }) => words.length > 4 && legend.includes(words))?.action),
    fieldFor({ label, follows, width }, isInList) {
      const free = fields.filter(({ key, list }) => !taken.has(key) && Boolean(list) === isInList);
      const tests = [
        (field: Field) => essence(field.label) === essence(label) && !field.protected,
        (field: Field) => essence(spokenName(field.name)) === essence(label),
        (field: Field) => essence(field.label) === essence(label),
        (field: Field) =>
          beforeSlash(field.label) === beforeSlash(label) ||
          essence(spokenName(field.name)) === beforeSlash(label),
      ];
      const next = last && fields[fields.indexOf(last) + 1];
      const found = follows
        ? next?.label === last?.label
          ? next
          : undefined
        : label
          ? tests.map((test) => free.find(test)).find(Boolean)
          : undefined;
      last =
        found &&
        free.includes(found) &&
        width >=
          Math.max(found.zeros, found.initial.length, found.type.kind === 'date' ? found.width : 0)
          ? found
          : undefined;
      if (!last) return undefined;
      taken.add(last.key);
      // `same` copies the first of its name, which another screen may only show.
      const model = fields.find(({ key }) => key === last?.key) ?? last;
      const fitted =
        model.type.kind === 'date' && !isInList ? { width: Math.min(width, model.width) } : {};
      return {
        name: last.name,
        type: 'same',
        rules: model.protected ? ['protected'] : [],
        ...fitted,
      };
    },
  };
}
