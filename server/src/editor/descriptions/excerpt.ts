const MOST_LINES = 8;
const MOST_CHARACTERS = 600;

/** The start of a piece of code, short enough for a hover, without the indent of its place. */
export function excerpt(code: string, indent: string = ''): string {
  const lines = code.slice(0, MOST_CHARACTERS).split(/\r\n?|\n/);
  const isCut = code.length > MOST_CHARACTERS || lines.length > MOST_LINES;
  const shown = lines
    .slice(0, MOST_LINES)
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
  return shown.join('\n') + (isCut ? ' …' : '');
}
