import { contributes } from '../../../package.json';

const DECLARED = contributes.configuration.properties;

type Declared = typeof DECLARED;

/** The editor's settings, as the extension's manifest declares them. */
export type EditorSettings = { [Key in keyof Declared]: Declared[Key]['default'] };

/** Reads the client's `fmcalc` section. What is absent, or of the wrong type, has its default. */
export function readSettings(section: unknown): EditorSettings {
  const entries = Object.entries(DECLARED).map(([key, declared]) => {
    const value = key.split('.').reduce<unknown>(memberOf, { fmcalc: section });
    if (typeof value !== typeof declared.default) return [key, declared.default];
    if (!('minimum' in declared)) return [key, value];
    return [key, Math.min(Math.max(Math.round(Number(value)), declared.minimum), declared.maximum)];
  });
  return Object.fromEntries(entries) as EditorSettings;
}

function memberOf(object: unknown, name: string): unknown {
  return (object as Record<string, unknown> | null | undefined)?.[name];
}
