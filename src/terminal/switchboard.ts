import { once } from 'node:events';
import net from 'node:net';
import type { Logger } from 'pino';
import { Call, type Limits } from './call.js';

const KEEP_ALIVE_MS = 30_000;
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

  /** Whoever is signed on, once for each terminal. */
  get userIds(): string[] {
    return [...this.calls].flatMap((call) => (call.hasEnded ? [] : call.userId || []));
  }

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
