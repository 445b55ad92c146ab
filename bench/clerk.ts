import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import ssh2 from 'ssh2';
import { greenbar } from './command.js';
import { FIRST_VENDOR, VENDORS } from './office.js';

const ANSWER_DEADLINE_MS = 60_000;

/** Gives CLERK1 a key, and returns its private half. */
export async function addKey(folder: string): Promise<string> {
  const pair = ssh2.utils.generateKeyPairSync('ecdsa', { bits: 256 });
  fs.writeFileSync(`${folder}/key.pub`, pair.public);
  await greenbar(folder, ['user', 'add-key', 'CLERK1', `${folder}/key.pub`]);
  return pair.private;
}

/** A clerk at an SSH terminal, in a batch of their own. */
export class Clerk {
  /** Since the last keys were sent. */
  received = '';
  private lines = 0;
  private hear: (() => void) | undefined;
  private channel!: ssh2.ClientChannel;
  private readonly client = new ssh2.Client().on('error', () => undefined);

  constructor(
    private readonly number: number,
    private readonly index: string,
  ) {}

  async signOn(port: number, privateKey: string): Promise<this> {
    const sock = net.connect({ port, host: '127.0.0.1', noDelay: true });
    await once(this.client.connect({ sock, username: 'clerk1', privateKey }), 'ready');
    this.channel = await new Promise((resolve, reject) =>
      this.client.shell((error, channel) => (error ? reject(error) : resolve(channel))),
    );
    this.channel.on('data', (bytes: Buffer) => {
      this.received += bytes.toString();
      this.hear?.();
    });
    await this.send(`\x1b[H50\r173\t4${String(this.number).padStart(3, '0')}\r`, /TRANS-CODE/);
    return this;
  }

  /** Sends keys, and gives the milliseconds until the answer. */
  send(keys: string, answer: RegExp): Promise<number> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`No answer but ${JSON.stringify(this.received)}`)),
        ANSWER_DEADLINE_MS,
      );
      this.received = '';
      this.hear = () => {
        if (!answer.test(this.received)) return;
        clearTimeout(timer);
        this.hear = undefined;
        resolve(performance.now() - began);
      };
      const began = performance.now();
      this.channel.write(keys);
    });
  }

  /** The vendor's suffix is the last thing typed, and the cursor then skips to the name. */
  typeLine(): Promise<number> {
    const docNo = `K${String(this.number).padStart(3, '0')}${String(++this.lines).padStart(4, '0')}`;
    const vendorNo = FIRST_VENDOR + ((this.number * 97 + this.lines) % VENDORS);
    const today = new Date()
      .toLocaleDateString('en-US', { month: '2-digit', day: '2-digit', year: '2-digit' })
      .replaceAll('/', '');
    return this.send(
      `${today}\t\t173${docNo}01703\t\t\t1000\t\t${this.index}850103710\t\t\t\t12.34\t\t${docNo}\t\t${vendorNo}00`,
      new RegExp(String(vendorNo)),
    );
  }

  /** A saved line leaves the cursor in the first field of a fresh screen. A refusal would ring the bell. */
  async save(): Promise<number> {
    // eslint-disable-next-line no-control-regex
    const took = await this.send('\r', /\x1b\[5;14H$|\x07/);
    if (this.received.includes('\x07'))
      throw new Error(`Refused: ${JSON.stringify(this.received)}`);
    return took;
  }

  leave(): void {
    this.client.destroy();
  }
}
