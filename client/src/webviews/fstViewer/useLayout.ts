import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { Scene } from '../../../../server/src/model/fst/view/types';
import { post } from '../shared/host';
import type { Notation } from './labels';
import { FONT_SIZE, sketch, type Layout } from './layout';
import type { FromViewer } from './messages';
import { expectReply } from './queries';

const context = document.createElement('canvas').getContext('2d');
if (context) context.font = `${FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
const measure = (text: string): number => context?.measureText(text).width ?? text.length * FONT_SIZE;

interface Placed {
  dot: string;
  placement?: string;
  error?: string;
}

/**
 * The layout of a scene, or the one before it while Graphviz is at work. A scene with the shape of the last, as after
 * most edits, is laid out at once. Graphviz gets one scene at a time, so those that are overtaken cost nothing.
 */
export function useLayout(scene: Scene, notation: Notation): { layout?: Layout; error?: string } {
  const { dot, complete } = useMemo(() => sketch(scene, notation, measure), [scene, notation.weights]);
  const [placed, setPlaced] = useState<Placed>();
  const work = useMemo((): { isBusy: boolean; layout?: Layout } => ({ isBusy: false }), []);
  const isCurrent = placed?.dot === dot;
  useLayoutEffect(() => {
    if (isCurrent || work.isBusy) return;
    work.isBusy = true;
    const id = expectReply(({ answer, error }) => {
      work.isBusy = false;
      setPlaced({ dot, placement: answer as string | undefined, error });
    });
    post<FromViewer>({ type: 'place', id, dot });
  }, [dot, placed]);
  const placement = isCurrent ? placed.placement : undefined;
  work.layout = useMemo(() => (placement ? complete(placement) : work.layout), [complete, placement]);
  return { layout: work.layout, error: isCurrent ? placed.error : undefined };
}
