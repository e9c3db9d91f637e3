/** FileMaker's own form of paths, such as `filewin:/C:/Reports/a.xlsx` and `fmnet:/host/Sales`. */

export interface FileMakerPath {
  /** As written, without the colon. */
  prefix: string;
  /** `fmnet` is a hosted FileMaker file. */
  content: 'file' | 'image' | 'movie' | 'fmnet';
  /** Absent for a path that works on every platform. */
  platform: 'mac' | 'win' | 'linux' | undefined;
  /**
   * `relative` is `a/b`, `drive` is `/C:/a`, `volume` is `/Macintosh HD/a`, `share` is
   * `//computer/share/a`, and `network` is what follows `fmnet:`.
   */
  form: 'relative' | 'drive' | 'volume' | 'share' | 'network';
  /** The drive with its colon, the volume, the computer or the host. Empty for a relative path. */
  root: string;
  /** All of a relative path; otherwise what follows the root, with its leading slash. */
  rest: string;
}

/** Splits one path and does not judge it. Gives nothing for text that has no path prefix. */
export function parseFileMakerPath(text: string): FileMakerPath | undefined {
  const match = /^(?:(file|image|movie)(mac|win|linux)?|fmnet):/i.exec(text);
  if (!match) return undefined;
  const content = (match[1]?.toLowerCase() ?? 'fmnet') as FileMakerPath['content'];
  const platform = match[2]?.toLowerCase() as FileMakerPath['platform'];
  const place = splitPlace(text.slice(match[0].length));
  const form = content === 'fmnet' ? 'network' : place.form;
  return { prefix: match[0].slice(0, -1), content, platform, ...place, form };
}

/** Splits what follows the prefix. Get ( DocumentsPath ) and its kin give paths in this form. */
export function splitPlace(place: string): Pick<FileMakerPath, 'form' | 'root' | 'rest'> {
  const match = /^(\/\/?)([^/]*)/.exec(place);
  if (!match) return { form: 'relative', root: '', rest: place };
  const [start, slashes, root] = match;
  const form = slashes === '//' ? 'share' : /^[a-z]:$/i.test(root) ? 'drive' : 'volume';
  return { form, root, rest: place.slice(start.length) };
}
