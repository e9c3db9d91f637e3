/** Whether something that came with version `since` is missing from `version`. 19 means 19.0. */
export function isNewer(since: string | undefined, version: string | undefined): boolean {
  if (since === undefined || version === undefined) return false;
  const supported = version.split('.').map(Number);
  // FileMaker's first release of a version is numbered x.y.1, and people leave the 1 out.
  const gaps = since
    .split('.')
    .map((part, index) => Number(part) - (supported[index] ?? (index === 2 ? 1 : 0)));
  return (gaps.find((gap) => gap !== 0) ?? 0) > 0;
}
