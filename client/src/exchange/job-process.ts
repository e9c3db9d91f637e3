import { fork } from 'node:child_process';
import type { EditorState, JobMessage, Jobs } from '../../../server/src/host/editor-jobs';

export interface JobOptions {
  /** The path of the bundled command line. */
  program: string;
  editor: EditorState;
  signal: AbortSignal;
  onProgress(fraction: number): void;
}

/** Resolves to undefined when the job is cancelled. */
export function runJobProcess<Kind extends keyof Jobs>(
  kind: Kind,
  request: Jobs[Kind]['request'],
  options: JobOptions,
): Promise<Jobs[Kind]['result'] | undefined> {
  const { program, editor, signal } = options;
  return new Promise((resolve, reject) => {
    const child = fork(program, ['editor-job'], {
      // Under F5, the extension host's own arguments would claim the debugger's port.
      execArgv: [],
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      signal,
    });
    const fail = (error: Error): void => (signal.aborted ? resolve(undefined) : reject(error));
    child.on('error', fail);
    child.on('close', () => fail(new Error('fmcalc stopped before it had finished.')));
    child.on('message', (message: JobMessage<Jobs[Kind]['result']>) => {
      if ('progress' in message) return options.onProgress(message.progress);
      if ('result' in message) resolve(message.result);
      else reject(new Error(message.failure));
      child.disconnect();
    });
    child.send({ kind, request, editor });
  });
}
