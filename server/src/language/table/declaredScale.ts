import { dirname, join, resolve } from 'node:path';
import { findNodeAtLocation, getNodeValue, parseTree } from 'jsonc-parser';
import { featureConfig } from '../../formats/decoderConfig';
import type { TextSource } from '../../formats/io/textSource';
import { withinDepth } from '../../formats/json';
import type { Scale } from '../../formats/phraseTable';
import { MANIFEST_FILE } from '../../model/folder/manifest';
import { companionLines, type Companions } from '../core/companions';

async function readScales(source: TextSource): Promise<{ path: string; scale?: Scale }[]> {
  const root = parseTree(withinDepth((await companionLines(source)).join('\n')));
  const features = (root && findNodeAtLocation(root, ['features'])?.children) ?? [];
  return features.flatMap((node) => {
    const feature = featureConfig.safeParse(getNodeValue(node)).data;
    return feature?.type === 'phraseTable' ? feature : [];
  });
}

/** The scale that the `model.json` beside a phrase table gives it, and by which the decoder reads it. */
export async function declaredScale(table: string | undefined, companions: Companions): Promise<Scale | undefined> {
  if (table === undefined) return undefined;
  const folder = dirname(table);
  const features = (await companions.load(join(folder, MANIFEST_FILE), readScales))?.value;
  return features?.find(({ path }) => [path, `${path}.gz`].some((name) => resolve(folder, name) === table))?.scale;
}
