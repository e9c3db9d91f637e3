/** Our own limits on one evaluation. FileMaker's limits on While and recursion are not among them. */
export interface Limits {
  seconds: number;
  megabytes: number;
  /** Characters in one text, or bytes in one container. */
  textLength: number;
  /** Values in one trace. */
  traceEntries: number;
}

export const DEFAULT_LIMITS: Limits = {
  seconds: 10,
  megabytes: 1024,
  textLength: 50_000_000,
  traceEntries: 5000,
};
