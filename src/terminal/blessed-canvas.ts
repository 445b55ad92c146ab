import { createRequire } from 'node:module';
import { PassThrough, Writable } from 'node:stream';
import blessed from 'blessed';
import type { Size } from '../forms/display.js';

// The parts of blessed that hold a grid of cells and send only what has changed. Its keyboard,
// widgets, terminal modes and process handlers are all kept out of the way here.

export type Cell = [attribute: number, character: string];

interface Internals {
  lines: (Cell[] & { dirty: boolean })[];
  olines: Cell[][];
  program: { flush(): void };
  draw(firstRow: number, lastRow: number): void;
  destroy(): void;
}

type Listener = (...given: unknown[]) => void;

const PROCESS_EVENTS = ['uncaughtException', 'SIGTERM', 'SIGINT', 'SIGQUIT', 'exit'];

// Blessed misreads newer terminfo files, so it always gets the one that it ships with.
const TERMINFO = createRequire(import.meta.url).resolve('blessed/usr/xterm');

// It hides, saves, restores and shows the cursor around each update, and moves it twice to start a
// row. None of that is needed, and a typed character should cost few bytes.
// eslint-disable-next-line no-control-regex
const CURSOR_HOUSEKEEPING = /\x1b[78]|\x1b\[\?(12|25|12;25)[hl]|\x1b\[\d+;1H(?=\x1b\[\d+;\d+H)/g;

function openScreen(output: Writable): Internals {
  const emitter: NodeJS.EventEmitter = process;
  const before = PROCESS_EVENTS.map((event) => emitter.listeners(event));
  // With TMUX set, blessed would run `tmux -V` for every screen.
  const tmux = process.env.TMUX;
  delete process.env.TMUX;
  try {
    const options = {
      input: new PassThrough(),
      output,
      terminal: 'xterm',
      buffer: true,
      zero: true,
      tput: false,
    };
    const program = blessed.program(options as object);
    const { tput } = blessed as unknown as { tput: (options: object) => Record<string, unknown> };
    sharedTput ??= tput({
      terminal: 'xterm',
      terminfoFile: TERMINFO,
      forceUnicode: true,
      extended: false,
    });
    adopt(program as unknown as Record<string, unknown>, sharedTput);
    return blessed.screen({ program, forceUnicode: true }) as unknown as Internals;
  } finally {
    if (tmux !== undefined) process.env.TMUX = tmux;
    PROCESS_EVENTS.forEach((event, order) => {
      const added = emitter.listeners(event).filter((each) => !before[order]?.includes(each));
      for (const each of added) emitter.removeListener(event, each as Listener);
    });
  }
}

/** Compiling terminfo is most of the cost of a screen, so all screens share one. */
let sharedTput: Record<string, unknown> | undefined;

function adopt(program: Record<string, unknown>, tput: Record<string, unknown>): void {
  // `put` is how blessed sets terminal modes, application keypad among them. It gets one that is mute.
  const put = new Proxy({}, { get: () => () => undefined });
  Object.assign(program, { tput, put, _tputSetup: true });
}

export class Canvas {
  private written = '';
  private readonly screen: Internals;

  constructor(readonly size: Size) {
    const sink = new Writable({
      decodeStrings: false,
      write: (text: string, _, done) => {
        this.written += text;
        done();
      },
    });
    this.screen = openScreen(Object.assign(sink, size));
    this.screen.program.flush();
  }

  /** The terminal has been cleared behind blessed's back. */
  assumeBlank(blank: Cell): void {
    for (const line of this.screen.lines) line.dirty = true;
    for (const line of this.screen.olines) line.forEach((_, column) => (line[column] = [...blank]));
  }

  /** Returns the output that takes the terminal from the last grid to this one. */
  draw(grid: Cell[][]): string {
    this.screen.lines.forEach((line, row) => {
      grid[row]?.forEach((cell, column) => {
        if (line[column] !== cell) line.dirty = true;
        line[column] = cell;
      });
    });
    this.written = '';
    this.screen.draw(0, this.size.rows - 1);
    this.screen.program.flush();
    return this.written.replace(CURSOR_HOUSEKEEPING, '');
  }

  /** The cells that widgets make, once `add` has put them on the screen. Nothing is sent anywhere. */
  compose(add: (screen: blessed.Widgets.Screen) => void): Cell[][] {
    const screen = this.screen as unknown as blessed.Widgets.Screen;
    add(screen);
    screen.render();
    return this.screen.lines;
  }

  destroy(): void {
    this.screen.destroy();
  }
}
