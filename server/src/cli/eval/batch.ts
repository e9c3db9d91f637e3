import { once } from 'node:events';
import { evaluate } from '../../evaluate/evaluate';
import { internalFailure } from '../../evaluate/failure';
import type { Evaluation } from '../../evaluate/results';
import { SYSTEM_ENVIRONMENT } from '../../host/environment';
import { projectForRequest } from '../../project/in-memory';
import type { Project } from '../../project/project';
import { readProjectSource } from '../../project/project-source';
import { EXIT, explain } from '../io';
import { answerFor } from './answer';

class BadRequest extends Error {}

/** Answers every line as it arrives, even a bad one, so that the answers stay in step. */
export async function runBatch(project: Project, options: { trace?: boolean }): Promise<void> {
  let lineNumber = 0;
  for await (const line of linesOf(process.stdin.setEncoding('utf8'))) {
    lineNumber++;
    if (line.trim() === '') continue;
    let evaluation: Evaluation;
    try {
      evaluation = evaluateLine(line, project, options);
    } catch (error) {
      const failure =
        error instanceof BadRequest
          ? { kind: 'syntax' as const, message: error.message }
          : internalFailure(error);
      explain(`fmcalc: line ${lineNumber} of standard input: ${failure.message}`);
      process.exitCode = EXIT.couldNotRun;
      evaluation = { outcome: { failure }, unsetVariables: [] };
    }
    const hasRoom = process.stdout.write(`${JSON.stringify(answerFor(evaluation))}\n`);
    if (!hasRoom) await once(process.stdout, 'drain');
  }
}

function evaluateLine(line: string, base: Project, options: { trace?: boolean }): Evaluation {
  const { expr, functions, context, locale } = parseRequest(line);
  if (typeof expr !== 'string')
    throw new BadRequest('The key "expr" must hold the formula, as text.');
  const project = projectForRequest(base, { functions, context, locale });
  const refuseProblems = (): void => {
    const [problem] = project.problems();
    if (problem) throw new BadRequest(problem.message);
  };
  refuseProblems();
  const evaluation = evaluate(
    readProjectSource(project, expr),
    { project, environment: SYSTEM_ENVIRONMENT },
    options,
  );
  refuseProblems();
  return evaluation;
}

function parseRequest(line: string): Record<string, unknown> {
  try {
    return { ...JSON.parse(line.trim()) };
  } catch {
    throw new BadRequest('The line is not JSON. Write each as {"expr": "1 + 1"}.');
  }
}

/** Not node:readline, which also ends a line at U+2028, a character that JSON text may hold. */
async function* linesOf(chunks: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  for await (const chunk of chunks) {
    const lines = chunk.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
  yield unfinished;
}
