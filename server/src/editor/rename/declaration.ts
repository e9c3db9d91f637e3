import type { Analysis } from '../../analysis/analysis';
import { isPlainName } from '../../syntax/name-spelling';
import type { Document } from '../document';
import { formulasIn } from '../formulas';
import type { Referent } from '../mentions';
import { mentionsOf } from '../navigation/occurrences';
import { withParameterRenamed } from './file-name';
import { changed, replacing, type FileChange } from './plan';
import { checkName } from './valid-name';

/** Renames a parameter, or a variable of Let or While. */
export function renameDeclaration(
  referent: Extract<Referent, { kind: 'declaration' }>,
  document: Document,
  newName: string,
): FileChange {
  const { declaration, analysis } = referent;
  const { name, key, owner } = declaration;
  checkName(newName, isPlainName(newName, analysis.formula.dialect));
  const newKey = newName.toLowerCase();
  const isTaken = analysis.scopes.declarations.some(
    (one) => one.owner === owner && one.key === newKey,
  );
  if (isTaken && newKey !== key) {
    const place = owner
      ? `This ${owner.name} already has a variable`
      : 'There is already a parameter';
    throw new Error(`${place} called ${newName}.`);
  }

  const change: FileChange = {
    document,
    edits: replacing(mentionsOf(referent, document), newName),
    movedTo: owner ? undefined : withParameterRenamed(document, name, newName),
  };
  if (wiringOf(changed(change)) !== wiringOf(document)) {
    throw new Error(
      `${newName} already means something else where ${name} is in scope, so the result would change.`,
    );
  }
  return change;
}

/** Equal for two texts in which every name leads to the same declaration, and none hides a call. */
function wiringOf(document: Document): string {
  return formulasIn(document).map(formulaWiring).join('\n');
}

function formulaWiring(analysis: Analysis): string {
  const { formula, scopes } = analysis;
  const numbers = new Map(scopes.declarations.map((declaration, index) => [declaration, index]));
  const targets = analysis.nodesOf('name').map((name) => {
    const declaration = scopes.declarationOf(name);
    return declaration ? numbers.get(declaration) : name.key;
  });
  const parameters = scopes.declarations.filter(({ kind }) => kind === 'parameter');
  const hidden = formula.calls.filter((call) => parameters.some(({ key }) => key === call.key));
  const counts = [formula.errors, scopes.misuses, parameters, hidden].map(({ length }) => length);
  return [formula.dialect.language.id, ...counts, ...targets].join(' ');
}
