import { basename } from 'node:path';
import type { Hover, Position } from 'vscode-languageserver';
import { splitTokens } from '../../engine/text/tokens';
import {
  AlignmentFileParser,
  detectAlignmentFormat,
  type AlignmentFormat,
} from '../../formats/alignment/alignmentFile';
import { parseGizaLinks } from '../../formats/alignment/giza';
import { checkLink, linkFits, outOfRange, parseAlignmentLine, type Link } from '../../formats/alignment/links';
import { parseNaaclLine } from '../../formats/alignment/naacl';
import { counted, type Problem } from '../../formats/problem';
import type { Analysis } from '../core/analysis';
import { label } from '../core/commands';
import { companionLines } from '../core/companions';
import type { Findings } from '../core/findings';
import { hoverOf, literal, strong } from '../core/markdown';
import { span, touches } from '../core/ranges';
import type { Pass, Rules } from '../core/rules';
import type { FormatSupport } from '../core/support';
import { findCorpus, lengthsOf, type AlignedCorpus } from './alignedCorpus';

interface AlignmentRules extends Rules {
  format: AlignmentFormat;
  corpus?: AlignedCorpus;
}

const CAUSES = {
  'one-based': 'The links fit if they count from 1: read the file with --one-based, or take 1 from each index.',
  swapped: 'The links fit if the target index is first: read the file with --swap-links, or exchange the indexes.',
};

/** Words shown on each side of a linked one. */
const CONTEXT_WORDS = 8;

export const alignmentSupport: FormatSupport<AlignmentRules> = {
  sampleLines: 500,
  async rules(sample, context) {
    const format = detectAlignmentFormat(sample.find((text) => /[^ \t]/.test(text)) ?? '');
    const corpus = await findCorpus(sample, context);
    const files = [corpus?.source, corpus?.target].map((side) => [side?.path, side?.stamp]);
    const key = JSON.stringify([format, files, corpus?.likelyCause]);
    return { key, width: 0, format, corpus, startPass: (findings) => new AlignmentPass(findings, corpus) };
  },
  hover,
  lenses({ rules: { corpus } }) {
    return corpus ? [label(`Links from ${basename(corpus.source.path)} to ${basename(corpus.target.path)}`)] : [];
  },
};

class AlignmentPass implements Pass {
  private readonly parser = new AlignmentFileParser();
  private previous = { text: '', line: 0 };
  private pastCorpus = false;

  constructor(
    private readonly findings: Findings,
    private readonly corpus: AlignedCorpus | undefined,
  ) {}

  add(text: string, line: number): void {
    const { parser, corpus, findings } = this;
    const { pair, links, problems } = parser.parse(text);
    findings.addAll(line, problems);
    if (pair !== undefined && links.length > 0 && (corpus || parser.format === 'a3')) {
      const own = parser.format === 'a3' ? gizaSentences(this.previous.text, text) : undefined;
      const lengths = own ? { source: own[0].length, target: own[1].length } : corpus && lengthsOf(corpus, pair);
      if (lengths === undefined) this.reportPastCorpus(text, line, pair);
      for (const link of links) {
        if (!lengths || linkFits(link.source, link.target, lengths) || checkLink(link)) continue;
        const written = own ? `to word ${link.target + 1}` : text.slice(link.start, link.end);
        findings.add(line, this.explained(outOfRange(written, link, lengths)));
      }
    }
    this.previous = { text, line };
  }

  finish(): void {
    if (!this.parser.midRecord) return;
    const { text, line } = this.previous;
    const [message, remedy] = ['The file ends in the middle of a sentence pair.', 'Copy or make it again.'];
    this.findings.add(line, {
      code: 'alignment/truncated',
      severity: 'error',
      start: 0,
      end: text.length,
      message,
      remedy,
    });
  }

  private explained(problem: Problem): Problem {
    const cause = this.corpus?.likelyCause;
    return cause ? { ...problem, code: `alignment/${cause}`, remedy: CAUSES[cause] } : problem;
  }

  /** Fewer pairs than the corpus is no mistake: a gold standard covers only the first. */
  private reportPastCorpus(text: string, line: number, pair: number): void {
    if (this.pastCorpus || this.corpus === undefined) return;
    this.pastCorpus = true;
    const { source, target } = this.corpus;
    const shorter = source.value.length <= target.value.length ? source : target;
    this.findings.add(line, {
      code: 'alignment/pair-count',
      severity: 'error',
      start: 0,
      end: text.length,
      message: `These are the links of pair ${pair + 1}, but ${basename(shorter.path)} has ${counted(shorter.value.length, 'line')}.`,
      remedy: 'Check that the alignment was made from this corpus.',
    });
  }
}

/** The source words of an A3 record, from its third line and without NULL, and the target words, from its second. */
function gizaSentences(second: string, third: string): [source: string[], target: string[]] {
  const source = splitTokens(third).filter((_, i, tokens) => tokens[i + 1] === '({');
  return [source.slice(1), splitTokens(second)];
}

async function hover(file: Analysis<AlignmentRules>, { line, character }: Position): Promise<Hover | undefined> {
  const { format, corpus } = file.rules;
  const text = file.lines[line];
  const parse = { a3: parseGizaLinks, naacl: parseNaaclLine, links: parseAlignmentLine }[format];
  const { links, pair = line }: { links: Link[]; pair?: number } = parse(text);
  const link = links.find(({ start, end }) => touches(character, start, end));
  if (link === undefined) return undefined;
  const range = span(line, link.start, link.end);
  const certainty = link.sure ? '' : ' (a possible link)';

  let sentences: string[][] | undefined;
  if (format === 'a3') sentences = gizaSentences(file.lines[line - 1] ?? '', text);
  else if (corpus) {
    const sides = [corpus.source, corpus.target].map(({ path }) => file.context.companions.load(path, companionLines));
    sentences = (await Promise.all(sides)).map((side) => splitTokens(side?.value[pair] ?? ''));
  }
  if (sentences === undefined) {
    return hoverOf(
      range,
      `Source word ${link.source} ↔ target word ${link.target}${certainty}, counting from 0`,
      'To see the words, keep the corpus beside this file under the same name: `train.de` and `train.en` for `train.align`.',
    );
  }
  const base = corpus?.likelyCause === 'one-based' ? 1 : 0;
  const indexes = [link.source - base, link.target - base];
  const words = sentences.map((sentence, side) => sentence[indexes[side]] as string | undefined);
  return hoverOf(
    range,
    `${words.map((word) => (word === undefined ? '(no such word)' : strong(word))).join(' ↔ ')}${certainty}`,
    ...sentences.map((sentence, side) => inContext(sentence, indexes[side])),
  );
}

function inContext(words: string[], index: number): string {
  const [from, to] = [Math.max(0, index - CONTEXT_WORDS), index + CONTEXT_WORDS + 1];
  const shown = words.slice(from, to).map((word, i) => (from + i === index ? strong(word) : literal(word)));
  return [from > 0 ? '…' : '', ...shown, to < words.length ? '…' : ''].join(' ').trim();
}
