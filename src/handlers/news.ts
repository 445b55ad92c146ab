import type { PressedOn } from '../forms/handler.js';
import { ownFields, TEXT_WIDTH } from '../forms/screen.js';
import { messageMeanings, newsFor } from '../inquiries/news.js';
import { pageOf } from '../values/paging.js';
import { fillRows } from '../values/text.js';
import type { Handler } from './handler.js';
import { listScreen } from './list-screen.js';

const wrapped = (text: string): string[] =>
  fillRows(text.split(' '), ' ', TEXT_WIDTH - 2).map((row, above) =>
    above > 0 ? `  ${row}` : row,
  );

/** What was wrong on a screen, the field under the cursor, and then all its keys and fields. */
function helpOn({ screen, field, findings }: PressedOn): string[] {
  if (!screen) return [];
  const meanings = messageMeanings();
  const inputs = ownFields(screen).filter((each) => !each.protected);
  const explained = (fields: typeof inputs): string[] => [
    ...new Set(fields.map(({ label, help }) => `${label}: ${help}`)),
  ];
  const errors = findings.map(({ code, message }) =>
    [code, `${message}.`, meanings.get(code ?? '')].filter(Boolean).join(' '),
  );
  const sections = [
    [`${screen.id} ${screen.title}`],
    [...new Set(errors)],
    explained(inputs.filter(({ key }) => key === field)),
    screen.legend,
    explained(inputs.filter(({ key }) => key !== field)),
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? [...lines.flatMap(wrapped), ''] : []));
}

const newsScreen = (name: string, above: (pressedOn: PressedOn) => string[]): Handler =>
  listScreen({
    name,
    fields: { rows: { text: 'text' } },
    search: ({ pressedOn, state }): { lines: string[] } =>
      state?.search ?? { lines: above(pressedOn) },
    async read(desk, { lines }, page) {
      const news = await newsFor(desk);
      const all = [
        ...lines,
        ...(news.length > 0 ? news.flatMap(wrapped) : ['THERE ARE NO MESSAGES.']),
      ];
      return pageOf(
        all.map((text) => ({ text })),
        page,
      );
    },
  });

export const messageScreen = newsScreen('MSG', () => []);

export const newsAndHelp = newsScreen('S090', helpOn);
