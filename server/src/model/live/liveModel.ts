import type { Feature } from '../../engine/decode/feature';
import type { PhraseLookup } from '../../engine/decode/phrasePair';
import { NgramModel, type NgramModelData } from '../../engine/lm/ngramModel';
import type { PreparedSentence, TextPipeline } from '../../engine/text/textPipeline';
import { asField } from '../../formats/translationList';
import { offersPairs } from '../../formats/decoderConfig';
import type { OpenTableData } from '../tables/tableReader';
import type { LoadedModel } from '../translate/loadModel';
import { EditedTable } from './editedTable';
import { Glossary } from './glossary';
import { LearnedPhrases } from './learnedPhrases';
import type { Correction, LiveState } from './liveState';
import { loosen } from './rawText';
import { looksTrained, useStandIns } from './standIns';

/** One thread's view of a `LiveState`: the tables as edited, the corrections and the glossary. */
export class LiveModel {
  /** The model's own tables, in their order, and then `learned`. */
  tables: readonly PhraseLookup[];
  learned: LearnedPhrases | undefined;
  glossary: Glossary | undefined;
  readonly languageModel: NgramModel | undefined;
  private corrections = new Map<string, Correction>();
  private state: LiveState | undefined;

  constructor(
    private readonly model: LoadedModel,
    private readonly saved: readonly PhraseLookup[],
    features: Feature[],
    private readonly text: TextPipeline,
  ) {
    this.tables = saved;
    const first = model.features.findIndex(({ type }) => type === 'languageModel');
    if (first < 0 || !model.live) return;
    this.languageModel = new NgramModel(model.data[first] as NgramModelData);
    useStandIns(features, model.features, {
      languageModel: this.languageModel,
      pairsOf: (source) => this.tables.slice(0, saved.length).flatMap((table) => table.pairsOf(source)),
      // Training gives a language model every word of its table. A moses.ini must score its entries as Moses does.
      mayBeUsers: (pair) =>
        model.kind === 'folder' || pair.correction !== undefined || (this.takesRawText && !looksTrained(pair)),
    });
  }

  get takesRawText(): boolean {
    return this.state?.takesRawText === true && this.model.text.tokenized;
  }

  /** Returns whether anything has changed. */
  update(state: LiveState | undefined): boolean {
    if (!state || state.id === this.state?.id) return false;
    const { model, text } = this;
    const { id, corrections, terms } = state.memory;
    if (id !== this.state?.memory.id) {
      this.corrections = new Map(corrections.map((correction) => [correction.source, correction]));
      this.learned = corrections.length > 0 ? new LearnedPhrases(corrections) : undefined;
      this.glossary = new Glossary(terms, text, (source): PreparedSentence[] => {
        const prepared = text.prepareSource(source);
        return model.text.tokenized ? [loosen(prepared, text, () => false), prepared] : [prepared];
      });
    }
    const tableFeatures = model.features.flatMap((feature, i) => (offersPairs(feature) ? [i] : []));
    const edited = this.saved.map((table, number) => {
      const feature = tableFeatures[number];
      const edits = state.edits[feature];
      return edits ? new EditedTable(table, (model.data[feature] as OpenTableData).index.dialect, edits) : table;
    });
    this.tables = this.learned ? [...edited, this.learned] : edited;
    this.state = state;
    return true;
  }

  correctionOf(text: string): Correction | undefined {
    return this.corrections.size > 0 ? this.corrections.get(asField(text)) : undefined;
  }
}
