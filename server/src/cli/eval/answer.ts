import type { Evaluation } from '../../evaluate/results';

/** An evaluation as `--json` and `--batch` print it. */
export function answerFor({ outcome, trace }: Evaluation): object {
  if ('failure' in outcome) {
    const { kind, message, need } = outcome.failure;
    return { failure: { kind, message, need }, trace };
  }
  const { type, text, error } = outcome;
  return { type, text, code: error?.code, message: error?.message, trace };
}
