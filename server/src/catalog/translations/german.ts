import type { Translation } from '../language';

export const GERMAN: Translation = {
  id: 'de',
  name: 'German',
  functions: {
    Case: 'Falls',
    Get: 'Hole',
    If: 'Wenn',
    IsEmpty: 'IstLeer',
    Let: 'SetzeVar',
    List: 'Liste',
    PatternCount: 'MusterAnzahl',
    Replace: 'Ersetzen',
    Substitute: 'Austauschen',
  },
  getParameters: { FileName: 'DateiName' },
  constants: { True: 'Wahr', False: 'Falsch' },
  operators: { and: 'UND', or: 'ODER', xor: 'XODER', not: 'NICHT' },
};
