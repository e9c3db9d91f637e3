import { buildLanguage, ENGLISH, type Language } from './language';
import { GERMAN } from './translations/german';

/** Every language whose names we know, English first. Another one is one more table. */
export const LANGUAGES: Language[] = [ENGLISH, buildLanguage(GERMAN)];
