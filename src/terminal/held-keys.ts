import type { Key } from './key-decoder.js';

// Longer than the gap between the repeats of a held key, and shorter than that between two presses.
const REPEAT_GAP_MS = 120;

/**
 * Drops the repeats of a held-down attention key. The first repeat looks just like a second press,
 * which may be consent to a warning, so it waits a moment to see whether more follow.
 */
export class HeldKeyFilter {
  private previous: string | undefined;
  private waiting: Key | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly pass: (key: Key) => void) {}

  take(key: Key): void {
    const name = key.kind === 'attention' ? key.name : undefined;
    if (name === undefined || name !== this.previous) {
      this.flush();
      this.previous = name;
      this.pass(key);
      return;
    }
    this.waiting = this.timer ? undefined : key;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), REPEAT_GAP_MS);
  }

  /** Forgets a press that is waiting, as type-ahead is forgotten. Says whether there was one. */
  discard(): boolean {
    const hadOne = this.waiting !== undefined;
    this.waiting = undefined;
    return hadOne;
  }

  flush(): void {
    const { waiting } = this;
    clearTimeout(this.timer);
    this.timer = this.waiting = undefined;
    if (waiting) this.pass(waiting);
  }
}
