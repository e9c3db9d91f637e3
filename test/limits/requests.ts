import type { Document } from '../../server/src/editor/document';
import * as service from '../../server/src/editor/language-service';

/** Every editor request. Those about a place ask near the start, the middle and the end. */
export function askEverything(document: Document): void {
  const { length } = document.text;
  const whole = document.rangeOf({ start: 0, end: length });
  service.diagnostics(document);
  service.outline(document);
  service.foldingRanges(document);
  service.semanticTokens(document);
  service.inlayHints(document, whole);
  service.codeActions(document, whole, ['source', 'quickfix', 'refactor']);
  for (const offset of [4, length >> 1, length - 4]) {
    const place = document.positionAt(offset);
    service.codeActions(document, { start: place, end: place });
    service.completions(document, place, { snippets: true });
    service.hover(document, place);
    service.signatureHelp(document, place);
    service.definition(document, place);
    service.highlights(document, place);
    service.references(document, place, true);
    service.selectionRanges(document, [place]);
    unlessRefused(() => service.rename(document, place, 'fresh'));
  }
}

/** A refusal is a plain Error. Any other kind is a fault. */
export function unlessRefused(request) {
  try {
    return request();
  } catch (error) {
    if (error.constructor === Error) return undefined;
    throw error;
  }
}
