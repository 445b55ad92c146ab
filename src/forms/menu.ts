import { refuse } from '../values/refusal.js';
import { type AnyHandler, type Handler, type Reply, SIGN_OFF, type Turn } from './handler.js';
import { MENU_HANDLER } from './screen.js';

const fields = { function: 'text', options: { code: 'text', text: 'text' } } as const;

/** The state is the place of the first option that is shown. After the last page comes the first. */
function listOptions(
  { screen, canOpen, values }: Turn<typeof fields, number, never>,
  from = 0,
): Reply<typeof fields, number, never> {
  const options = screen.options.filter(({ target }) => target === SIGN_OFF || canOpen(target));
  const first = from < options.length ? from : 0;
  return {
    kind: 'stay',
    fresh: true,
    values: { options: options.slice(first).map(({ code, text }) => ({ code, text })) },
    state: first,
    notice: options.length > values.options.length ? 'PF8 SHOWS THE OTHER OPTIONS' : '',
  };
}

const menu: Handler<typeof fields, number, unknown, never> = {
  name: MENU_HANDLER,
  fields,
  open: (turn) => listOptions(turn),
  resume: (turn) => listOptions(turn),
  actions: {
    more: (turn) => listOptions(turn, (turn.state ?? 0) + turn.values.options.length),
    choose({ screen, values }) {
      if (values.function === '') refuse('TYPE ONE OF THE CODES BELOW, OR A SCREEN ID', 'function');
      const target =
        screen.options.find(({ code }) => code === values.function)?.target ?? values.function;
      return target === SIGN_OFF ? { kind: 'signOff' } : { kind: 'go', screen: target };
    },
  },
};

/** Serves every menu. It shows only the options that the user may open. */
export const menuHandler = <Context, HandOff>(): AnyHandler<Context, HandOff> =>
  menu as unknown as AnyHandler<Context, HandOff>;
