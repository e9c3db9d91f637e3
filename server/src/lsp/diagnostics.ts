import { setImmediate as nextTurn } from 'node:timers/promises';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver/node';
import { diagnostics } from '../editor/language-service';
import { unknownRuleProblems } from '../lint/configuration';
import type { Problem } from '../project/problem';
import type { Session } from './session';
import { afterPause } from './timing';

const OTHERS_AFTER_MILLISECONDS = 200;

/**
 * Checks a formula as soon as it is edited. Its callers, the configuration and the sample data
 * follow when the typing pauses.
 */
export function publishDiagnostics(session: Session): void {
  const { connection, documents, solutions } = session;
  const edited = new Set<string>();
  let flaggedFiles: string[] = [];
  let round = 0;

  function checkFormula(uri: string): Promise<unknown> {
    return session.safely(() => {
      const document = documents.get(uri);
      const isExcluded = document?.path !== undefined && document.project.isExcluded(document.path);
      let found = document && !isExcluded ? diagnostics(document) : [];
      // Until the solution is here, its functions and fields would all seem unknown.
      if (document?.project.dependencies().some((file) => solutions.isReading(file))) {
        found = found.filter(({ code }) => code === 'syntax');
      }
      return connection.sendDiagnostics({ uri, diagnostics: found });
    });
  }

  function checkEdited(): void {
    for (const uri of edited) void checkFormula(uri);
    edited.clear();
  }

  async function checkEverything(): Promise<void> {
    const thisRound = round;
    for (const uri of documents.formulaUris()) {
      await checkFormula(uri);
      await nextTurn();
      if (round !== thisRound) break;
    }
    await checkProjects();
  }

  async function checkProjects(): Promise<void> {
    const byUri = new Map<string, Diagnostic[]>(flaggedFiles.map((uri) => [uri, []]));
    const problems = documents
      .projects()
      .flatMap((project) => [...project.problems('all'), ...unknownRuleProblems(project)]);
    for (const problem of problems) {
      const uri = documents.uriOf(problem.path);
      if (!byUri.has(uri)) byUri.set(uri, []);
      if (!documents.get(uri)) byUri.get(uri)?.push(toDiagnostic(problem));
      else byUri.delete(uri);
    }
    flaggedFiles = [...byUri.keys()].filter((uri) => byUri.get(uri)?.length);
    await Promise.all(
      [...byUri].map(([uri, found]) => connection.sendDiagnostics({ uri, diagnostics: found })),
    );
  }

  const checkEverythingSoon = afterPause(OTHERS_AFTER_MILLISECONDS, () =>
    session.inBackground(checkEverything),
  );
  documents.onChange(({ uri, reachesOthers }) => {
    // Edits that have already arrived are taken in first, so a burst is checked once.
    if (uri && edited.size === 0) setImmediate(checkEdited);
    if (uri) edited.add(uri);
    if (!reachesOthers) return;
    round++;
    checkEverythingSoon();
  });
  checkEverythingSoon();
}

function toDiagnostic({ line, column, start, end, message }: Problem): Diagnostic {
  const from = { line: line - 1, character: column - 1 };
  return {
    range: { start: from, end: { ...from, character: from.character + end - start } },
    severity: DiagnosticSeverity.Error,
    source: 'fmcalc',
    message,
  };
}
