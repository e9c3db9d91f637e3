/**
 * FileMaker keeps copied custom functions on the clipboard in a format of its own, which VS Code
 * cannot reach, so a program of the system does it. The XML only ever travels by standard input
 * and output, encoded, so nothing in it can be taken for a command.
 */
import { execFile } from 'node:child_process';
import path from 'node:path';

export interface NativeClipboard {
  write(xml: string): Promise<void>;
  /** Undefined when the clipboard holds no custom functions. */
  read(): Promise<string | undefined>;
}

/** A program and its first arguments. */
export type Program = [file: string, ...args: string[]];

const TIMEOUT_MILLISECONDS = 30_000;
const MAX_OUTPUT_BYTES = 256 * 1024 * 1024;
const LENGTH_BYTES = 4;

/** Full paths, since Windows would look for a bare name in the current folder first. */
export function nativeClipboardFor(platform: NodeJS.Platform): NativeClipboard | undefined {
  if (platform === 'darwin') return macClipboard(['/usr/bin/osascript']);
  if (platform !== 'win32') return undefined;
  const root = process.env.SystemRoot ?? 'C:\\Windows';
  return windowsClipboard([
    path.win32.join(root, 'System32/WindowsPowerShell/v1.0/powershell.exe'),
  ]);
}

/** On macOS the entry has the class XMFN and holds UTF-8, which AppleScript spells in hex. */
export function macClipboard(osascript: Program): NativeClipboard {
  return {
    async write(xml) {
      const hex = Buffer.from(xml).toString('hex').toUpperCase();
      await run(osascript, ['-'], `set the clipboard to «data XMFN${hex}»\n`);
    },
    async read() {
      const script = 'try\nreturn the clipboard as «class XMFN»\nend try\n';
      const hex = /data XMFN([\dA-F]+)/i.exec(await run(osascript, ['-'], script))?.[1];
      return hex && Buffer.from(hex, 'hex').toString();
    },
  };
}

/** On Windows the format is Mac-XMFN: a little-endian length, then UTF-8. */
export function windowsClipboard(powershell: Program): NativeClipboard {
  function runScript(statements: string[], input: string): Promise<string> {
    const script = [
      "$ErrorActionPreference = 'Stop'",
      'Add-Type -AssemblyName System.Windows.Forms',
      ...statements,
    ].join('; ');
    return run(powershell, ['-NoProfile', '-NonInteractive', '-STA', '-Command', script], input);
  }

  return {
    async write(xml) {
      const text = Buffer.from(xml);
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUInt32LE(text.length);
      await runScript(
        [
          '$bytes = [Convert]::FromBase64String([Console]::In.ReadToEnd())',
          '$data = New-Object Windows.Forms.DataObject',
          "$data.SetData('Mac-XMFN', [IO.MemoryStream]::new($bytes))",
          '[Windows.Forms.Clipboard]::SetDataObject($data, $true)',
        ],
        Buffer.concat([length, text]).toString('base64'),
      );
    },
    async read() {
      const output = await runScript(
        [
          "$stream = [Windows.Forms.Clipboard]::GetData('Mac-XMFN')",
          'if ($stream) { [Console]::Out.Write([Convert]::ToBase64String($stream.ToArray())) }',
        ],
        '',
      );
      const bytes = Buffer.from(output, 'base64');
      if (bytes.length < LENGTH_BYTES) return undefined;
      // Windows may hand back a larger block than was stored.
      return bytes.toString('utf8', LENGTH_BYTES, LENGTH_BYTES + bytes.readUInt32LE());
    },
  };
}

function run([file, ...firstArgs]: Program, args: string[], input: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const options = {
      timeout: TIMEOUT_MILLISECONDS,
      maxBuffer: MAX_OUTPUT_BYTES,
      windowsHide: true,
    };
    const child = execFile(file, [...firstArgs, ...args], options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const reason = stderr.trim().split(/\r?\n/)[0] || String(error.code ?? 'no answer');
      reject(new Error(`${path.basename(file)} could not use the clipboard: ${reason}`));
    });
    // A program that ends early closes its input, and its exit already reports the failure.
    child.stdin?.on('error', () => {}).end(input);
  });
}
