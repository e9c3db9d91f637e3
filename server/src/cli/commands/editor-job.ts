import type { Command } from 'commander';

/** Not for people: the extension starts it with a channel for messages. */
export function defineEditorJob(program: Command): void {
  program.command('editor-job', { hidden: true }).action(async () => {
    const { serveEditorJob } = await import('../serve-editor-job');
    serveEditorJob();
  });
}
