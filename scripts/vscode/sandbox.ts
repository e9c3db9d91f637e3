import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The folders of a VS Code that shares nothing with the user's own. */
export interface Sandbox {
  root: string;
  /** A copy of examples/. */
  workspace: string;
  userData: string;
  extensions: string;
}

const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'security.workspace.trust.startupPrompt': 'never',
  'chat.disableAIFeatures': true,
  'git.enabled': false,
  'files.autoSave': 'off',
};

export async function withSandbox(
  settings: Record<string, unknown>,
  use: (sandbox: Sandbox) => Promise<void>,
): Promise<void> {
  // The name is short because VS Code puts sockets in here, and their paths have a limit.
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'vsc-')));
  const sandbox: Sandbox = {
    root,
    workspace: path.join(root, 'examples'),
    userData: path.join(root, 'data'),
    extensions: path.join(root, 'extensions'),
  };
  try {
    fs.cpSync('examples', sandbox.workspace, { recursive: true });
    const settingsFile = path.join(sandbox.userData, 'User/settings.json');
    fs.mkdirSync(path.dirname(settingsFile), { recursive: true });
    fs.writeFileSync(settingsFile, JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
    await use(sandbox);
  } finally {
    fs.rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}
