import { SymbolKind, type Hover, type Position } from 'vscode-languageserver';
import { ArpaParser, sectionOrder } from '../../formats/arpa/arpaParser';
import { parseNgramLine } from '../../formats/arpa/ngramLine';
import { quoted } from '../../formats/fields';
import type { Analysis } from '../core/analysis';
import type { Findings } from '../core/findings';
import { PhraseIds } from '../core/ids';
import { hoverOf, literal, scalesTable, short, strong } from '../core/markdown';
import { deleteLine, span, touches, type Section } from '../core/ranges';
import type { Pass } from '../core/rules';
import { editAction, type FormatSupport } from '../core/support';

/** Repeats are looked for among this many n-grams at a time, which bounds the memory of a check. */
const COMPARED_NGRAMS = 6_000_000;

export const arpaSupport: FormatSupport = {
  sampleLines: 0,
  rules: () => ({ key: '', width: 0, startPass: (findings) => new ArpaPass(findings) }),
  hover,
  sections: (file) => file.memo(sectionsOf),
  fixes: ({ document }, { code, line }) =>
    code === 'arpa/repeated-ngram' ? [editAction('Delete this line', document.uri, deleteLine(document, line))] : [],
};

/** Adds to the parser's problems the ones that loading the model would warn of. */
class ArpaPass implements Pass {
  private readonly parser = new ArpaParser((problem, line) => this.findings.add(line - 1, problem));
  private readonly words = new PhraseIds();
  private ngrams = new PhraseIds();
  private unigramHeading: { line: number; end: number } | undefined;

  constructor(private readonly findings: Findings) {}

  add(text: string, line: number): void {
    const { parser, words } = this;
    const { starts, ends } = parser.ngram;
    const kind = parser.read(text);
    if (kind === 'section' && parser.order === 1) this.unigramHeading = { line, end: text.length };
    // A unigram with a bad number still lists its word.
    if (kind === 'broken' && parser.order === 1 && ends[1] <= text.length) words.add(text, starts[1], ends[1]);
    if (kind === 'section' || this.ngrams.size >= COMPARED_NGRAMS) this.ngrams = new PhraseIds();
    if (kind !== 'ngram') return;

    const { order } = parser.ngram;
    const known = this.ngrams.size;
    if (this.ngrams.add(text, starts[1], ends[order]) < known) {
      const message = 'This n-gram is listed again, and its first values are used.';
      this.warn(line, 'repeated-ngram', starts[1], ends[order], message, 'Remove the repeat.');
    }
    if (order === 1) return void words.add(text, starts[1], ends[1]);
    for (let i = 1; i <= order; i++) {
      if (words.find(text, starts[i], ends[i]) >= 0) continue;
      const message = `${quoted(text.slice(starts[i], ends[i]))} is not among the unigrams, so this n-gram is left out.`;
      this.warn(line, 'unlisted-word', starts[i], ends[i], message, 'Add the word to the \\1-grams: section.');
    }
  }

  finish(): void {
    this.parser.finish();
    const hasUnknown = ['<unk>', '<UNK>'].some((word) => this.words.find(word, 0, word.length) >= 0);
    if (hasUnknown || this.unigramHeading === undefined) return;
    const message = 'This model has no <unk>, so unknown words score -100 (log10).';
    const { line, end } = this.unigramHeading;
    this.warn(line, 'no-unk', 0, end, message, 'Add <unk> to its unigrams to change that.');
  }

  private warn(line: number, kind: string, start: number, end: number, message: string, remedy: string): void {
    this.findings.add(line, { code: `arpa/${kind}`, severity: 'warning', start, end, message, remedy });
  }
}

function sectionsOf({ lines }: Analysis): (Section & { order: number })[] {
  const sections: (Section & { order: number })[] = [];
  let open: Section | undefined;
  // A hover after an edit waits for this, so an n-gram is passed over by its first character.
  for (let line = 0; line < lines.length; line++) {
    const text = lines[line];
    const isNgram = text.charCodeAt(0) === 0x2d;
    const order = isNgram ? undefined : sectionOrder(text);
    if (order) {
      sections.push({ name: `${order}-grams`, kind: SymbolKind.Array, first: line, last: line, order });
      open = sections.at(-1);
    } else if (!isNgram && text.startsWith('\\end\\')) open = undefined;
    else if (open && text !== '') open.last = line;
  }
  return sections;
}

function hover(file: Analysis, { line, character }: Position): Hover | undefined {
  const section = file.memo(sectionsOf).find(({ first, last }) => line > first && line <= last);
  if (section === undefined) return undefined;
  const { ngram, usable } = parseNgramLine(file.lines[line], section.order);
  const field = ngram.starts.findIndex((start, i) => touches(character, start, ngram.ends[i]));
  if (!usable || field < 0) return undefined;
  const range = span(line, ngram.starts[field], ngram.ends[field]);
  const words = ngram.words(file.lines[line]);
  const conditional = (word: string, history: string[]): string =>
    `P(${word}${history.length > 0 ? ` | ${history.join(' ')}` : ''})`;

  if (field > section.order) {
    const factor = short(10 ** ngram.backoff);
    return hoverOf(
      range,
      `Back-off weight of ${strong(words.join(' '))}, as a base-10 log`,
      `For a word w that is not listed after it, ${literal(conditional('w', words))} = ${factor} × ${literal(conditional('w', words.slice(1)))}.`,
      ngram.backoff > 0 && 'It is a factor, not a probability, so it may be above 1.',
    );
  }
  return hoverOf(
    range,
    `${strong(conditional(words[words.length - 1], words.slice(0, -1)))}, written as a base-10 log`,
    scalesTable(ngram.logProbability * Math.LN10),
    words.join() === '<s>' && 'The start of a sentence is never predicted, so this value is only a placeholder.',
  );
}
