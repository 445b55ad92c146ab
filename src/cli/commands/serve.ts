import { themeFor, themeNames } from '../../terminal/themes.js';
import { type Cli, withBooks } from '../books.js';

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
        theme: {
          type: 'string',
          choices: themeNames,
          describe: 'Colours for SSH users who ask for none',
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
          sshPort: options.ssh ?? DEFAULT_SSH_PORT,
          theme: options.theme ?? themeFor(process.env),
          allowsDemoPasswords: options.allowDemoPasswords,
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
