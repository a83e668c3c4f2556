/** Each layer has a shape of its own, in a part of the cell that no other layer uses, so that none needs its colour. */
import type { JSX } from 'preact';
import type { Layer } from '../../../../server/src/model/alignmentView/pairReader';
import type { WordLink } from '../../../../server/src/model/alignmentView/toggleLink';

/** The side of the square in which glyphs are drawn. */
export const UNIT = 24;

export const LAYER_NAMES: Record<Layer, string> = {
  alignment: 'Alignment',
  forward: 'Forward',
  reverse: 'Reverse',
  symmetrized: 'Symmetrised',
  gold: 'Gold',
};

/** In the order in which they are painted. */
export const LAYERS: Layer[] = ['gold', 'symmetrized', 'forward', 'reverse', 'alignment'];

export interface DrawnLink extends WordLink {
  layer: Layer;
}

/** A cell of the matrix, or with one index a word. */
export type Focus = Partial<Pick<WordLink, 'source' | 'target'>>;

const SHAPES: Record<Layer, string> = {
  gold: 'M1.5 1.5h21v21h-21z',
  symmetrized: 'M12 4a8 8 0 1 0 0.01 0z',
  forward: 'M2 2h8l-8 8z',
  reverse: 'M22 22h-8l8 -8z',
  alignment: 'M7.5 7.5h9v9h-9z',
};

export function classOf({ layer, possible }: Pick<DrawnLink, 'layer' | 'possible'>): string {
  return possible ? `${layer} possible` : layer;
}

export function Glyph(props: Pick<DrawnLink, 'layer' | 'possible'> & { x?: number; y?: number }): JSX.Element {
  const { layer, x = 0, y = 0 } = props;
  return <path class={`glyph ${classOf(props)}`} d={SHAPES[layer]} transform={`translate(${x} ${y})`} />;
}

export function isRightToLeft(words: readonly string[]): boolean {
  const letter = /\p{L}/u.exec(words.join(' '))?.[0] ?? '';
  return /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u.test(letter);
}
