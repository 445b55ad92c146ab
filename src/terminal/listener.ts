import { once } from 'node:events';
import net from 'node:net';
import type { Logger } from 'pino';

// What every network protocol shares: limits, deadlines, isolation and an orderly stop.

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
const KEEP_ALIVE_MS = 30_000;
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

const PROBE_AFTER_SILENCE_MS = 1000;
const PROBE_WAIT_MS = 1500;
const MOST_PROBES = 3;

/** All the calls of one server process, on however many ports. */
export class Switchboard {
  private readonly calls = new Set<Call>();
  private readonly servers: net.Server[] = [];
  private callsSoFar = 0;

  constructor(
    private readonly limits: Limits,
    private readonly log: Logger,
  ) {}

  /** Returns the port, which the system picks if asked for 0. */
  async listen(
    protocol: string,
    host: string,
    port: number,
    answer: (call: Call) => unknown,
  ): Promise<number> {
    const server = net.createServer(
      { noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS },
      (socket) => {
        const log = this.log.child({
          protocol,
          call: ++this.callsSoFar,
          address: socket.remoteAddress,
        });
        const refusal = this.refusal(socket.remoteAddress);
        if (refusal) {
          log.warn({ reason: refusal }, 'refused');
          socket.on('error', () => undefined).destroy();
          return;
        }
        const call = new Call(socket, log, this.limits);
        this.calls.add(call);
        void call.finished.then(() => this.calls.delete(call));
        log.info('connected');
        call.guard(answer)(call);
      },
    );
    await once(server.listen({ port, host, backlog: 2048 }), 'listening');
    server.on('error', (error) =>
      this.log.error({ protocol, error: error.message }, 'accept failed'),
    );
    this.servers.push(server);
    return (server.address() as net.AddressInfo).port;
  }

  /**
   * A line that drops in the network leaves its call open here, holding the typing that the user
   * has come back for. So at sign-on their quiet calls are tested, and the dead ones are ended.
   */
  async endDeadCalls(userId: string, newest: Call): Promise<void> {
    const theirs = [...this.calls].filter((call) => call.userId === userId && call !== newest);
    const quiet = theirs.filter(
      (call) => call.hasEnded || Date.now() - call.lastActiveAt > PROBE_AFTER_SILENCE_MS,
    );
    const latest = quiet.sort((a, b) => b.lastActiveAt - a.lastActiveAt).slice(0, MOST_PROBES);
    await Promise.all(
      latest.map(async (call) => {
        const isAlive = !call.hasEnded && (await answersProbe(call));
        if (isAlive) return;
        call.cut('line is dead');
        await call.finished;
      }),
    );
  }

  /** Takes no more calls, and waits while each finishes its key and keeps its place. */
  async close(): Promise<void> {
    for (const server of this.servers) server.close();
    for (const call of this.calls) call.end('server is stopping');
    await Promise.all([...this.calls].map((call) => call.finished));
  }

  private refusal(address?: string): string | undefined {
    const live = [...this.calls].filter((call) => !call.hasEnded);
    if (live.length >= this.limits.connections) return 'too many connections';
    const strangers = live.filter((call) => call.address === address && call.userId === '');
    return strangers.length >= this.limits.strangersPerAddress
      ? 'too many sign-ons from this address'
      : undefined;
  }
}

function answersProbe(call: Call): Promise<boolean> {
  return new Promise((resolve) => {
    if (!call.probe) return resolve(true);
    const timer = setTimeout(() => resolve(false), PROBE_WAIT_MS);
    call.guard(call.probe)(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}
