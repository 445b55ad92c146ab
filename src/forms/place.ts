import { isDeepStrictEqual } from 'node:util';
import type { Page } from './page.js';

/** Where a user is. It is plain data, so that it can be stored when a line drops. */
export interface Place<HandOff> {
  /** The screen on show. */
  page: Page;
  /** The screens that `back` returns to, the latest last. */
  trail: Page[];
  /** The pages that were left with work on them, the latest last. The user has been told of each. */
  setAside?: Page[];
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

/** The pages of a place, but the one on show. */
export const pagesLeft = ({ page, trail, setAside = [] }: Place<unknown>): Page[] =>
  [...new Set([...setAside, ...trail])].filter((each) => each !== page);

/** A stored place, without the pages whose screens are gone. */
export function revived<HandOff>(
  stored: Place<HandOff>,
  exists: (page: Page) => boolean,
): Place<HandOff> {
  const trail = stored.trail.filter(exists);
  // JSON has made two pages of any that was both on the trail and set aside.
  const setAside = (stored.setAside ?? [])
    .filter(exists)
    .map((page) => trail.find((each) => isDeepStrictEqual(each, page)) ?? page);
  return { ...stored, trail, setAside };
}
