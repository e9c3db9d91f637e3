const LONGEST_NAME = 100;

/** Throws unless FileMaker takes the name. `readsAsOneName` is the scanner's verdict on it. */
export function checkName(name: string, readsAsOneName: boolean): void {
  if (name.length > LONGEST_NAME) throw new Error(`A name has at most ${LONGEST_NAME} characters.`);
  if (readsAsOneName) return;
  throw new Error(
    `${name} is not a valid name. A name starts with no digit or $, and holds no operator, bracket, quote or separator.`,
  );
}
