import { upperCase } from '../values/text.js';
import { LINK, NO_FIELD, TOO_LONG, type Typing } from './display.js';
import { isOpen, type Page } from './page.js';
import type { Field } from './screen.js';

// Puts what a terminal sent on the page. A terminal is not trusted, so only open fields are taken.

function tidied(field: Field, sent: string): string {
  const text = sent
    .normalize('NFC')
    .replace(/[\p{Cc}\p{Cs}]/gu, ' ')
    .trimEnd();
  return field.mixed || field.hidden ? text : upperCase(text);
}

function asksForHelp(field: Field, sent: string): boolean {
  if (field.asks) return false;
  if (field.hidden) return sent.trim() === '?';
  return sent.trimStart().startsWith('?') || (!field.type.freeText && sent.includes('?'));
}

/** What a field held before a `?` was typed in it, for a terminal that does not say. */
function withoutQuestion(sent: string, before: string): string {
  if (sent.trim() === '?') return before;
  return sent.replace(/\?/g, (_, at: number) => before[at] ?? ' ');
}

function putTyped(page: Page, { key, hidden }: Field, text: string): void {
  if (key !== LINK && !hidden) (page.typedOver ??= {})[key] ??= page.texts[key] ?? '';
  page.texts[key] = text;
}

/** Returns the field where a `?` asks for help, which keeps the value that it had. */
export function takeTyping(page: Page, fields: Field[], typing: Typing): Field | undefined {
  const slips = { ...page.slips };
  delete slips[NO_FIELD];
  let asking: Field | undefined;
  for (const field of fields) {
    const { key } = field;
    let sent = typing.fields[key];
    if (sent === undefined || !isOpen(field, page)) continue;
    if (asksForHelp(field, sent)) {
      asking ??= field;
      sent = typing.beneath?.[key] ?? withoutQuestion(sent, page.texts[key] ?? '');
    } else delete slips[key];
    const text = tidied(field, sent);
    if (text.length > field.width) slips[key] = TOO_LONG;
    putTyped(page, field, text.slice(0, field.width).trimEnd());
  }
  page.slips = { ...slips, ...typing.slips };
  return asking;
}
