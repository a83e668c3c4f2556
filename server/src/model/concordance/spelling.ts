/** Between text as people type and read it, and the words of a corpus. */
import { join } from 'node:path';
import { FREE, LEFT, RIGHT, withoutJoiners } from '../../engine/text/attachment';
import { escapeToken, unescapeText } from '../../engine/text/escape';
import { splitCompound } from '../../engine/text/morphology';
import type { Side } from '../../engine/text/rawCorpus';
import { scanTokens } from '../../engine/text/scanner';
import { TextPipeline, tokenizedText } from '../../engine/text/textPipeline';
import { splitTokens } from '../../engine/text/tokens';
import { WordList } from '../../engine/text/wordList';
import { fileSource } from '../../formats/io/textSource';
import type { Notify } from '../../formats/problem';
import { readWordList } from '../../formats/wordList';
import { readTextModel } from '../text/textModelFiles';
import type { ModelCorpus } from './modelCorpus';

export interface ShownWord {
  text: string;
  /** No space stands before it. */
  joined?: true;
  /** `linked` for the phrase and the words aligned to it; `inside` for an unaligned word within the translation. */
  mark?: 'linked' | 'inside';
}

/** A model leaves out the joiners that go without saying, so the commonest are put back to ease reading. */
function spaced(word: string): ReturnType<typeof withoutJoiners> {
  const { text, attachment } = withoutJoiners(word);
  const usual = /^(?:[.,;:!?)]|['’]\p{L}+)$/u.test(text) ? LEFT : text === '(' ? RIGHT : FREE;
  return { text, attachment: attachment || usual };
}

export class CorpusSpelling {
  private constructor(
    private readonly pipeline: TextPipeline,
    /** The list by which training split compounds, if it did. */
    private readonly compoundParts?: WordList,
  ) {}

  /** Without a model, the corpus is tokenised text. */
  static async of(model: ModelCorpus | undefined, notify: Notify): Promise<CorpusSpelling> {
    if (!model) return new CorpusSpelling(new TextPipeline(tokenizedText('minimal')));
    const { text, morphology } = model.manifest;
    const list =
      morphology?.splitCompounds &&
      (await readWordList(fileSource(join(model.folder, morphology.words)), false, notify));
    const pipeline = new TextPipeline(await readTextModel(model.folder, text, notify));
    return new CorpusSpelling(pipeline, list ? new WordList(list) : undefined);
  }

  languageOf(side: Side): string | undefined {
    return this.pipeline.data[`${side}Language`];
  }

  /** The ways in which `text` may stand in the corpus: as it is, as training would cut it, and cut at punctuation. */
  readings(text: string, side: Side): string[][] {
    const { pipeline, compoundParts } = this;
    const prepared = side === 'source' ? pipeline.prepareSource(text).words : pipeline.prepareTarget(text);
    const scanned = scanTokens(text).map((token) => escapeToken(token.text, pipeline.data.escaping));
    const split = (words: string[]): string[] =>
      side === 'source' && compoundParts ? words.flatMap((word) => splitCompound(word, compoundParts)) : words;
    return [splitTokens(text), split(prepared), split(scanned)];
  }

  show(words: readonly string[]): ShownWord[] {
    let before = FREE;
    return words.map((word, i) => {
      const { text, attachment } = this.pipeline.data.tokenized ? { text: word, attachment: FREE } : spaced(word);
      const joined = i > 0 && (before & RIGHT || attachment & LEFT);
      before = attachment;
      return joined ? { text: unescapeText(text), joined: true } : { text: unescapeText(text) };
    });
  }

  label(words: readonly string[]): string {
    return this.show(words)
      .map(({ text, joined }, i) => (joined || i === 0 ? text : ` ${text}`))
      .join('');
  }
}
