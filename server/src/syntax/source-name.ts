/** What a file's name says about the formula in it. */
export interface SourceName {
  /** Absent for text without a file. */
  stem: string | undefined;
  /** From a name like `Pad ( text ; width ).calc`. */
  parameters: string[] | undefined;
  /** The name alone makes it a custom function. */
  isFunction: boolean;
}

export function fileNameOf(path: string | undefined, isFunction: boolean = false): SourceName {
  if (path === undefined) return { stem: undefined, parameters: undefined, isFunction };
  // macOS hands out decomposed names, which would never equal the typed ones.
  const base = path
    .slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
    .trim()
    .normalize();
  const whole = base.includes('.') ? base.slice(0, base.lastIndexOf('.')) : base;
  const call = whole.endsWith(')') ? /^([^()]+?)\s*\(([^()]*)\)$/.exec(whole) : null;
  // `Pad (2).fmfn` is a copy, not a signature.
  const parameters = call?.[2]
    .split(/[;,]/)
    .map((name) => name.trim())
    .filter(Boolean);
  const declares = call !== null && !parameters?.some((name) => /^\d/.test(name));
  return {
    stem: declares ? call[1] : whole,
    parameters: declares ? parameters : undefined,
    isFunction: isFunction || declares || /\.fmf(n|unc)$/i.test(base),
  };
}

export function isSameName(a: string, b: string | undefined): boolean {
  return a.toLowerCase() === b?.toLowerCase();
}
