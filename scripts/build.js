// Installs and compiles whatever is missing or stale, so that `npm start` and `npm test` work
// alone on a fresh clone. It runs before any package is installed: use only Node's own modules.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, readdirSync, rmSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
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

// `npm install --global <git URL>` leaks its settings into this script; they are undone here.
const here = ['--global=false', '--location=project', '--prefix=.', '--dry-run=false'];
const insideInstall = process.env.npm_lifecycle_event === 'prepare';
const lockIsNewer = modifiedAt('package-lock.json') > modifiedAt('node_modules/.package-lock.json');
const isGitClone = /_cacache.tmp.git-clone/.test(process.cwd());

/** To install a git URL globally, npm links this folder into place while it is still unpacking packages there. */
async function untilUnpacked() {
  const count = () =>
    existsSync('node_modules') ? readdirSync('node_modules', { recursive: true }).length : 0;
  for (let before = -1, now = count(); now !== before; [before, now] = [now, count()])
    await sleep(2500);
}

if (!existsSync(compiler) || (lockIsNewer && !insideInstall)) {
  if (isGitClone) await untilUnpacked();
  run('Installing packages...', 'npm', ['ci', '--include=dev', '--ignore-scripts', ...here]);
}

const sources = readdirSync('src', { recursive: true }).map((path) => `src/${path}`);
const newestSource = Math.max(...['tsconfig.json', ...sources].map(modifiedAt));
if (process.argv.includes('--force') || newestSource > modifiedAt('dist/cli/main.js')) {
  rmSync('dist', { recursive: true, force: true });
  run('Compiling...', process.execPath, [compiler]);
}

// To prepare `npm install --global <git URL>`, npm runs a second global install, which wipes out the
// packages that the first has just unpacked. This, the last step before packing, puts them back.
const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
const isPackingClone = isGitClone && !process.env._PACOTE_NO_PREPARE_;
if (isGlobal === 'true' && isPackingClone) {
  const installed = `${prefix}/lib/node_modules/greenbar`;
  run('Dropping build tools...', 'npm', ['prune', '--omit=dev', '--ignore-scripts', ...here]);
  if (lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) rmSync(installed);
  cpSync('node_modules', `${installed}/node_modules`, { recursive: true, verbatimSymlinks: true });
}
