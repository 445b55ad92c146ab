import { themeFor, themeNames } from '../../terminal/themes.js';
import { codePages } from '../../values/ebcdic.js';
import { type Cli, withBooks } from '../books.js';
import { daysOfWeek, timeOfDay } from '../cycle-schedule.js';

const DEFAULT_SSH_PORT = 2222;

const between =
  (flag: string, least: number, most: number, whole = true) =>
  (value: number): number => {
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new Error(`--${flag} must be a number from ${least} to ${most}`);
  };

export const serveCommand = (cli: Cli): Cli =>
  cli.command(
    'serve',
    'Serve the screens to SSH clients and 3270 emulators',
    (args) =>
      args.options({
        host: { type: 'string', default: '127.0.0.1', describe: 'The address to listen on' },
        ssh: {
          type: 'number',
          requiresArg: true,
          coerce: between('ssh', 0, 65535),
          describe: `SSH port (${DEFAULT_SSH_PORT} if no port is given)`,
        },
        tn3270: {
          type: 'number',
          requiresArg: true,
          coerce: between('tn3270', 0, 65535),
          describe: 'TN3270 port',
        },
        'code-page': {
          type: 'string',
          choices: codePages,
          default: codePages[0],
          describe: 'EBCDIC code page for TN3270',
        },
        'tls-cert': {
          type: 'string',
          requiresArg: true,
          implies: ['tls-key', 'tn3270'],
          describe: 'PEM certificate chain for TN3270',
        },
        'tls-key': {
          type: 'string',
          requiresArg: true,
          implies: 'tls-cert',
          describe: 'Its PEM private key',
        },
        'allow-plain-tn3270': {
          type: 'boolean',
          default: false,
          describe: 'Serve TN3270 beyond loopback without TLS',
        },
        theme: {
          type: 'string',
          choices: themeNames,
          describe: 'Colours for SSH users who ask for none',
        },
        'cycle-at': {
          type: 'string',
          requiresArg: true,
          coerce: timeOfDay,
          describe: 'Run the cycle each day at this local time, as HH:MM',
        },
        'cycle-days': {
          type: 'string',
          requiresArg: true,
          implies: 'cycle-at',
          coerce: daysOfWeek,
          describe: 'Only on these days, such as mon-fri',
        },
        'max-connections': {
          type: 'number',
          default: 1000,
          coerce: between('max-connections', 1, 100_000),
        },
        'max-signing-on': {
          type: 'number',
          default: 250,
          coerce: between('max-signing-on', 1, 100_000),
          describe: 'Connections from one address that have not yet signed on',
        },
        'login-timeout': {
          type: 'number',
          default: 60,
          coerce: between('login-timeout', 0.1, 3600, false),
          describe: 'Seconds allowed for signing on',
        },
        'idle-timeout': {
          type: 'number',
          default: 1800,
          coerce: between('idle-timeout', 0.1, 604_800, false),
          describe: 'Seconds without a key before a user is disconnected',
        },
        'allow-demo-passwords': {
          type: 'boolean',
          default: false,
          describe: 'Listen beyond loopback although demo passwords work',
        },
      }),
    async (options) => {
      const { serve } = await import('../server.js');
      await withBooks(options, (books) =>
        serve(books, {
          host: options.host,
          sshPort: options.ssh ?? (options.tn3270 === undefined ? DEFAULT_SSH_PORT : undefined),
          tn3270Port: options.tn3270,
          codePage: options.codePage,
          tls:
            options.tlsCert && options.tlsKey
              ? { certFile: options.tlsCert, keyFile: options.tlsKey }
              : undefined,
          allowsPlainTn3270: options.allowPlainTn3270,
          theme: options.theme ?? themeFor(process.env),
          allowsDemoPasswords: options.allowDemoPasswords,
          schedule:
            options.cycleAt === undefined
              ? undefined
              : { at: options.cycleAt, days: options.cycleDays ?? daysOfWeek('sun-sat') },
          limits: {
            connections: options.maxConnections,
            strangersPerAddress: options.maxSigningOn,
            loginTimeoutMs: options.loginTimeout * 1000,
            idleTimeoutMs: options.idleTimeout * 1000,
          },
        }),
      );
    },
  );
