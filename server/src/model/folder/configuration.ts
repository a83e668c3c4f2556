import type { DecoderConfig } from '../../formats/decoderConfig';
import { formatMosesIni } from '../../formats/mosesIni';
import { hashValue } from './contentHash';
import { CONFIGURATION_STAGE as STAGE } from './edits';
import { MODEL_FILES } from './layout';
import { manifestSchema, type Manifest } from './manifest';
import type { Staging } from './staging';

const COMMENT = [
  'The standard features of this model, for Moses. Its input is tokenised as corpus.source is.',
  'Phrasebench takes the weights from model.json, unless it is given this file as the model.',
];

/** In one spelling, whatever the order of its keys. */
function normalized({ features, search }: DecoderConfig): DecoderConfig {
  return manifestSchema.pick({ features: true, search: true }).parse({ features, search });
}

/** Writes `moses.ini`. The stage's key is also the record of which features and weights Phrasebench itself wrote. */
export async function configurationStage(staging: Staging, config: DecoderConfig): Promise<void> {
  await staging.stage(STAGE, normalized(config), async (output) => {
    // Moses cannot translate without a phrase table.
    if (!config.features.some(({ type }) => type === 'phraseTable')) return;
    await output.write(MODEL_FILES.mosesIni, (sink) => sink.write(formatMosesIni(config, COMMENT)));
  });
}

/** Whether someone has changed the features, weights or search settings in `model.json`. */
export function hasEditedConfiguration(manifest: Manifest | undefined): boolean {
  return manifest !== undefined && hashValue(normalized(manifest)) !== manifest.training?.stages[STAGE]?.key;
}
