import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location,
  type Position,
} from 'vscode-languageserver-types';
import type { Document } from '../document';
import { mentionAt } from '../mentions';
import { locationOf } from './definition';
import { mentionsInProject, mentionsOf } from './occurrences';

export function references(
  document: Document,
  position: Position,
  includeDeclaration: boolean,
): Location[] {
  const referent = mentionAt(document, document.offsetAt(position))?.referent;
  if (!referent) return [];
  return mentionsInProject(referent, document).flatMap((found) =>
    found.mentions
      .filter(({ defines }) => includeDeclaration || !defines)
      .map((mention) => locationOf(found.document, mention)),
  );
}

export function highlights(document: Document, position: Position): DocumentHighlight[] {
  const referent = mentionAt(document, document.offsetAt(position))?.referent;
  if (!referent) return [];
  return mentionsOf(referent, document).map((mention) => ({
    range: document.rangeOf(mention),
    kind: mention.defines ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}
