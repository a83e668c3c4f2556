/** XLIFF 1.2 and 2. */
import type { TextSource } from './io/textSource';
import { closeness, isReversed } from './pairs/languages';
import { LeftOut, type BitextOptions, type Languages, type PairReader, type TextPair } from './pairs/pair';
import { InputError, type Notify } from './problem';
import { childrenNamed, inherited, readXmlUnits, type XmlElement } from './xml';
import { plainText } from './xmlInline';

/** The `subState` of a segment that was filled by a model. XLIFF 2 has no state of its own for this. */
export const NEEDS_REVIEW = 'phrasebench:needs-review';

export interface XliffSegment extends Languages {
  version: 1 | 2;
  /** The `trans-unit` of version 1, or the `segment` of version 2. */
  element: XmlElement;
  source: XmlElement;
  target?: XmlElement;
  /** `locked` is not to be translated; `unreviewed` has a translation that nobody has vouched for. */
  status: 'translated' | 'untranslated' | 'unreviewed' | 'locked';
}

export async function* readXliffSegments(source: TextSource, notify: Notify): AsyncGenerator<XliffSegment[]> {
  for await (const units of readXmlUnits(source, ['trans-unit', 'unit'], notify)) {
    yield units.flatMap((unit) => (unit.name === 'unit' ? childrenNamed(unit, 'segment') : unit)).flatMap(segmentOf);
  }
}

function segmentOf(element: XmlElement): XliffSegment[] {
  const [[source], [target]] = [childrenNamed(element, 'source'), childrenNamed(element, 'target')];
  if (!source) return [];
  const version = element.name === 'segment' ? 2 : 1;
  const { state = '', subState } = (version === 2 ? element : target)?.attributes ?? {};
  const text = plainText(target);
  const isApproved = element.attributes.approved === 'yes' || /^(?:final|signed-off|reviewed)$/.test(state);
  // Many tools start a target as a copy of its source.
  const isNew = /^(?:new|needs-translation|initial)$/.test(state);

  let status: XliffSegment['status'] = 'translated';
  if (inherited(element, 'translate') === 'no' || (text === '' && isApproved)) status = 'locked';
  else if (isApproved) status = 'translated';
  else if (text === '' || (isNew && text === plainText(source))) status = 'untranslated';
  else if (/^(?:new$|needs-)/.test(state) || subState === NEEDS_REVIEW) status = 'unreviewed';

  const sourceLanguage = inherited(element, version === 2 ? 'srcLang' : 'source-language');
  const targetLanguage =
    inherited(element, version === 2 ? 'trgLang' : 'target-language') ?? target?.attributes['xml:lang'];
  return [{ version, element, source, target, status, sourceLanguage, targetLanguage }];
}

const CAUSES = { untranslated: 'untranslated', unreviewed: 'in need of review', locked: 'not to be translated' };

export async function* readXliff(source: TextSource, options: BitextOptions, notify: Notify): PairReader {
  const leftOut = new LeftOut();
  const directions = new Map<string, { reversed: boolean; fits: boolean }>();
  let chosen: Languages | undefined;

  /** Each `file` of version 1 has its own languages. The first that fits the request sets them for the rest. */
  const directionOf = (segment: Languages): { reversed: boolean; fits: boolean } => {
    const wanted = chosen ? { ...chosen, swap: options.swap } : options;
    const reversed = isReversed(segment, wanted);
    const sides = [segment.sourceLanguage, segment.targetLanguage];
    const [from, to] = reversed ? sides.reverse() : sides;
    const agrees = (found?: string, asked?: string): boolean => !found || !asked || closeness(found, asked) > 0;
    const fits = agrees(from, wanted.sourceLanguage) && agrees(to, wanted.targetLanguage);
    if (fits) chosen ??= { sourceLanguage: from, targetLanguage: to };
    return { reversed, fits };
  };

  for await (const segments of readXliffSegments(source, notify)) {
    const pairs: TextPair[] = [];
    for (const segment of segments) {
      const { line } = segment.element;
      const key = `${segment.sourceLanguage ?? '?'} to ${segment.targetLanguage ?? '?'}`;
      const direction = directions.get(key) ?? directionOf(segment);
      directions.set(key, direction);
      const [from, to] = [plainText(segment.source), plainText(segment.target)];
      if (!direction.fits) leftOut.add('in other languages', line);
      else if (segment.status !== 'translated') leftOut.add(CAUSES[segment.status], line);
      else if (from === '') leftOut.add('with no source text', line);
      else pairs.push(direction.reversed ? { source: to, target: from, line } : { source: from, target: to, line });
    }
    yield { pairs, ...chosen };
  }
  if (!chosen && directions.size > 0) {
    throw new InputError({
      code: 'bitext/languages',
      file: source.name,
      message: `This file translates ${[...directions.keys()].slice(0, 20).join(', ')}, which is not what was asked for.`,
      remedy: 'Change --source-language and --target-language, or leave them out.',
    });
  }
  leftOut.report(source.name, notify);
}
