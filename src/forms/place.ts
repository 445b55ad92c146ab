import type { Page } from './page.js';

/** Where a user is. It is plain data, so that it can be stored when a line drops. */
export interface Place<HandOff> {
  /** The screen on show. */
  page: Page;
  /** The screens that `back` returns to, the latest last. */
  trail: Page[];
  /** What screens reached by LINK TO are handed. */
  memory: Partial<HandOff>;
}

/** The place with another page on show. The trail holds each screen once, which bounds it. */
export function turnedTo<HandOff>(
  place: Place<HandOff>,
  page: Page,
  replace: boolean,
): Place<HandOff> {
  const kept = replace ? place.trail : [...place.trail, place.page];
  return { ...place, page, trail: kept.filter(({ screenId }) => screenId !== page.screenId) };
}
