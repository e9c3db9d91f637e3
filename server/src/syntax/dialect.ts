import { ENGLISH } from '../catalog/language';
import type { Dialect } from './tree';

export const DEFAULT_DIALECT: Dialect = { language: ENGLISH, decimalMark: '.' };
