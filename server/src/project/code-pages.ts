/**
 * Tells Windows-1252 from Mac Roman. Every byte is valid in both, so each reading is judged by how
 * likely its characters are where they stand. General detectors know prose, and not that a formula
 * is full of ¶ and ≠.
 */
import { iconv } from '../values/libraries';

interface Reading {
  text: string;
  encoding: string;
  score: number;
  /** The share of its non-ASCII characters that make no sense where they stand. */
  nonsense: number;
}

/** Gives nothing when neither reading makes sense, as with Shift-JIS or damaged UTF-8. */
export function guessCodePage(
  bytes: Buffer,
): { text: string; encoding: string; isAmbiguous: boolean } | undefined {
  if (isMostlyUtf8(bytes)) return undefined;
  const windows = read(bytes, 'Windows-1252');
  const mac = read(bytes, 'MacRoman');
  const lineEnd = /\r\n?/.exec(windows.text)?.[0];
  const isTie = windows.score === mac.score;
  const { text, encoding, nonsense } =
    mac.score > windows.score || (isTie && lineEnd === '\r') ? mac : windows;
  if (nonsense > 0.4) return undefined;
  return { text, encoding, isAmbiguous: isTie && !lineEnd && windows.text !== mac.text };
}

function isMostlyUtf8(bytes: Buffer): boolean {
  const characters = bytes.toString().match(/[^\0-\x7f]/gu) ?? [];
  const broken = characters.filter((character) => character === '\ufffd').length;
  return characters.length - broken > broken;
}

function read(bytes: Buffer, encoding: string): Reading {
  const text = iconv().decode(bytes, encoding);
  if (text.includes('\ufffd')) return { text, encoding, score: -Infinity, nonsense: 1 };
  let [score, count, senseless] = [0, 0, 0];
  for (const { index } of text.matchAll(/[^\0-\x7f]/g)) {
    const likelihood = judge(
      text[index],
      text[index - 1] ?? '\n',
      text.slice(index + 1, index + 4),
    );
    score += likelihood;
    if (likelihood < 0) senseless++;
    if (++count === 10_000) break;
  }
  return { text, encoding, score, nonsense: senseless / count };
}

function judge(character: string, before: string, following: string): number {
  const after = following[0] ?? '\n';
  const [followsLetter, precedesLetter] = [isLetter(before), isLetter(after)];
  if (character === '¶') return 4;
  if ('≠≤≥'.includes(character)) {
    if (before === ' ' && after === ' ') return 4;
    return /^ ?[\w"$(.~@-]/.test(following) ? 1 : -2;
  }
  if ('²³'.includes(character)) return followsLetter && !/\w/.test(after) ? 2 : -2;
  if (character === '’') return followsLetter ? (/^(s|t|ll|re|ve)\b/.test(following) ? 4 : 3) : 0;
  if ('“‘„«¿¡'.includes(character) && !followsLetter) return 3;
  if ('”“»…®™'.includes(character)) return precedesLetter ? -2 : 2;
  if ('–—€£¥§°©•·×÷±¢½¼¾µºª\u00a0'.includes(character)) {
    return followsLetter && precedesLetter ? 0 : 2;
  }
  if (!isLetter(character) || 'ˆˇƒﬁﬂıπΩ'.includes(character)) return -2;
  // Western words do not have four accented letters in a row; Cyrillic and Greek misread do.
  if (/^[^\0-\x7f]{3}/.test(following)) return -4;
  if (/\p{Lu}/u.test(character)) {
    if (/\p{Ll}/u.test(before) || (followsLetter && /\p{Ll}/u.test(after))) return -2;
    return (followsLetter || precedesLetter) && 'ÄÖÜÉÅØÆÇÑÁÍÓÚ'.includes(character) ? 2 : 0;
  }
  if (!followsLetter && !precedesLetter) return 'àèéå'.includes(character) ? 2 : 0;
  if (/^\p{Lu}{2}/u.test(following) || /^\p{Lu}{2}/u.test(before + after)) return 0;
  return 'ìîïûÿšžðþý'.includes(character) ? 1 : 3;
}

function isLetter(character: string): boolean {
  return /\p{L}/u.test(character);
}
