/** The languages that FileMaker sorts and indexes by, as their differences from English. */
export interface SortLanguage {
  /**
   * Rules, parted by spaces. `z<å<ä` makes å and ä letters of their own after z, `v=w` makes w a
   * kind of v, and `ae=ä` spells ä out. A letter may be written with two or three characters.
   */
  rules?: string;
  /** The locale that orders Chinese characters; without one they go by their radicals. */
  ideographs?: string;
  /** The locale that breaks ties between kinds of one letter; without one, English does. */
  accents?: string;
  /** Whether sorting and indexing tell apart the forms of a kana: か, カ, ヵ and が. */
  keepsKanaForms?: boolean;
}

const NORWEGIAN = 'y=ü=ű z<æ=ä<ø=ö=ő<å=aa';
const SWEDISH = 'y=ü=ű z<å<ä<ö=ő=ø';
const CZECH = 'c<č h<ch r<ř s<š z<ž';

const LIKE_ENGLISH =
  'Bengali Bulgarian Dutch English German_Dictionary Greek Gujarati Hebrew Hindi Italian Kannada ' +
  'Korean Malayalam Marathi Panjabi Portuguese Russian Serbian Tamil Telugu Thai';

export const SORT_LANGUAGES: Record<string, SortLanguage> = {
  ...Object.fromEntries(LIKE_ENGLISH.split(' ').map((name) => [name, {}])),
  Arabic: { rules: 'ت=ة' },
  Catalan: { rules: 'l=l·' },
  Catalog: { rules: 'i=ı' },
  Chinese: { ideographs: 'zh-u-co-pinyin' },
  Chinese_Stroke: { ideographs: 'zh-u-co-stroke' },
  Croatian: { rules: 'c<č<ć d<dž l<lj n<nj s<š z<ž' },
  Czech: { rules: CZECH },
  Danish: { rules: NORWEGIAN, accents: 'no' },
  Estonian: { rules: 's<š<z<ž v=w<õ<ä<ö<ü' },
  Finnish: { rules: `v=w ${SWEDISH}`, accents: 'sv' },
  Finnish_Custom: { rules: SWEDISH, accents: 'sv' },
  // The last accent of a word counts first, which Intl now does only for Canada.
  French: { accents: 'fr-CA' },
  German: { rules: 'ae=ä oe=ö ue=ü' },
  Greek_Mixed: {
    rules:
      'α=a β=b γ=c δ=d ε=e ζ=z=f=g η=h ι=i=j κ=k λ=l μ=m ν=n ο=o=œ π=p ρ=q=r σ=s τ=t υ=y=u ' +
      'φ=v=w χ=x ω=ß',
  },
  Hungarian: { rules: 'c<cs d<dz<dzs g<gy l<ly n<ny o<ö=ő s<sz u<ü=ű z<zs' },
  Icelandic: { rules: 'a<á e<é i<í o<ó u<ú y<ý z<þ<æ=œ<ö=ø' },
  Japanese: { ideographs: 'ja', keepsKanaForms: true },
  Latvian: { rules: 'c<č g<ģ i<y k<ķ l<ļ n<ņ r<ŗ s<š z<ž' },
  Lithuanian: { rules: 'c<č i<y s<š z<ž' },
  Norwegian: { rules: NORWEGIAN, accents: 'no' },
  Persian: { rules: 'ک=ك ه=ە=ة ی=ى=ي' },
  Polish: { rules: 'a<ą c<ć e<ę n<ń o<ó s<ś z<ź<ż' },
  Romanian: { rules: 'a<ă i<î s<ş t<ţ' },
  Slovak: { rules: `a<ä o<ô ${CZECH}` },
  Slovenian: { rules: 'c<č s<š z<ž' },
  Spanish: { rules: 'n<ñ' },
  Spanish_Traditional: { rules: 'c<ch l<ll n<ñ' },
  Swedish: { rules: `v=w ${SWEDISH}`, accents: 'sv' },
  Swedish_Custom: { rules: SWEDISH, accents: 'sv' },
  Turkish: { rules: 'c<ç g<ğ h<ı=I o<ö s<ş u<ü', accents: 'tr' },
  Ukrainian: { rules: 'я<ь' },
  Vietnamese: { rules: 'a<ă<â d<đ e<ê o<ô<ơ u<ư' },
};
