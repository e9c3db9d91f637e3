import { parseJson } from '../../project/json';
import type { Span } from '../../syntax/tree';
import { Document } from '../document';
import { textIfReadable } from './occurrences';

/** Where the sample data gives a `$` variable its value: the key, with its quotes. */
export function sampleVariable(
  name: string,
  document: Document,
): { file: Document; key: Span } | undefined {
  const { project } = document;
  if (!project.data().variables.has(name.toLowerCase())) return undefined;
  for (const path of project.dependencies().filter((file) => /\.jsonc?$/i.test(file))) {
    const text = textIfReadable(document, path) ?? '';
    const { root } = parseJson({ path, text });
    const context = path === project.configPath ? root?.get('context') : root;
    const variable = context?.get('variables')?.getNamed(name);
    if (variable) return { file: Document.ofFile(path, text, project), key: variable.keySpan };
  }
  return undefined;
}
