import ssh2, { type AuthContext, type Connection, type ServerChannel, type Session } from 'ssh2';
import type { Conversation, Size } from '../forms/display.js';
import { gatherWrites } from '../values/gathered-writes.js';
import type { Call } from './call.js';
import { fingerprintOf, parseKey } from './ssh-keys.js';
import { TextTerminal } from './text-terminal.js';
import { themeFor, type ThemeName, themes } from './themes.js';

export interface SshOptions {
  hostKey: string;
  theme: ThemeName;
  /** These give the user's ID, as it is on file, if they may come in. */
  checkPassword(call: Call, name: string, password: string): Promise<string | undefined>;
  checkKey(
    call: Call,
    name: string,
    fingerprint: string,
    proved: boolean,
  ): Promise<string | undefined>;
  converse(call: Call, userId: string): Promise<Conversation>;
}

const METHODS: ('publickey' | 'password')[] = ['publickey', 'password'];
const MOST_WRONG_PASSWORDS = 3;
// An agent may offer many keys before the right one.
const MOST_ATTEMPTS = 30;

/** A client first offers a key unsigned, to ask whether it would do, and then signs with it. */
async function authenticate(
  call: Call,
  attempt: AuthContext,
  options: SshOptions,
): Promise<string | undefined> {
  if (attempt.method === 'password')
    return options.checkPassword(call, attempt.username, attempt.password);
  if (attempt.method !== 'publickey') return undefined;
  const key = parseKey(attempt.key.data);
  if (!key) return undefined;
  const { signature, blob, hashAlgo } = attempt;
  if (signature && (!blob || key.verify(blob, signature, hashAlgo) !== true)) return undefined;
  return options.checkKey(
    call,
    attempt.username,
    fingerprintOf(attempt.key.data),
    signature !== undefined,
  );
}

function admit(call: Call, client: Connection, options: SshOptions): void {
  let [attempts, wrongPasswords] = [0, 0];
  client.on(
    'authentication',
    call.guard(async (attempt: AuthContext) => {
      const userId = await authenticate(call, attempt, options);
      if (call.hasEnded) return;
      if (userId !== undefined) {
        const isOnlyAnOffer = attempt.method === 'publickey' && !attempt.signature;
        if (!isOnlyAnOffer) call.active(userId);
        return attempt.accept();
      }
      // The name is left out of the log: people type their passwords there.
      if (attempt.method === 'password')
        call.log.warn({ attempt: ++wrongPasswords }, 'wrong user or password');
      attempt.reject(METHODS);
      if (++attempts >= MOST_ATTEMPTS || wrongPasswords >= MOST_WRONG_PASSWORDS)
        call.end('too many failed attempts');
    }),
  );
}

async function runTerminal(
  call: Call,
  channel: ServerChannel,
  options: SshOptions,
  open: (conversation: Conversation) => TextTerminal,
): Promise<void> {
  channel
    .on('error', () => call.end('channel failed'))
    .on('close', () => call.end('channel closed'));
  const conversation = await options.converse(call, call.userId);
  if (call.hasEnded) return;
  gatherWrites(call.socket);
  const terminal = open(conversation);
  const goodbye = terminal.ended.then(() => {
    if (channel.writable) channel.exit(0);
    channel.end();
  });
  call.leave = async (reason) => {
    await terminal.hangUp(`Greenbar has disconnected: ${reason}. Sign on again to carry on.`);
    await goodbye;
  };
  channel.on(
    'end',
    call.guard(() => terminal.drain()),
  );
  channel.on(
    'data',
    call.guard((bytes: Buffer) => {
      call.active();
      terminal.receive(bytes);
    }),
  );
  await goodbye;
  call.end('user left');
}

/** A request with no listener is refused by ssh2: so are exec, sftp, agents, X11 and forwarding. */
function serveSession(call: Call, session: Session, options: SshOptions): void {
  const environment: Record<string, string> = {};
  let size: Size | undefined;
  let terminal: TextTerminal | undefined;
  let hasShell = false;
  // `accept` is absent when the client wants no reply.
  type Accept = (() => void) | undefined;
  const resize = call.guard(
    (accept: Accept, _: unknown, { cols, rows }: { cols: number; rows: number }) => {
      accept?.();
      size = { columns: cols, rows };
      terminal?.resize(size);
    },
  );
  session.on('error', () => call.end('session failed'));
  session.on('pty', resize).on('window-change', resize);
  session.on('env', (accept: Accept, _, { key, val }) => {
    if (key === 'NO_COLOR' || key === 'GREENBAR_THEME') environment[key] = val;
    accept?.();
  });
  session.on(
    'shell',
    call.guard(async (accept: () => ServerChannel, reject: Accept) => {
      if (hasShell) return reject?.();
      hasShell = true;
      const channel = accept();
      if (!size) {
        channel
          .on('error', () => undefined)
          .stderr.write('Greenbar needs a terminal. Connect with: ssh -t\r\n');
        channel.exit(1);
        channel.end();
        // The client leaves by itself; a disconnect now could overtake the exit status.
        call.leave = () => Promise.resolve();
        return call.end('no terminal');
      }
      const theme = themes[themeFor(environment, options.theme)];
      await runTerminal(call, channel, options, (conversation) => {
        return (terminal = new TextTerminal(
          conversation,
          channel,
          size ?? { columns: 0, rows: 0 },
          theme,
        ));
      });
    }),
  );
}

/** Answers one call. The SSH login is the sign-on, and the only service is the screens. */
export function answerSsh(call: Call, options: SshOptions): void {
  const server = new ssh2.Server({ hostKeys: [options.hostKey], ident: 'Greenbar' }, (client) => {
    let hasSession = false;
    client.on('error', (error) => call.cut(error.message));
    client.on('close', () => call.end('connection closed'));
    call.leave = () => Promise.resolve(void client.end());
    // A key exchange is the one request that ssh2 lets a server make and every client answers.
    call.probe = (answered) => client.rekey(answered);
    admit(call, client, options);
    client.on(
      'session',
      call.guard((accept: () => Session, reject: () => void) => {
        if (hasSession) return reject();
        hasSession = true;
        serveSession(call, accept(), options);
      }),
    );
  });
  server.on('error', (error: Error) => call.cut(error.message));
  server.injectSocket(call.socket);
  call.meter(call.socket);
}
