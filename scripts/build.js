// Installs and compiles whatever is missing or stale, so that `npm start` and `npm test` work
// alone on a fresh clone. It runs before any package is installed: use only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const compiler = 'node_modules/typescript/bin/tsc';

/** @type {(path: string) => number} */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @type {(doing: string, command: string, args: string[]) => void} */
function run(doing, command, args) {
  console.error(doing);
  // Standard output belongs to the command that follows, and to `npm pack`.
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const insideInstall = process.env.npm_lifecycle_event === 'prepare';
const lockIsNewer = modifiedAt('package-lock.json') > modifiedAt('node_modules/.package-lock.json');
if (!existsSync(compiler) || (lockIsNewer && !insideInstall)) {
  // `npm install --global <git URL>` leaks its settings into this script; they are undone here.
  const here = ['--global=false', '--location=project', '--prefix=.', '--dry-run=false'];
  run('Installing packages...', 'npm', ['ci', '--include=dev', '--ignore-scripts', ...here]);
}

const sources = readdirSync('src', { recursive: true }).map((path) => `src/${path}`);
const newestSource = Math.max(...['tsconfig.json', ...sources].map(modifiedAt));
if (process.argv.includes('--force') || newestSource > modifiedAt('dist/cli/main.js')) {
  rmSync('dist', { recursive: true, force: true });
  run('Compiling...', process.execPath, [compiler]);
}
