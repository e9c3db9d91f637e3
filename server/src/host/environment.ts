import type { Environment } from '../evaluate/builtin';

/** This machine's clock, chance and memory. */
export const SYSTEM_ENVIRONMENT: Environment = {
  now: Date.now,
  utcOffset: (now) => -new Date(now).getTimezoneOffset(),
  randomBytes: (count) => crypto.getRandomValues(new Uint8Array(count)),
  memoryUsed() {
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  },
  isCancelled: () => false,
};
