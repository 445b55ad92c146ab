import type { Kind } from './field-types.js';
import type { AnyHandler, Shape } from './handler.js';
import { NO_HANDLER, ownFields, type Screen } from './screen.js';

/** The handler of a screen that does no work yet: it takes whatever fields the screen has. */
export function mockUpHandler<Context, HandOff>(screen: Screen): AnyHandler<Context, HandOff> {
  const fields: Shape = {};
  const blankRows: Record<string, Record<string, string>[]> = {};
  for (const { list, name, type, initial } of ownFields(screen)) {
    if (!list) fields[name] = type.kind;
    else {
      ((fields[list.name] ??= {}) as Record<string, Kind>)[name] = type.kind;
      const row = ((blankRows[list.name] ??= [])[list.index] ??= {});
      Object.assign(row, { [name]: (initial && type.parse(initial)) || null });
    }
  }
  return {
    name: NO_HANDLER,
    fields,
    open: () => ({ kind: 'stay', values: blankRows }),
    actions: {
      check: () => ({
        kind: 'stay',
        notice: 'EVERY FIELD IS VALID. THIS IS A MOCK-UP, SO NOTHING HAS BEEN SAVED',
      }),
    },
  };
}
