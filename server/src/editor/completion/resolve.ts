import { MarkupKind, type CompletionItem } from 'vscode-languageserver-types';
import { ENGLISH } from '../../catalog/language';
import type { Document } from '../document';
import { describe } from '../hover';
import type { Referent } from '../mentions';
import type { Topic } from './candidate';

/** Adds the documentation, which only the item in focus needs. `document` is the one that it came from. */
export function resolveCompletion(document: Document, item: CompletionItem): CompletionItem {
  const topic = item.data as Topic | undefined;
  const referent = topic ? referentOf(topic, document) : undefined;
  const value = referent && describe(referent, document);
  return value ? { ...item, documentation: { kind: MarkupKind.Markdown, value } } : item;
}

function referentOf(topic: Topic, { analysis, project }: Document): Referent | undefined {
  if (topic.kind === 'field') {
    const occurrence = project.schema().occurrence(topic.occurrence);
    const field = occurrence?.table?.field(topic.name);
    return occurrence && field && { kind: 'field', field, occurrence };
  }
  if (topic.kind === 'custom-function') {
    const { ownFunction } = analysis;
    const customFunction =
      ownFunction?.name === topic.name ? ownFunction : project.functions.find(topic.name);
    return customFunction && { kind: 'custom-function', customFunction };
  }
  const { functions, getParameters, constants } = ENGLISH;
  const entries = { function: functions, 'get-parameter': getParameters, constant: constants };
  const entry = entries[topic.kind].get(topic.name.toLowerCase());
  return entry && { kind: 'catalog', entry };
}
