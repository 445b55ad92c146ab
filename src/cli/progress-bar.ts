import { tell } from './output.js';

const WIDTH = 40;
const ERASE_LINE = '\r\x1b[K';

/** Shows how far a job has got, if standard error is a terminal. */
export class ProgressBar {
  private percent = -1;

  show(part: number): void {
    const percent = Math.floor(part * 100);
    if (!process.stderr.isTTY || percent === this.percent) return;
    this.percent = percent;
    process.stderr.write(
      `${ERASE_LINE}[${'#'.repeat(Math.floor(part * WIDTH)).padEnd(WIDTH, '.')}] ${percent}%`,
    );
  }

  /** Writes a line where the bar was. The bar comes back when it next moves. */
  tell(line: string): void {
    this.erase();
    tell(line);
  }

  erase(): void {
    if (this.percent >= 0) process.stderr.write(ERASE_LINE);
    this.percent = -1;
  }
}
