import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** code-server's entry script, and the version of Node that it insists on. */
export interface CodeServerInstallation {
  node: string;
  entry: string;
}

const PACKAGE_FOLDER = path.join(__dirname, 'code-server-package');
/** code-server refuses any other major version, and its native parts are compiled against this. */
const NODE_PACKAGE = 'nodejs=24';

/**
 * Installs code-server from npm and its Node from conda-forge, once for all checkouts. Needs Linux,
 * micromamba, g++, make and python3.
 */
export function installCodeServer(): CodeServerInstallation {
  const lockFile = fs.readFileSync(path.join(PACKAGE_FOLDER, 'package-lock.json'));
  const hash = createHash('sha256').update(lockFile).update(NODE_PACKAGE);
  const version = hash.digest('hex').slice(0, 12);
  const folder = path.join(cacheFolder(), `code-server-${version}`);
  if (!fs.existsSync(folder)) {
    console.log(`Installing code-server in ${folder}`);
    installAtomically(folder);
  }
  return {
    node: path.join(nodeFolder(folder), 'bin/node'),
    entry: path.join(folder, 'node_modules/code-server/out/node/entry.js'),
  };
}

/** Where the editors for tests are kept. */
export function cacheFolder(): string {
  const userCache = process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');
  return path.resolve(process.env.FMCALC_EDITOR_CACHE || path.join(userCache, 'fmcalc'));
}

/** Neither an interrupted install nor a second one at the same time leaves half a folder. */
function installAtomically(folder: string): void {
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const draft = fs.mkdtempSync(`${folder}-draft-`);
  try {
    installInto(draft);
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}

function installInto(folder: string): void {
  installNode(nodeFolder(folder));
  fs.cpSync(PACKAGE_FOLDER, folder, { recursive: true });
  // code-server's own install script refuses our version of Node, so its steps are done here.
  npm(folder, ['ci', '--ignore-scripts']);

  const workbench = path.join(folder, 'node_modules/code-server/lib/vscode');
  // Not `npm ci`: the workbench's lock file is out of step with its manifest.
  npm(workbench, ['install', '--omit=dev', '--ignore-scripts', '--legacy-peer-deps']);
  npm(workbench, ['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], {
    PATH: `${path.join(nodeFolder(folder), 'bin')}${path.delimiter}${process.env.PATH}`,
    npm_config_nodedir: nodeFolder(folder),
    // conda-forge keeps libuv's headers beside Node's, not among them.
    CPLUS_INCLUDE_PATH: path.join(nodeFolder(folder), 'include'),
  });
}

function installNode(folder: string): void {
  const source = ['--override-channels', '--channel', 'conda-forge', NODE_PACKAGE];
  const args = ['create', '--yes', '--quiet', '--prefix', folder, ...source];
  const { error, status } = spawnSync('micromamba', args, { stdio: 'inherit' });
  if (error) throw new Error('Install micromamba: it fetches the Node that code-server runs on.');
  if (status !== 0) throw new Error(`micromamba could not install ${NODE_PACKAGE}.`);
}

function nodeFolder(folder: string): string {
  return path.join(folder, 'node');
}

function npm(cwd: string, args: string[], env: NodeJS.ProcessEnv = {}): void {
  execFileSync('npm', [...args, '--loglevel=error'], {
    cwd,
    env: { ...process.env, ...env },
    stdio: 'inherit',
  });
}
