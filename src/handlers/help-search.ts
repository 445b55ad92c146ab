import { FALLBACK_FOLDER } from '../forms/catalogue.js';
import { LINK } from '../forms/display.js';
import { ownFields, type Screen } from '../forms/screen.js';
import { findCodes } from '../inquiries/codes.js';
import { messageMeanings } from '../inquiries/news.js';
import type { Desk } from '../security/users.js';
import { tables } from '../tables/all.js';
import { pageOf } from '../values/paging.js';
import { refuse } from '../values/refusal.js';
import { plainName } from '../values/text.js';
import { go, type Move, type Turn } from './handler.js';
import { listScreen } from './list-screen.js';

interface Topic {
  kind: 'SCREEN' | 'FIELD' | 'CODE' | 'MESSAGE';
  where: string;
  name: string;
  text: string;
  /** More words that find it. */
  more?: string;
  /** What people call a screen's work, in their own words. */
  topics?: string[];
  /** It is a screen of the user's own profile. */
  isOwn?: boolean;
  /** Where X leads. A message has nowhere, and is told in full. */
  target: Move | string;
}

const MAX_TOPICS = 300;

/** Those that their ID leads to, in this user's profile, and that they may open. */
const screensOpenTo = ({
  screens,
  findScreen,
  canOpen,
}: Pick<Turn<never, never>, 'screens' | 'findScreen' | 'canOpen'>): Screen[] =>
  screens.filter(
    (screen) =>
      findScreen(screen.id) === screen &&
      !['RESUME', 'HELP'].includes(screen.id) &&
      canOpen(screen.id),
  );

function screenTopics(screens: Screen[], ownFolder: string): Topic[] {
  const offered = screens.flatMap(({ options }) => options);
  return screens.map(({ id, folder, title, aliases, topics, fields }) => {
    const called = offered
      .filter(({ target }) => target === id)
      .map(({ text }) => text.replace(` (${id})`, ''));
    const others = [
      ...new Set([...topics, ...called, ...aliases.filter((alias) => !alias.startsWith('TYPE-'))]),
    ].filter((text) => text !== title);
    return {
      kind: 'SCREEN',
      where: id,
      name: title,
      text: others.length > 0 ? `Also: ${others.join(', ')}` : '',
      more: fields.map(({ help, key }) => (key === LINK ? '' : help)).join(' '),
      topics,
      isOwn: folder === ownFolder,
      target: go(id),
    };
  });
}

const fieldTopics = (screen: Screen): Topic[] =>
  ownFields(screen)
    .filter((field) => !field.protected && !field.list?.index)
    .map(({ key, label, help }) => ({
      kind: 'FIELD',
      where: screen.id,
      name: label,
      text: help,
      target: { ...go(screen.id, undefined, `${label}: ${help}`), cursor: key },
    }));

async function codeTopics(desk: Desk, words: string[], screens: Screen[]): Promise<Topic[]> {
  return (await findCodes(desk, words)).flatMap(
    ({ tableName, kind, code, title, record }): Topic[] => {
      const { id } =
        screens.find(
          (screen) => screen.id === tables.find(({ name }) => name === tableName)?.screenId,
        ) ?? {};
      const owner = record.agency ? `, AGENCY ${record.agency}` : '';
      return id
        ? [
            {
              kind: 'CODE',
              where: code,
              name: title,
              text: kind + owner,
              target: go(id, { record }),
            },
          ]
        : [];
    },
  );
}

/** An exact ID or code comes first, then a screen's own topic, then what has most of the words in its name, and last what only mentions them. */
function rank({ where, name, text, topics = [], isOwn }: Topic, words: string[]): number {
  const countIn = (has: string): number =>
    words.filter((word) => plainName(has).includes(word)).length;
  const isTopic = topics.some((topic) => countIn(topic) === words.length);
  return -(
    100 * Number(words.includes(plainName(where))) +
    (isTopic ? 50 + 30 * Number(isOwn) : 0) +
    10 * countIn(name) +
    countIn(text)
  );
}

/** A plural finds its singular too. */
const wordsIn = (typed: string): string[] =>
  plainName(typed)
    .split(' ')
    .filter(Boolean)
    .map((word) => word.replace(/(?<=^[A-Z]{3,}[^S])S$/, ''));

async function findTopics(desk: Desk, screens: Screen[], words: string[]): Promise<Topic[]> {
  if (words.length === 0) return [];
  const messages = [...messageMeanings()].map(([code, text]): Topic => ({
    kind: 'MESSAGE',
    where: code,
    name: '',
    text,
    target: `${code} ${text}`,
  }));
  const all = [
    ...screenTopics(screens, desk.user.profile?.toLowerCase() ?? FALLBACK_FOLDER),
    ...messages,
    ...(await codeTopics(desk, words, screens)),
    ...screens.flatMap(fieldTopics),
  ];
  return all
    .filter(({ kind, where, name, text, more = '' }) => {
      const searched = plainName(`${kind} ${where} ${name} ${text} ${more}`);
      return words.every((word) => searched.includes(word));
    })
    .map((topic) => ({ topic, rank: rank(topic, words) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MAX_TOPICS)
    .map(({ topic }) => topic);
}

export const helpSearch = listScreen({
  name: 'HELP',
  fields: {
    words: 'text',
    rows: { select: 'text', kind: 'text', where: 'text', name: 'text', text: 'text' },
  },
  search: ({ values: { words } }) => ({
    words:
      words || refuse('TYPE A WORD OR TWO, A CODE OR A MESSAGE NUMBER, AND PRESS ENTER', 'words'),
  }),
  read: async (desk, { words }: { words: string }, page, turn) =>
    pageOf(await findTopics(desk, screensOpenTo(turn), wordsIn(words)), page),
  cells: ({ text }) => ({ text: text.length > 76 ? `${text.slice(0, 73)}...` : text }),
  subject: ({ target }) => target,
  letters: { X: (target) => target },
});
