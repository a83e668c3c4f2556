/** The syntax of a `moses.ini`: `[sections]` of lines of words, with `#` comments. */
import { skipBlanks, tokenEnd } from '../../engine/text/tokens';
import { badNumber } from '../fields';
import { parseNumber } from '../numbers';
import type { Problem, Severity } from '../problem';

/** A piece of the file. `line` is 0-based, and the range is in UTF-16 code units. */
export interface IniWord {
  text: string;
  line: number;
  start: number;
  end: number;
}

export interface IniProblem extends Problem {
  /** 0-based. */
  line: number;
}

export interface IniSection {
  name: IniWord;
  /** The words of each line that has any. */
  lines: IniWord[][];
}

/** The sections of a file by name, and the problems that reading them turns up. */
export class IniSections {
  readonly sections = new Map<string, IniSection>();
  readonly problems: IniProblem[] = [];

  constructor(lines: readonly string[]) {
    let section: IniSection | undefined;
    lines.forEach((text, line) => {
      const words = wordsOf(text, line);
      if (words.length === 0) return;
      const name = /^\[(.*)\]$/.exec(words[0].text)?.[1];
      if (name !== undefined) {
        section = this.sections.get(name) ?? { name: { ...words[0], text: name }, lines: [] };
        this.sections.set(name, section);
      } else if (section) {
        section.lines.push(words);
      } else {
        const remedy = 'Put it under a heading such as [feature], or begin it with # to make it a comment.';
        this.report('outside-section', words[0], 'This line is in no section.', remedy);
      }
    });
  }

  linesOf(section: string): IniWord[][] {
    return this.sections.get(section)?.lines ?? [];
  }

  wordsOf(section: string): IniWord[] {
    return this.linesOf(section).flat();
  }

  /** The value of a word, or 0 and a problem. */
  number(word: IniWord, what: string): number {
    const value = parseNumber(word.text);
    if (Number.isFinite(value)) return value;
    const problem = badNumber('moses-ini/bad-number', what, word.text, 0, word.text.length);
    this.problems.push({ ...problem, line: word.line, start: word.start, end: word.end });
    return 0;
  }

  /** The value of a word that must be a whole number of at least `least`, or `least` and a problem. */
  wholeNumber(word: IniWord, what: string, least: number): number {
    const value = parseNumber(word.text);
    if (Number.isSafeInteger(value) && value >= least) return value;
    this.report('bad-number', word, `"${word.text}" is not a valid ${what}.`, `Write a whole number from ${least} up.`);
    return least;
  }

  report(kind: string, at: IniWord, message: string, remedy: string, severity: Severity = 'error'): void {
    this.problems.push(problemAt(kind, at, message, remedy, severity));
  }

  /** Refuses something that Moses has and Phrasebench lacks. */
  unsupported(at: IniWord, what: string, remedy = 'Remove it and tune again, or decode this model with Moses.'): void {
    this.report('unsupported', at, `Phrasebench does not have ${what}.`, remedy);
  }
}

export function problemAt(kind: string, at: IniWord, message: string, remedy: string, severity: Severity): IniProblem {
  return { code: `moses-ini/${kind}`, severity, message, remedy, line: at.line, start: at.start, end: at.end };
}

function wordsOf(text: string, line: number): IniWord[] {
  const words: IniWord[] = [];
  for (let start = skipBlanks(text, 0, text.length); start < text.length && text[start] !== '#';) {
    const end = tokenEnd(text, start, text.length);
    words.push({ text: text.slice(start, end), line, start, end });
    start = skipBlanks(text, end, text.length);
  }
  return words;
}

/** The words as one piece, for ranges that span them and for paths with spaces. */
export function joinWords(words: readonly IniWord[]): IniWord {
  const text = words.map((word, i) => (i > 0 ? ' '.repeat(word.start - words[i - 1].end) : '') + word.text).join('');
  return { ...words[0], text, end: words[words.length - 1].end };
}
