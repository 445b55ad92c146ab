import type { AttentionKey } from './display.js';
import type { KeyBinding } from './screen.js';

const [KEYS_IN_RULER, CELL] = [12, 6];

/** A ruler of twelve keys over their legends. A legend in `changed` replaces the file's, and a blank hides it. */
export function keyRuler(
  keys: KeyBinding[],
  isUpper = false,
  changed: Partial<Record<AttentionKey, string>> = {},
): string[] {
  const first = isUpper ? KEYS_IN_RULER + 1 : 1;
  const names = Array.from(
    { length: KEYS_IN_RULER },
    (_, before): AttentionKey => `PF${first + before}`,
  );
  const wordFor = (name: AttentionKey): string =>
    changed[name] ?? keys.find(({ key }) => key === name)?.legend ?? '';
  return [
    ['Enter', ...names].map((name) => name.padEnd(CELL, '-')).join(''),
    (['ENTER', ...names] as const)
      .map((name) =>
        wordFor(name)
          .slice(0, CELL - 1)
          .padEnd(CELL),
      )
      .join('')
      .trimEnd(),
  ];
}
