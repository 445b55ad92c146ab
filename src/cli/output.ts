import { once } from 'node:events';

/** Writes a result, waiting for a slow reader rather than piling text up. */
export async function print(text: string | Buffer): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** For progress and errors. */
export const tell = (line: string): void => void process.stderr.write(`${line}\n`);

export const stackOf = (error: unknown): string =>
  error instanceof Error ? (error.stack ?? error.message) : String(error);
