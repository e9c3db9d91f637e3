import { applyEdits, format } from 'jsonc-parser';

/** A JSON object or array with only its white space changed, so long numbers keep their digits. */
export function indentedJson(text: string): string | undefined {
  if (!/^\s*[[{]/.test(text) || !isJson(text)) return undefined;
  const lines = text.replace(/\r\n?/g, '\n');
  return applyEdits(lines, format(lines, undefined, { insertSpaces: true, tabSize: 2 }));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
