import type { Conversation, Size } from '../forms/display.js';
import { TextTerminal } from './text-terminal.js';
import type { Theme } from './themes.js';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Runs a conversation on this process's own terminal, and restores it however that ends. */
export async function runLocally(conversation: Conversation, theme: Theme): Promise<void> {
  const { stdin, stdout } = process;
  const size = (): Size => ({ columns: stdout.columns, rows: stdout.rows });
  stdin.setRawMode(true);
  const terminal = new TextTerminal(conversation, stdout, size(), theme);
  const hangUp = (): void => void terminal.hangUp();
  let crash: Error | undefined;
  const onCrash = (error: Error): void => {
    crash ??= error;
    hangUp();
  };
  const onData = (bytes: Buffer): void => terminal.receive(bytes);

  // These stay on afterwards: a closing window sends several, and the database has yet to close.
  for (const signal of SIGNALS) process.on(signal, hangUp);
  stdout.on('error', hangUp).on('resize', () => terminal.resize(size()));
  stdin.on('error', hangUp).on('end', hangUp).on('data', onData);
  process.on('uncaughtException', onCrash);
  await terminal.ended;
  process.off('uncaughtException', onCrash);
  stdin.off('data', onData).setRawMode(false).pause();
  if (crash) throw crash;
}
