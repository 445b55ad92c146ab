import {
  type AttentionKey,
  attentionKey,
  covers,
  type Conversation,
  type Display,
  type InputSpan,
  inputsOf,
  LINK,
  type Position,
  rowsOf,
} from '../forms/display.js';
import { SourceError, sourceLines, type Word, wordsOf } from '../values/words.js';
import { oneSpaced, printable, upperCase } from '../values/text.js';

const USAGE = {
  goto: { least: 1, most: 1, form: 'goto SCREEN' },
  type: { least: 2, most: Infinity, form: 'type "LABEL" VALUE...' },
  select: { least: 2, most: Infinity, form: 'select "TEXT ON THE ROW" VALUE...' },
  at: { least: 2, most: Infinity, form: 'at ROW COLUMN [VALUE...]' },
  press: { least: 1, most: 1, form: 'press ENTER, PF1-PF24, CLEAR, PA1 or PA2' },
  expect: { least: 1, most: 1, form: 'expect "TEXT"' },
  show: { least: 0, most: 0, form: 'show' },
};

export interface Command {
  verb: keyof typeof USAGE;
  place: Word;
  words: Word[];
}

/** The whole script is checked before any of it runs, so that a slip cannot leave half a batch. */
export function parseScript(file: string, text: string): Command[] {
  return sourceLines(file, text).flatMap((line) => {
    const [place, ...words] = wordsOf(line);
    if (!place) return [];
    const verb = place.text.toLowerCase() as Command['verb'];
    if (!Object.hasOwn(USAGE, verb)) {
      throw new SourceError(
        place,
        `${printable(place.text)} is not one of ${Object.keys(USAGE).join(', ')}`,
      );
    }
    const { least, most, form } = USAGE[verb];
    const isBadKey = verb === 'press' && !attentionKey(words[0]?.text.toUpperCase() ?? '');
    const isBadPlace =
      verb === 'at' && !words.slice(0, 2).every(({ text }) => /^\d\d?$/.test(text));
    if (words.length < least || words.length > most || isBadKey || isBadPlace)
      throw new SourceError(place, `write: ${form}`);
    return [{ verb, place, words }];
  });
}

/** A script that stopped, with the screen as it then was. */
export class ScriptFailure extends SourceError {
  constructor(
    place: Word,
    message: string,
    readonly screen: string[],
  ) {
    super(place, `line ${place.line}: ${message}`);
  }
}

const plain = (text: string): string => upperCase(oneSpaced(text));

/** The place of the field that a label means, or -1. A whole label is preferred, then whole words of one, then any part. */
export function labelled(inputs: InputSpan[], text: string): number {
  const wanted = plain(text).replace(/\s*:$/, '');
  const spaced = (words: string): string => ` ${words.replace(/[^A-Z0-9]+/g, ' ').trim()} `;
  const tests = [
    (has: string) => has === wanted,
    (has: string) => spaced(has).includes(spaced(wanted)),
    (has: string) => wanted !== '' && has.includes(wanted),
  ];
  const places = tests.map((test) =>
    inputs.findIndex(
      ({ input: { label, also = label } }) => test(plain(label)) || test(plain(also)),
    ),
  );
  return places.find((at) => at >= 0) ?? -1;
}

class Driver {
  private display: Display | null;
  private typed: Record<string, string> = {};
  private cursor: Position | undefined;

  constructor(
    private readonly conversation: Conversation,
    private readonly print: (rows: string[]) => void,
  ) {
    this.display = conversation.display;
  }

  async run({ verb, place, words }: Command): Promise<void> {
    if (!this.display) this.fail(place, 'the user has signed off');
    const [subject = place, ...values] = words;
    const inputs = inputsOf(this.display);
    switch (verb) {
      case 'goto':
        this.fill(
          inputs.filter(({ input }) => input.key === LINK),
          [subject],
        );
        return this.press('ENTER');
      case 'type':
        return this.fill(inputs.slice(this.labelled(inputs, subject)), values);
      case 'select':
        return this.fill(inputs.slice(this.onRowWith(inputs, subject)), values);
      case 'at': {
        const [column, ...typed] = values;
        const cell = { row: Number(subject.text) - 1, column: Number(column?.text) - 1 };
        const first = inputs.findIndex((span) => covers(span, cell));
        if (first < 0 && typed.length > 0)
          this.fail(subject, 'there is no input field at that row and column');
        this.cursor = cell;
        return this.fill(inputs.slice(first), typed);
      }
      case 'press':
        return this.press(attentionKey(subject.text.toUpperCase()) ?? 'ENTER');
      case 'expect':
        if (plain(this.rows.join(' ')).includes(plain(subject.text))) return;
        return this.fail(
          place,
          `expected "${printable(subject.text)}", which is not on the screen`,
        );
      case 'show':
        return this.print(this.rows);
    }
  }

  private get rows(): string[] {
    return rowsOf(
      (this.display?.spans ?? []).map((span) => {
        const typed = span.input && this.typed[span.input.key];
        return typed === undefined
          ? span
          : { ...span, text: printable(typed).padEnd(span.text.length) };
      }),
    );
  }

  private labelled(inputs: InputSpan[], label: Word): number {
    const found = labelled(inputs, label.text);
    const labels = [...new Set(inputs.map(({ input }) => input.label))].join(', ');
    return found >= 0
      ? found
      : this.fail(
          label,
          `no input field is labelled "${printable(label.text)}"; there are: ${labels}`,
        );
  }

  private onRowWith(inputs: InputSpan[], text: Word): number {
    const rows = this.rows.map(plain);
    const matches = ({ row, input }: InputSpan): boolean =>
      input.key !== LINK && Boolean(rows[row]?.includes(plain(text.text)));
    // A list's row comes before a search field that happens to show the same words.
    const found = [(span: InputSpan) => matches(span) && span.input.key.includes('.'), matches]
      .map((test) => inputs.findIndex(test))
      .find((at) => at >= 0);
    return found ?? this.fail(text, `no row with an input field shows "${printable(text.text)}"`);
  }

  private fill(fields: InputSpan[], values: Word[]): void {
    values.forEach((value, order) => {
      const field = fields[order];
      if (!field) this.fail(value, 'there is no input field left for this value');
      const text = value.text.normalize('NFC');
      if (text.length > field.text.length) {
        this.fail(
          value,
          `${field.input.label} holds ${field.text.length} characters, and this has ${text.length}`,
        );
      }
      this.typed[field.input.key] = field.input.mixedCase ? text : upperCase(text);
      this.cursor = field;
    });
  }

  private async press(key: AttentionKey): Promise<void> {
    const submission = { key, fields: this.typed, cursor: this.cursor };
    this.typed = {};
    this.cursor = undefined;
    this.display = await this.conversation.submit(submission);
  }

  private fail(place: Word, message: string): never {
    throw new ScriptFailure(place, message, this.rows);
  }
}

export async function runScript(
  commands: Command[],
  conversation: Conversation,
  print: (rows: string[]) => void,
): Promise<void> {
  const driver = new Driver(conversation, print);
  for (const command of commands) await driver.run(command);
}
