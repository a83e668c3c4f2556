/** Warnings about texts that can be scored, but whose score would mislead. None of them changes a score. */
import type { Tokenization } from '../../engine/metrics/tokenizers';
import { LineTally, type Notice } from '../../formats/problem';
import type { Text } from './texts';

/** A text is judged by the first characters of its first lines, and its spacing by their last characters. */
const SAMPLE_LINES = 500;
const SAMPLE_CHARACTERS = 200;

const HAN = /\p{sc=Han}/gu;
const OTHER_UNSPACED = /[\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/gu;

interface Traits {
  /** The tokeniser for its script, if that is written without spaces. */
  scriptTokenizer?: 'zh' | 'char';
  spacing?: 'tokenized' | 'raw';
  /** The share of lines that have a capital letter; 0 for scripts without case. */
  capitalized: number;
}

function traitsOf(text: Text): Traits {
  const lines = text.lines.slice(0, SAMPLE_LINES).filter((line) => line.trim() !== '');
  const sample = lines.map((line) => line.slice(0, SAMPLE_CHARACTERS));
  const count = (pattern: RegExp): number => sample.join('\n').match(pattern)?.length ?? 0;
  const shareEnding = (pattern: RegExp): number =>
    lines.filter((line) => pattern.test(line.trimEnd().slice(-4))).length / lines.length;

  const traits: Traits = { capitalized: sample.filter((line) => /\p{Lu}/u.test(line)).length / sample.length };
  const [han, other] = [count(HAN), count(OTHER_UNSPACED)];
  if (han + other > count(/\p{L}/gu) / 3) traits.scriptTokenizer = other > han / 10 ? 'char' : 'zh';
  // Not "?" or "!", before which raw French has a space.
  const [apart, joined] = [shareEnding(/ [.。]$/), shareEnding(/\p{L}[.。]$/u)];
  if (Math.max(apart, joined) > 0.2) traits.spacing = apart > joined ? 'tokenized' : 'raw';
  return traits;
}

const warning = (code: string, { name }: Text, message: string, remedy: string, line?: number): Notice => ({
  code: `score/${code}`,
  severity: 'warning',
  file: name,
  line,
  message,
  remedy,
});

function* adviseOnTokenizer(reference: Text, traits: Traits, { tokenize }: Tokenization): Generator<Notice> {
  if (tokenize === 'char' || (tokenize === 'none' && traits.spacing === 'tokenized')) return;
  if (traits.scriptTokenizer) {
    if (tokenize === traits.scriptTokenizer) return;
    const script = traits.scriptTokenizer === 'zh' ? 'Chinese' : 'in a script that is written without spaces';
    const message = `This text is ${script}, which the tokeniser ${tokenize} does not split into words.`;
    yield warning('unspaced-script', reference, message, `Score it with --tokenize ${traits.scriptTokenizer}.`);
  } else if (traits.spacing === 'tokenized') {
    const message = `This text looks tokenised already, and the tokeniser ${tokenize} may split it further.`;
    const remedy = 'Score it with --tokenize none, or score detokenised text to compare with published figures.';
    yield warning('looks-tokenized', reference, message, remedy);
  } else if (traits.spacing === 'raw' && tokenize === 'none') {
    const message = 'This text does not look tokenised, so punctuation counts as part of the word before it.';
    yield warning('looks-raw', reference, message, 'Score it with --tokenize 13a.');
  }
}

function* adviseOnSystem(system: Text, reference: Traits, { lowercase }: Tokenization): Generator<Notice> {
  const traits = traitsOf(system);
  if (traits.spacing && reference.spacing && traits.spacing !== reference.spacing && !reference.scriptTokenizer) {
    const message = `This translation looks ${traits.spacing === 'raw' ? 'raw but its reference tokenised' : 'tokenised but its reference raw'}, which lowers its scores.`;
    const remedy = 'Score raw text against raw text, or tokenise both alike and use --tokenize none.';
    yield warning('mixed-tokenization', system, message, remedy);
  }
  const [fewer, more] = [traits.capitalized, reference.capitalized].sort((a, b) => a - b);
  if (!lowercase && fewer === 0 && more > 0.5 && system.lines.length >= 10) {
    const message = 'Only one of this translation and its reference has capital letters, which lowers BLEU and chrF.';
    yield warning('mixed-case', system, message, 'To ignore case, add --lowercase and --chrf-lowercase.');
  }
  if (system.lines.slice(0, SAMPLE_LINES).every((line) => /^-?\d[\d.e+-]*\t|^\d+ \|\|\| /.test(line))) {
    const message = 'Each line starts with a score or a sentence number, which counts as part of the translation.';
    yield warning('extra-columns', system, message, 'Translate without --scores and --n-best, or cut the text out.');
  }
}

function* adviseOnEmptyLines(reference: Text, systems: Text[]): Generator<Notice> {
  const empty = new LineTally();
  reference.lines.forEach((line, index) => {
    if (line.trim() === '' && systems.some(({ lines }) => lines[index].trim() !== '')) empty.add(index + 1);
  });
  if (empty.count === 0) return;
  const message = `This reference is empty where the translation is not (${empty}), and counts there as one of no words.`;
  yield warning(
    'empty-reference',
    reference,
    message,
    'Fill it in, or remove the line from every file.',
    empty.lines[0],
  );
}

export function* advise(systems: Text[], references: Text[], tokenization: Tokenization): Generator<Notice> {
  const traits = traitsOf(references[0]);
  yield* adviseOnTokenizer(references[0], traits, tokenization);
  for (const system of systems) yield* adviseOnSystem(system, traits, tokenization);
  for (const reference of references) yield* adviseOnEmptyLines(reference, systems);
}
