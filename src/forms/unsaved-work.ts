import { LINK } from './display.js';
import type { Handler, Shape } from './handler.js';
import { type Page, unprocessedKeys } from './page.js';
import { ownFields, type Screen, WELCOME_SCREEN } from './screen.js';

// Leaving a screen takes no extra key, and loses nothing: a page that holds work is set aside, the
// next screen says so, and RESUME brings it back. Only signing off drops it, and that asks first.

type Judge = Pick<Handler<Shape, unknown, never, never>, 'isWork'>;

/** Whether a page holds something that the user typed in order to save it. */
export function holdsWork(page: Page, screen: Screen, { isWork }: Judge): boolean {
  if (page.isDraft) return true;
  const typed = unprocessedKeys(page);
  if (typed.length === 0 || screen.changes.length === 0) return false;
  return ownFields(screen).some((field) => typed.includes(field.key) && isWork?.(field) !== false);
}

/** What screen `now` says of work left on another. `isBehind` means that going back leads there. */
export function unsavedNotice(left: Page, now: Screen, isBehind: boolean): string {
  const back = now.keys.find(({ action }) => action === 'back' || action === 'link');
  const link = now.fields.find(({ key }) => key === LINK)?.label ?? 'LINK TO';
  const way = isBehind && back ? back.spelling : `${WELCOME_SCREEN} IN ${link}`;
  return `WHAT YOU TYPED ON ${left.screenId} IS NOT SAVED; ${way} RETURNS TO IT`;
}

export function signOffWarning(pages: Page[]): string {
  const screens = [...new Set(pages.map(({ screenId }) => screenId))].join(', ');
  return `WHAT YOU TYPED ON ${screens} IS NOT SAVED, AND SIGNING OFF WILL LOSE IT. ${WELCOME_SCREEN} RETURNS TO IT`;
}
