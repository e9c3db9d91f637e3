/** The formats that a FileMaker file is created with. The machine's own locale plays no part. */
export interface Locale {
  tag: string;
  decimalMark: '.' | ',';
  groupSeparator: string;
  dateOrder: 'mdy' | 'dmy' | 'ymd';
  dateSeparator: string;
  /** Whether days and months are written with two digits. */
  padsDate: boolean;
  padsHour: boolean;
  /** Whether timestamps are written with AM and PM. */
  usesTwelveHours: boolean;
  /** The words for AM and PM. Without them, a time is only read on the 24-hour clock. */
  dayHalves?: [string, string];
  /** From Sunday. */
  dayNames: string[];
  monthNames: string[];
  /** The name of the language that compares its text; see `findCollation`. */
  language: string;
}

type Names = Pick<Locale, 'language' | 'dayNames' | 'monthNames'>;

const ENGLISH: Names = names(
  'English',
  'Sunday Monday Tuesday Wednesday Thursday Friday Saturday',
  'January February March April May June July August September October November December',
);

const GERMAN: Names = names(
  'German',
  'Sonntag Montag Dienstag Mittwoch Donnerstag Freitag Samstag',
  'Januar Februar März April Mai Juni Juli August September Oktober November Dezember',
);

const FRENCH: Names = names(
  'French',
  'dimanche lundi mardi mercredi jeudi vendredi samedi',
  'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
);

const ITALIAN: Names = names(
  'Italian',
  'domenica lunedì martedì mercoledì giovedì venerdì sabato',
  'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
);

const SPANISH: Names = names(
  'Spanish',
  'domingo lunes martes miércoles jueves viernes sábado',
  'enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre',
);

const DUTCH: Names = names(
  'Dutch',
  'zondag maandag dinsdag woensdag donderdag vrijdag zaterdag',
  'januari februari maart april mei juni juli augustus september oktober november december',
);

const SWEDISH: Names = names(
  'Swedish',
  'söndag måndag tisdag onsdag torsdag fredag lördag',
  'januari februari mars april maj juni juli augusti september oktober november december',
);

const JAPANESE: Names = names(
  'Japanese',
  '日曜日 月曜日 火曜日 水曜日 木曜日 金曜日 土曜日',
  '1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月',
);

const AM_PM: Locale['dayHalves'] = ['AM', 'PM'];
const POINT = { decimalMark: '.', groupSeparator: ',' } as const;

const EUROPEAN: Omit<Locale, 'tag' | keyof Names> = {
  decimalMark: ',',
  groupSeparator: '.',
  dateOrder: 'dmy',
  dateSeparator: '/',
  padsDate: true,
  padsHour: true,
  usesTwelveHours: false,
};

export const DEFAULT_LOCALE: Locale = {
  ...EUROPEAN,
  ...ENGLISH,
  ...POINT,
  tag: 'en-US',
  dateOrder: 'mdy',
  padsDate: false,
  padsHour: false,
  usesTwelveHours: true,
  dayHalves: AM_PM,
};

const LOCALES: Locale[] = [
  DEFAULT_LOCALE,
  { ...EUROPEAN, ...ENGLISH, ...POINT, tag: 'en-GB', dayHalves: AM_PM },
  { ...DEFAULT_LOCALE, tag: 'en-AU', dateOrder: 'dmy' },
  { ...EUROPEAN, ...GERMAN, tag: 'de-DE', dateSeparator: '.' },
  { ...EUROPEAN, ...GERMAN, ...POINT, tag: 'de-CH', dateSeparator: '.', groupSeparator: "'" },
  { ...EUROPEAN, ...FRENCH, tag: 'fr-FR', groupSeparator: ' ' },
  { ...EUROPEAN, ...ITALIAN, tag: 'it-IT' },
  { ...EUROPEAN, ...SPANISH, tag: 'es-ES', padsHour: false },
  { ...EUROPEAN, ...DUTCH, tag: 'nl-NL', dateSeparator: '-' },
  {
    ...EUROPEAN,
    ...SWEDISH,
    tag: 'sv-SE',
    groupSeparator: ' ',
    dateOrder: 'ymd',
    dateSeparator: '-',
  },
  {
    ...EUROPEAN,
    ...JAPANESE,
    ...POINT,
    tag: 'ja-JP',
    dateOrder: 'ymd',
    padsHour: false,
    dayHalves: ['午前', '午後'],
  },
];

export const LOCALE_TAGS: string[] = LOCALES.map((locale) => locale.tag);

/** Case is ignored, and `de_DE` is `de-DE`. */
export function findLocale(tag: string): Locale | undefined {
  const wanted = tag.replace('_', '-').toLowerCase();
  return LOCALES.find((locale) => locale.tag.toLowerCase() === wanted);
}

function names(language: string, days: string, months: string): Names {
  return { language, dayNames: days.split(' '), monthNames: months.split(' ') };
}
