// Installs and compiles whatever is missing or stale, so that `npm start` and `npm test` work
// alone on a fresh clone. It runs before any package is installed: use only Node's own modules.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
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

function build() {
  const insideInstall = process.env.npm_lifecycle_event === 'prepare';
  const lockIsNewer =
    modifiedAt('package-lock.json') > modifiedAt('node_modules/.package-lock.json');
  if (!existsSync(compiler) || (lockIsNewer && !insideInstall))
    run('Installing packages...', 'npm', ['ci', '--include=dev', '--ignore-scripts', ...here]);

  const sources = readdirSync('src', { recursive: true }).map((path) => `src/${path}`);
  const newestSource = Math.max(...['tsconfig.json', ...sources].map(modifiedAt));
  if (process.argv.includes('--force') || newestSource > modifiedAt('dist/cli/main.js')) {
    rmSync('dist', { recursive: true, force: true });
    // `npm run typecheck` checks the types, which takes three times as long as compiling.
    run('Compiling...', process.execPath, [compiler, '--noCheck']);
  }
}

/**
 * To prepare `npm install --global <git URL>`, npm runs a second global install. That one wipes out
 * the packages which the first has unpacked, and links this clone in their place while the first is
 * still writing. So the build is done in a folder that neither knows, and the packages are put back.
 * @type {(installed: string) => void}
 */
function buildApart(installed) {
  const clone = process.cwd();
  const apart = mkdtempSync(`${tmpdir()}/greenbar-build-`);
  process.on('exit', () => rmSync(apart, { recursive: true, force: true }));
  const copy = { recursive: true, verbatimSymlinks: true };
  for (const name of ['package.json', 'package-lock.json', 'tsconfig.json', 'src'])
    cpSync(name, `${apart}/${name}`, copy);
  process.chdir(apart);
  build();
  run('Dropping build tools...', 'npm', ['prune', '--omit=dev', '--ignore-scripts', ...here]);
  cpSync('dist', `${clone}/dist`, copy);
  if (lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) rmSync(installed);
  cpSync('node_modules', `${installed}/node_modules`, copy);
}

const { npm_config_global: isGlobal, npm_config_global_prefix: prefix } = process.env;
const isSecondInstall = Boolean(process.env._PACOTE_NO_PREPARE_);
if (isGlobal !== 'true' || !/_cacache.tmp.git-clone/.test(process.cwd())) build();
else if (!isSecondInstall) buildApart(`${prefix}/lib/node_modules/greenbar`);
