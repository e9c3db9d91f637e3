import { StyledEditor, type StyledText } from './styles';

/** What Quote does: writes a text as the literal that evaluates to it. */
export function quote(source: StyledText): StyledText {
  const editor = new StyledEditor(source);
  editor.insert(QUOTATION_MARK, 0);
  let kept = 0;
  for (const { 0: special, index } of source.text.matchAll(SPECIAL)) {
    editor.keep(kept, index);
    const replacement = REPLACEMENTS.get(special);
    if (replacement) editor.insert(replacement, index);
    else editor.insert(BACKSLASH, index - 1);
    kept = replacement ? index + 1 : index;
  }
  editor.keep(kept, source.text.length);
  editor.insert(QUOTATION_MARK, source.text.length);
  return editor.finish();
}

const QUOTATION_MARK = { text: '"' };
const BACKSLASH = { text: '\\' };

/** A backslash is doubled only where it would start an escape. */
const SPECIAL = /["“”„‟＂¶\r\ue004]|\\(?=["“”„‟＂¶\r\\]|$)/g;

const REPLACEMENTS = new Map([
  ['\r', { text: '¶' }],
  // FileMaker writes this private-use character as a bare CR.
  ['\ue004', { text: '\r' }],
]);
