import type { Problem } from './problem';

/** fmcalc.json's settings, with the defaults filled in. */
export interface Settings {
  /** The oldest FileMaker to support; absent for the newest. */
  version: string | undefined;
  /** A tag that `values/locale` knows, such as `en-US`. */
  locale: string;
  decimalMark: '.' | ',';
  /** Whether `externalFunctions` or a well-known plug-in provides the name. */
  isExternalFunction(name: string): boolean;
  rules: Map<string, RuleSetting>;
  format: FormatOptions;
  limits: Limits;
}

export const RULE_LEVELS = ['off', 'hint', 'info', 'warning', 'error'] as const;

export interface RuleSetting {
  level: (typeof RULE_LEVELS)[number];
  /** Where the rule's name is written. Only the linter can tell whether there is such a rule. */
  place: Omit<Problem, 'message'>;
}

export interface FormatOptions {
  /** A tab, or a number of spaces. */
  indent: 'tab' | number;
  width: number;
  spacesInsideParentheses: boolean;
  leadingSemicolons: boolean;
}

export const DEFAULT_FORMAT: FormatOptions = {
  indent: 'tab',
  width: 100,
  spacesInsideParentheses: true,
  leadingSemicolons: false,
};

export interface Limits {
  /** The size of a formula's file. */
  fileMegabytes: number;
  /** The size of a file of sample data. */
  dataMegabytes: number;
  evaluationSeconds: number;
  /** The length of one text value. */
  textCharacters: number;
  /** The number of values that a trace keeps. */
  traceEntries: number;
}

export const DEFAULT_LIMITS: Limits = {
  fileMegabytes: 4,
  dataMegabytes: 50,
  evaluationSeconds: 10,
  textCharacters: 50_000_000,
  traceEntries: 10_000,
};
