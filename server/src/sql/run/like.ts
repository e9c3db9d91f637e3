/**
 * LIKE, with `%` and `_` and no escape. Returning only to the latest `%` keeps the time within
 * text times pattern, where a regular expression could take exponential time.
 */
export function isLike(text: string, pattern: string, checkBudget: () => void): boolean {
  const characters = [...text];
  const wanted = [...pattern];
  let position = 0;
  let next = 0;
  let resume: { position: number; next: number } | undefined;
  while (position < characters.length) {
    if (wanted[next] === '%') {
      resume = { position, next: ++next };
    } else if (wanted[next] === '_' || wanted[next] === characters[position]) {
      position++;
      next++;
    } else if (resume) {
      checkBudget();
      position = ++resume.position;
      next = resume.next;
    } else {
      return false;
    }
  }
  return wanted.slice(next).every((character) => character === '%');
}
