import { once } from 'node:events';
import type net from 'node:net';
import type { Logger } from 'pino';

export interface Limits {
  connections: number;
  /** Connections from one address that have not yet signed on. */
  strangersPerAddress: number;
  loginTimeoutMs: number;
  idleTimeoutMs: number;
}

// No keyboard comes near this, and decoding it takes a few percent of a core.
const FLOOD_BYTES_PER_SECOND = 96 * 1024;
// Twenty times the largest screen: only a peer that has stopped reading gets here.
const STALLED_BYTES = 256 * 1024;
const CLOSE_GRACE_MS = 1000;

/** One client's connection, from accept to close. */
export class Call {
  readonly address: string;
  userId = '';
  lastActiveAt = Date.now();
  /** Set by the protocol: finishes the key in hand, parks the session and says goodbye. */
  leave: (reason: string) => Promise<void> = () => Promise.resolve();
  /** Set by the protocol: asks the client for a sign of life, and calls back if one comes. */
  probe: ((answered: () => void) => void) | undefined;
  readonly finished: Promise<void>;
  private finish!: () => void;
  private isEnding = false;
  private deadline: NodeJS.Timeout;

  constructor(
    readonly socket: net.Socket,
    readonly log: Logger,
    private readonly limits: Limits,
  ) {
    this.address = socket.remoteAddress ?? '';
    this.finished = new Promise((resolve) => (this.finish = resolve));
    this.deadline = setTimeout(() => this.end('no sign-on in time'), limits.loginTimeoutMs);
    socket
      .on('error', (error) => this.end(error.message))
      .on('close', () => this.end('connection closed'));
  }

  /** Counts the bytes on a stream of this call. Call it once the protocol is reading the stream. */
  meter(stream: net.Socket): void {
    let [second, bytes] = [0, 0];
    stream.on('data', (chunk: Buffer) => {
      const now = Math.floor(Date.now() / 1000);
      [second, bytes] = [now, chunk.length + (now === second ? bytes : 0)];
      if (bytes > FLOOD_BYTES_PER_SECOND) this.cut('flood of input');
      else if (stream.writableLength > STALLED_BYTES) this.cut('client has stopped reading');
    });
  }

  /** Notes who is signed on, and that they have just done something. */
  active(userId = this.userId): void {
    if (this.isEnding || (userId === '' && this.userId === '')) return;
    if (userId !== this.userId)
      this.log.info({ userId: userId || this.userId }, userId ? 'signed on' : 'signed off');
    this.userId = userId;
    this.lastActiveAt = Date.now();
    clearTimeout(this.deadline);
    this.deadline = userId
      ? setTimeout(() => this.end('idle too long'), this.limits.idleTimeoutMs)
      : setTimeout(() => this.end('no sign-on in time'), this.limits.loginTimeoutMs);
  }

  /** Wraps an event handler so that a fault in it ends this call and no other. */
  guard<Given extends unknown[]>(work: (...given: Given) => unknown): (...given: Given) => void {
    const fail = (error: unknown): void => {
      this.log.error(
        { error: error instanceof Error ? error.stack : String(error) },
        'connection failed',
      );
      this.end('internal error');
    };
    return (...given) => {
      try {
        Promise.resolve(work(...given)).catch(fail);
      } catch (error) {
        fail(error);
      }
    };
  }

  cut(reason: string): void {
    this.end(reason);
    this.socket.destroy();
  }

  end(reason: string): void {
    if (this.isEnding) return;
    this.isEnding = true;
    clearTimeout(this.deadline);
    this.log.info({ userId: this.userId, reason }, 'disconnected');
    void this.leave(reason)
      .catch((error: Error) => this.log.error({ error: error.message }, 'session not kept'))
      .then(async () => {
        // The goodbye gets a moment to reach the client, which then usually closes first.
        const signal = AbortSignal.timeout(CLOSE_GRACE_MS);
        if (!this.socket.destroyed)
          await once(this.socket, 'close', { signal }).catch(() => undefined);
        this.socket.destroy();
        this.finish();
      });
  }

  get hasEnded(): boolean {
    return this.isEnding;
  }
}
