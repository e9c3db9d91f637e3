/** FileMaker drops half a surrogate pair when it writes UTF-8, where Node would write U+FFFD. */
export function withoutLoneSurrogates(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '');
}

export function encodeUtf8(text: string): Buffer {
  return Buffer.from(withoutLoneSurrogates(text));
}
