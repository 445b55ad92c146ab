import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import type { Progress } from './text-file.js';

// An .xlsx file is a zip archive of XML parts.

const MB = 1024 * 1024;

/** A sheet is streamed, but the other parts are held in memory. */
const MOST_BYTES = { sheet: 2048 * MB, other: 100 * MB, betweenTags: MB };

/** An element, when it ends. `text` is what lies directly within it. */
export interface Element {
  name: string;
  parent: string;
  attributes: Record<string, string>;
  text: string;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

export class Workbook {
  private constructor(
    private readonly path: string,
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  static async open(path: string): Promise<Workbook> {
    const entries = new Map<string, Entry>();
    let zip: ZipFile | undefined;
    try {
      zip = await yauzl.openPromise(path, { autoClose: false, lazyEntries: true });
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
      if (!entries.has('xl/workbook.xml')) throw new Error('it has no sheets');
      return new Workbook(path, zip, entries);
    } catch (error) {
      zip?.close();
      throw new Error(
        `${path} is not a whole .xlsx workbook (${(error as Error).message}). Save it again as .xlsx or CSV.`,
        { cause: error },
      );
    }
  }

  close(): void {
    this.zip.close();
  }

  /** The elements of a part, a chunk's worth at a time. A part that is absent has none. */
  async *elements(
    part: string,
    kind: 'sheet' | 'other',
    progress?: Progress,
  ): AsyncGenerator<Element[]> {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) return;
    if (entry.uncompressedSize > MOST_BYTES[kind]) {
      throw new Error(
        `${this.path} unpacks to more than ${MOST_BYTES[kind] / MB} MB. Save it as CSV, or split it.`,
      );
    }
    const [open, ended] = [[] as Element[], [] as Element[]];
    const parser = new SaxesParser();
    parser.on('opentag', (tag) => {
      const attributes = Object.fromEntries(
        Object.entries(tag.attributes).map(([name, value]) => [withoutPrefix(name), value]),
      );
      open.push({
        name: withoutPrefix(tag.name),
        parent: open.at(-1)?.name ?? '',
        attributes,
        text: '',
      });
    });
    const addText = (text: string): void => {
      const element = open.at(-1);
      if (element && ['t', 'v'].includes(element.name)) element.text += text;
    };
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('closetag', () => void ended.push(...open.splice(-1)));
    const decoder = new TextDecoder();
    let [read, readAtLastTag] = [0, 0];
    try {
      for await (const bytes of (await this.zip.openReadStreamPromise(
        entry,
      )) as AsyncIterable<Buffer>) {
        parser.write(decoder.decode(bytes, { stream: true }));
        progress?.((read += bytes.length) / entry.uncompressedSize);
        if (ended.length > 0) readAtLastTag = read;
        if (read - readAtLastTag > MOST_BYTES.betweenTags) throw new Error('a cell is too long');
        yield ended.splice(0);
      }
      parser.close();
    } catch (error) {
      throw new Error(
        `${this.path} is damaged (${(error as Error).message}). Save it again as .xlsx or CSV.`,
        { cause: error },
      );
    }
  }

  async all(part: string): Promise<Element[]> {
    const found: Element[][] = [];
    for await (const elements of this.elements(part, 'other')) found.push(elements);
    return found.flat();
  }
}
