/**
 * Tells which legacy encoding some bytes are in. Each encoding's reading is priced in bits, as text of the language
 * that suits it best, and the cheapest wins if it is plausible and well ahead of every different reading.
 * chardet has a vote only: it needs running text, and is confidently wrong on short files and on tables.
 */
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { CJK_PUNCTUATION, KANA, LEGACY_ENCODINGS, type LegacyEncoding } from './alphabets';

/** Leads, in bits: below the first the file is ambiguous, and below the second the guess deserves a warning. */
const LEAST_LEAD = 4;
const SAFE_LEAD = 16;
/** Chinese, Japanese and Korean share their byte ranges, so one frequent character can be luck. */
const LEAST_LEAD_WITHIN_CJK = 8;
/** What it is worth that the file's name ends in a language's code. */
const HINT_BITS = 13;
/** For each byte beyond ASCII. Real text costs 4 to 7. */
const MOST_BITS_PER_BYTE = 11;
const FOREIGN_BITS = 17;
const SAMPLE_BYTES = 4096;

export interface Guess {
  /** Undefined if no reading is plausible, or several are. */
  encoding?: string;
  isSafe: boolean;
  /** The plausible readings, best first, each with a word that tells it from the others. */
  readings: { encoding: string; example: string }[];
}

/** Gathers the different words that have bytes beyond ASCII. A word that is repeated is no further evidence. */
export class EncodingEvidence {
  private readonly words = new Set<string>();
  private size = 0;
  private runningText: Buffer = Buffer.alloc(0);

  get isAmple(): boolean {
    return this.size >= SAMPLE_BYTES;
  }

  /** Takes bytes that do not end inside a character. */
  add(bytes: Buffer): void {
    if (this.runningText.length === 0) this.runningText = bytes.subarray(0, 1 << 14);
    // No byte below 0x30 is part of a longer character in any of the encodings.
    for (const [word] of bytes.toString('latin1').matchAll(/[0-\xff]+/g)) {
      if (this.isAmple) return;
      if (!/[\x80-\xff]/.test(word) || this.words.has(word)) continue;
      this.words.add(word);
      this.size += word.length;
    }
  }

  guess(fileName: string): Guess {
    const sample = Buffer.from([...this.words].join(' '), 'latin1').subarray(0, 2 * SAMPLE_BYTES);
    const highBytes = sample.filter((byte) => byte >= 0x80).length;
    const hint = /[._-]([a-z]{2})(?:[-_][a-z]{2,4})?(?:\.txt)?(?:\.gz)?$/i.exec(fileName)?.[1].toLowerCase();
    const [vote] = this.runningText.length >= 1000 ? analyse(this.runningText) : [];
    const voted = vote?.name === 'ISO-8859-1' ? 'windows-1252' : vote?.name;

    const readings = LEGACY_ENCODINGS.flatMap((encoding) => {
      const decoder = iconv.getDecoder(encoding.name);
      const text = decoder.write(sample) + (sample.length < 2 * SAMPLE_BYTES ? (decoder.end() ?? '') : '');
      if (/[\x80-\x9f\ufffd]/.test(text)) return [];
      return Object.keys(encoding.letters).flatMap((language) => {
        const { ascii, rest } = price(text, encoding, language);
        if (rest > MOST_BITS_PER_BYTE * highBytes + FOREIGN_BITS) return [];
        const support = (language === hint ? HINT_BITS : 0) + (encoding.name === voted ? vote.confidence / 20 : 0);
        return {
          encoding: encoding.name,
          script: encoding.script,
          text,
          bits: ascii + rest + encoding.rarity - support,
        };
      });
    }).sort((a, b) => a.bits - b.bits);

    const [best] = readings;
    const different = readings.filter(({ text }, i) => readings.findIndex((other) => other.text === text) === i);
    const lead = (different[1]?.bits ?? Infinity) - best?.bits;
    const isWithinCjk = different.slice(0, 2).every(({ script }) => script === 'cjk');
    const words = different.slice(0, 2).map(({ text }) => text.split(' '));
    const telling = Math.max(0, words[0]?.findIndex((word, i) => word !== words[1]?.[i]) ?? 0);
    return {
      encoding: lead >= (isWithinCjk ? LEAST_LEAD_WITHIN_CJK : LEAST_LEAD) ? best.encoding : undefined,
      isSafe: lead >= SAFE_LEAD,
      readings: words.map((all, i) => ({ encoding: different[i].encoding, example: all[telling].slice(0, 30) })),
    };
  }
}

/** The cost in bits of a text's ASCII characters, and of the rest. */
function price(text: string, encoding: LegacyEncoding, language: string): { ascii: number; rest: number } {
  const known = new Map<string, number>();
  const characters = [' ', ...text, ' '];
  const total = { ascii: 0, rest: 0 };
  for (let i = 1; i < characters.length - 1; i++) {
    const character = characters[i];
    if (character < '\x80') {
      total.ascii += /[a-z ]/.test(character) ? 4.5 : /[A-Z\d]/.test(character) ? 7 : 9;
      continue;
    }
    const bits = known.get(character) ?? characterBits(character, encoding, language);
    known.set(character, bits);
    total.rest += bits + contextBits(characters[i - 1], character, characters[i + 1], encoding.script);
  }
  return total;
}

function characterBits(
  character: string,
  { name, script, letters, everyday }: LegacyEncoding,
  language: string,
): number {
  const usual = letters[language];
  if (everyday) {
    if (CJK_PUNCTUATION.test(character)) return 6;
    if (KANA.test(character)) return language === 'ja' ? 6.5 : FOREIGN_BITS;
    if (usual.includes(character)) return 7.5;
    const [lead, trail = 0] = iconv.encode(character, name);
    // GBK and Windows's Korean put their rare characters in the same rows, with low second bytes.
    const isExtension = trail < 0xa1 && (name === 'GB18030' || name === 'EUC-KR');
    if (lead >= everyday[0] && lead <= everyday[1] && !isExtension) return 12.5;
    return /[\uff01-\uff9f]/.test(character) ? 12 : 19;
  }
  const rank = Math.max(usual.indexOf(character), usual.indexOf(character.toLowerCase()));
  // Zipf's law, and for a Latin letter the cost of its place among the plain ones.
  if (rank >= 0) return Math.log2((rank + 2) * Math.log(usual.length + 1)) + (script === 'latin' ? 2 : 0);
  if (/[’‘“”„«»–—…€\xa0،؟]/.test(character)) return 6;
  if (/[°£§©®™•·¿¡²³½±×µºª´¥№\xad]/.test(character)) return 9;
  return script === 'latin' && /\p{Script=Latin}/u.test(character) ? 14 : FOREIGN_BITS;
}

function contextBits(before: string, character: string, after: string, script: LegacyEncoding['script']): number {
  const [isLetter, isPlain] = [/[\p{L}\p{M}]/u, /[a-z]/i];
  if (!isLetter.test(character)) {
    const splitsWord = script !== 'cjk' && isLetter.test(before) && isLetter.test(after);
    return splitsWord && !/[’´–—·\xa0\xad]/u.test(character) ? 7 : 0;
  }
  const capital = /\p{Lu}/u.test(character) ? (/\p{Ll}/u.test(before) ? 9 : /\p{Lu}/u.test(before) ? 1 : 3) : 0;
  if (script === 'latin') return capital + (before >= '\x80' ? 2 : 0) + (before >= '\x80' && after >= '\x80' ? 4 : 0);
  const plainNeighbours = Number(isPlain.test(before)) + Number(isPlain.test(after));
  return capital + plainNeighbours * (script === 'cjk' ? 4 : 8);
}
