/** What is needed to tell text from its misreadings: the languages of each legacy encoding, and their usual letters. */

/** The letters beyond ASCII, roughly from the most frequent down. English stands for names and loans. */
const WESTERN = {
  en: 'éáüöèíäóñçàâôêëïúãøåîûßæ',
  de: 'üäößé',
  fr: 'éàèêçôîùâûœïë',
  es: 'óíáéñúü',
  pt: 'ãçéáíóêõúàâô',
  it: 'èàùòìé',
  ca: 'éóàíèòçúïü',
  nl: 'ëéïèöü',
  sv: 'äåöé',
  fi: 'äöåš',
  da: 'åøæé',
  no: 'åøæéô',
  is: 'ðáíóþæúöéý',
};
const CENTRAL = {
  pl: 'łęąóżśćńź',
  cs: 'íáěéřžýčšůúňťďó',
  sk: 'áíýčžéšúťľôňďóäĺŕ',
  hu: 'éáöóőíüúű',
  ro: 'ăîţşâ',
  hr: 'čšžćđ',
  sl: 'čšž',
};
const CYRILLIC = {
  ru: 'оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ',
  uk: 'оаніивтерскдлумпязьбгчхцйжюшєїщфґ',
  bg: 'аоеитнрсвлкдпмзяъубгчцжйщхшфюь',
  sr: 'аиоенрсјтудвкмплзгбшчцћжњљхђфџ',
};
const GREEK = { el: 'αοτενιρπσκμυςηλίάόέγδήωύχθώφβξζψϊ' };
const ARABIC = { ar: 'اليمونرتبةعدهفأسقكحجإىشصطخضزذثغئءظؤآ', fa: 'ايردنهومتبسلشكکزفعگخقجآحپصچطضظغذثژ' };
const SIMPLIFIED =
  '的一是不了我你他她在有人这个们中来上大为和国地到以说时要就出会可也对生能而子那得于着下自之年过发后作里用道行所然家' +
  '种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心本前开但因只从想实日很吗什把请喜欢知文书房猫狗水吃';
const TRADITIONAL =
  '的一是不了我你他她在有人這個們中來上大為和國地到以說時要就出會可也對生能而子那得於著下自之年過發後作裡用道行所然家' +
  '種事成方多經麼去法學如都同現當沒動面起看定天分還進好小部其些主樣理心本前開但因只從想實日很嗎什把請喜歡知文書房貓狗水吃';
const JAPANESE =
  '日一人年大十二本中長出三時行見月分後前生五間上東四今金九入学高円子外八六下来気小七山話女北午百書先名川千水私彼家語何事会国言思手自車猫犬食';
const KOREAN =
  '이다는의에을를가하고은한지서기로사도리나어자대시수인아그일적정있해들니것부전으라만게제보주상요습없었했내우과와면여국장소원입합안세녕집책학';

export interface LegacyEncoding {
  name: string;
  /** How unlikely it is before the text has been seen, in bits. */
  rarity: number;
  script: 'latin' | 'alphabet' | 'cjk';
  /** By language code. For CJK, the most frequent characters in no order. */
  letters: Record<string, string>;
  /** For CJK, the lead bytes of the part of the character set that holds the everyday characters. */
  everyday?: [first: number, last: number];
}

export const LEGACY_ENCODINGS: LegacyEncoding[] = [
  { name: 'windows-1252', rarity: 0, script: 'latin', letters: WESTERN },
  { name: 'windows-1250', rarity: 8, script: 'latin', letters: CENTRAL },
  { name: 'ISO-8859-2', rarity: 9, script: 'latin', letters: CENTRAL },
  { name: 'windows-1254', rarity: 8, script: 'latin', letters: { tr: 'ıüşçğöİâî' } },
  { name: 'windows-1257', rarity: 9, script: 'latin', letters: { lt: 'ėšųžąįūčę', lv: 'āīēšūņļžķģč', et: 'äõüöšž' } },
  { name: 'ISO-8859-15', rarity: 8, script: 'latin', letters: WESTERN },
  { name: 'macintosh', rarity: 10, script: 'latin', letters: WESTERN },
  { name: 'cp850', rarity: 10, script: 'latin', letters: WESTERN },
  { name: 'windows-1251', rarity: 7, script: 'alphabet', letters: CYRILLIC },
  { name: 'KOI8-R', rarity: 9, script: 'alphabet', letters: CYRILLIC },
  { name: 'ISO-8859-5', rarity: 11, script: 'alphabet', letters: CYRILLIC },
  { name: 'cp866', rarity: 11, script: 'alphabet', letters: CYRILLIC },
  { name: 'windows-1253', rarity: 8, script: 'alphabet', letters: GREEK },
  { name: 'ISO-8859-7', rarity: 9, script: 'alphabet', letters: GREEK },
  { name: 'windows-1255', rarity: 8, script: 'alphabet', letters: { he: 'יוהלארתמבשנעםדקחפכןסגצטזךףץ' } },
  { name: 'windows-1256', rarity: 8, script: 'alphabet', letters: ARABIC },
  {
    name: 'windows-874',
    rarity: 8,
    script: 'alphabet',
    letters: { th: 'านรอกเ่งม้ัยวีดทลิตะสบหคไปแจพขใชุืู็โึำผถ์ซศณษญธภฉฟๆ' },
  },
  { name: 'GB18030', rarity: 3, script: 'cjk', letters: { zh: SIMPLIFIED + TRADITIONAL }, everyday: [0xb0, 0xd7] },
  { name: 'Big5', rarity: 6, script: 'cjk', letters: { zh: TRADITIONAL }, everyday: [0xa4, 0xc6] },
  { name: 'Shift_JIS', rarity: 3, script: 'cjk', letters: { ja: JAPANESE }, everyday: [0x88, 0x98] },
  { name: 'EUC-JP', rarity: 7, script: 'cjk', letters: { ja: JAPANESE }, everyday: [0xb0, 0xcf] },
  { name: 'EUC-KR', rarity: 5, script: 'cjk', letters: { ko: KOREAN }, everyday: [0xb0, 0xc8] },
];

export const KANA = /[ぁ-ヶー]/;
export const CJK_PUNCTUATION = /[\u3000-\u3002々「-】！（），：；？・～“”‘’…《》]/;
export const FREQUENT_CJK = new Set(SIMPLIFIED + TRADITIONAL + JAPANESE + KOREAN);
