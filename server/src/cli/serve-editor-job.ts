import type { Job, JobMessage } from '../host/editor-jobs';
import { runEditorJob } from '../host/run-editor-job';
import { FileError } from '../project/problem';

/** The extension closes the channel once it has the answer, which ends this process. */
export function serveEditorJob(): void {
  if (!process.send) throw new Error('editor-job is for the VS Code extension alone.');
  process.on('message', (job: Job) => {
    let percent = 0;
    try {
      const result = runEditorJob(job, (fraction) => {
        if (Math.floor(fraction * 100) === percent) return;
        percent = Math.floor(fraction * 100);
        send({ progress: fraction });
      });
      send({ result });
    } catch (error) {
      const { message } = error as Error;
      send({ failure: error instanceof FileError ? `${error.path}: ${message}` : message });
    }
  });
}

function send(message: JobMessage): void {
  process.send?.(message);
}
