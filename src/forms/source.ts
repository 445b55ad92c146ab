import {
  gather,
  type Place,
  SourceError,
  type SourceLine,
  sourceLines,
  startOf,
  type Word,
  wordsOf,
} from '../values/words.js';
import { attentionKey } from './display.js';
import type { KeyBinding } from './screen.js';

// What screen, menu and frame files have in common: settings, sections and keys.

export interface Source {
  place: Place;
  setting: (name: string) => string[] | undefined;
  /** Of a setting, or else of the file. */
  placeOf: (name: string) => Place;
  section: (name: string) => SourceLine[];
}

export function readSource(
  file: string,
  text: string,
  settingNames: string[],
  sectionNames: string[],
): Source {
  const settings = new Map<string, Word[]>();
  const sections = new Map<string, SourceLine[]>();
  let open: SourceLine[] | undefined;
  const places = new Map<string, Place>();
  gather(sourceLines(file, text), (line) => {
    const heading = /^\[([a-z ]+)\]$/.exec(line.text)?.[1];
    if (heading) {
      open = [];
      if (!sectionNames.includes(heading) || sections.has(heading)) {
        throw new SourceError(
          startOf(line),
          `the sections here, once each, are [${sectionNames.join('], [')}]`,
        );
      }
      sections.set(heading, open);
    } else if (open) open.push(line);
    else {
      const [name, ...values] = wordsOf(line);
      if (name && !settingNames.includes(name.text)) {
        throw new SourceError(
          name,
          `${name.text} is not one of the settings ${settingNames.join(', ')}`,
        );
      }
      if (!name) return;
      settings.set(name.text, values);
      places.set(name.text, values[0] ?? name);
    }
  });
  for (const lines of sections.values()) while (lines.at(-1)?.text === '') lines.pop();
  const place = { file, line: 1, column: 1 };
  return {
    place,
    placeOf: (name) => places.get(name) ?? place,
    setting: (name) => settings.get(name)?.map((word) => word.text),
    section: (name) => sections.get(name) ?? [],
  };
}

export function readKeys(lines: SourceLine[]): KeyBinding[] {
  const keys: KeyBinding[] = [];
  gather(lines, (line) => {
    const [name, binding, ...legend] = wordsOf(line);
    if (!name) return;
    const key = attentionKey(name.text);
    if (!key || !binding)
      throw new SourceError(
        name,
        'write a key (ENTER, PF1-PF24, CLEAR, PA1, PA2), its action and its legend',
      );
    if (keys.some((each) => each.key === key)) throw new SourceError(name, `${key} is bound twice`);
    const [action = '', target = ''] = binding.text.split(':');
    keys.push({
      key,
      spelling: name.text,
      action,
      target,
      legend: legend.map((word) => word.text).join(' '),
      place: binding,
    });
  });
  return keys;
}
