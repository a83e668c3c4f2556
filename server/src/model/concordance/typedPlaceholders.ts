import { isSlot, SlotNames } from '../../engine/text/placeholders';
import type { Side } from '../../engine/text/rawCorpus';
import { scanTokens } from '../../engine/text/scanner';
import { fileSource } from '../../formats/io/textSource';
import { FileLines } from '../alignmentView/fileLines';
import { originalsOf, SIDES, type ModelCorpus } from './modelCorpus';

/** A model's corpus has slots such as `<0>` where the user typed tags and placeholders. This puts those back. */
export class TypedPlaceholders {
  /** The files that the model was trained on, read when the first slot is met. */
  private texts: Promise<FileLines[]> | undefined;

  constructor(private readonly model: ModelCorpus | undefined) {}

  /** Changes the words of a pair, whose number counts from 0. A slot stays if the user's files have changed. */
  async restore(pair: number, words: Record<Side, string[]>): Promise<Record<Side, string[]>> {
    const { model } = this;
    if (!model || model.manifest.text.tokenized || !SIDES.some((side) => words[side].some(isSlot))) return words;
    const slots = new SlotNames();
    const typed = new Map<string, string>();
    for (const file of await (this.texts ??= readOriginals(model))) {
      for (const { kind, text } of scanTokens(file.at(pair) ?? '')) {
        if (kind === 'placeholder') typed.set(slots.slotOf(text), text);
      }
    }
    const [source, target] = SIDES.map((side) => words[side].map((word) => typed.get(word) ?? word));
    return { source, target };
  }
}

async function readOriginals(model: ModelCorpus): Promise<FileLines[]> {
  const originals = await originalsOf(model);
  if (!originals) return [];
  const inputs = model.manifest.training?.inputs;
  return Promise.all(SIDES.map((side) => FileLines.read(fileSource(originals[side], inputs?.[side][0].encoding))));
}
