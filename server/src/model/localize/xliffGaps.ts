import { inlineSource } from '../../formats/io/textSource';
import type { Notify } from '../../formats/problem';
import { NEEDS_REVIEW, readXliffSegments, type XliffSegment } from '../../formats/xliff';
import { childrenNamed, type XmlElement } from '../../formats/xml';
import { isCode, plainText } from '../../formats/xmlInline';
import type { Gap, TextEdit } from './gaps';
import type { Code, Part } from './message';

/** The segments of an XLIFF file that have no target, an empty one, or a copy of the source that is marked as new. */
export async function findXliffGaps(
  text: string,
  file: string,
  notify: Notify,
  canWrite: (text: string) => boolean,
): Promise<Gap[]> {
  const document = new XmlText(text, canWrite);
  const gaps: Gap[] = [];
  for await (const segments of readXliffSegments(inlineSource(text, file), notify)) {
    for (const segment of segments) {
      const { element, status, sourceLanguage, targetLanguage } = segment;
      // Where version 1 has cut the source into sentences, the target must have the same marks.
      const source = childrenNamed(element, 'seg-source').at(0) ?? segment.source;
      if (status !== 'untranslated' || plainText(source) === '') continue;
      const fill: Gap['fill'] = ([parts]) => document.fill(segment, source, parts);
      gaps.push({
        line: element.line,
        messages: [document.partsOf(source)],
        isPrintf: false,
        fill,
        sourceLanguage,
        targetLanguage,
      });
    }
  }
  return gaps;
}

const REVIEW_STATES = {
  1: { state: 'needs-review-translation', 'state-qualifier': 'mt-suggestion' },
  2: { state: 'translated', subState: NEEDS_REVIEW },
};
const CODE_ROLES: Partial<Record<string, Code['role']>> = {
  ...{ bpt: 'opening', bx: 'opening', sc: 'opening', sm: 'opening' },
  ...{ ept: 'closing', ex: 'closing', ec: 'closing', em: 'closing' },
};

/** The text of an XML file, from which the tags of its elements are copied as they were written. */
class XmlText {
  private readonly lineEnd: string;

  constructor(
    private readonly text: string,
    private readonly canWrite: (text: string) => boolean,
  ) {
    this.lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  }

  partsOf(segment: XmlElement): Part[] {
    const markup = (start: number, end: number, role: Code['role']): Code => ({
      text: this.text.slice(start, end),
      role,
      isMarkup: true,
    });
    const preserves = (element?: XmlElement): boolean =>
      !!element && (element.attributes['xml:space'] === 'preserve' || preserves(element.parent));
    return segment.children.flatMap((node): Part[] => {
      // A line end with an indent inside a sentence comes from formatting the XML.
      if (typeof node === 'string')
        return [preserves(segment) ? node : node.replace(/(?<=[\p{L},])\n[ \t]{2,}(?=\p{L})/gu, ' ')];
      const { name, attributes, contentStart, end } = node;
      const start = this.tagStart(contentStart);
      const isProtected = attributes.translate === 'no' || attributes.mtype === 'protected';
      if (isCode(node) || isProtected || contentStart === end) return [markup(start, end, CODE_ROLES[name] ?? 'lone')];
      const isSentence = attributes.mtype === 'seg';
      return [
        markup(start, contentStart, isSentence ? 'boundary' : 'opening'),
        ...this.partsOf(node),
        markup(this.tagStart(end), end, isSentence ? 'boundary' : 'closing'),
      ];
    });
  }

  fill({ version, element, target }: XliffSegment, source: XmlElement, parts: Part[]): TextEdit[] {
    const written = this.text.slice(source.contentStart, source.end);
    const content = parts
      .map((part) => (typeof part !== 'string' && part.isMarkup ? part.text : this.escape(part, written)))
      .join('');
    const prefix = /^<([^\s>:]+:)?/.exec(this.startTag(source))?.[1] ?? '';
    const space = source.attributes['xml:space'] ? ` xml:space="${source.attributes['xml:space']}"` : '';
    const bare = target ? this.startTag(target).replace(/\s*\/>$/, '>') : `<${prefix}target${space}>`;
    const opening = version === 1 ? withAttributes(bare, REVIEW_STATES[1]) : bare;
    const whole = `${opening}${content}</${/[^\s<>]+/.exec(bare)?.[0]}>`;

    const sourceStart = this.tagStart(source.contentStart);
    const indent = /(?:\r\n?|\n)[ \t]*$/.exec(this.text.slice(Math.max(0, sourceStart - 500), sourceStart))?.[0] ?? '';
    const edit = target
      ? { start: this.tagStart(target.contentStart), end: target.end, text: whole }
      : { start: source.end, end: source.end, text: indent + whole };
    if (version === 1) return [edit];
    const marked = withAttributes(this.startTag(element), REVIEW_STATES[2]);
    return [{ start: this.tagStart(element.contentStart), end: element.contentStart, text: marked }, edit];
  }

  /** An entity that the source refers to was not expanded, and stays a reference. */
  private escape(part: Part, writtenSource: string): string {
    return (typeof part === 'string' ? part : part.text)
      .replace(/&(?:(?!amp;|lt;|gt;|quot;|apos;)[\w.#-]{1,80};)?/g, (found) =>
        found !== '&' && writtenSource.includes(found) ? found : `&amp;${found.slice(1)}`,
      )
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;')
      .replace(/[^\n\t -~]/gu, (character) =>
        character !== '\r' && this.canWrite(character) ? character : `&#${character.codePointAt(0)};`,
      )
      .replaceAll('\n', this.lineEnd);
  }

  /** The start of the tag that ends at `end`. No attribute value can hold a `<`. */
  private tagStart(end: number): number {
    return this.text.lastIndexOf('<', end - 1);
  }

  private startTag({ contentStart }: XmlElement): string {
    return this.text.slice(this.tagStart(contentStart), contentStart);
  }
}

/** A start tag with some attributes changed or added, and the rest as they were written. */
function withAttributes(tag: string, values: Record<string, string>): string {
  const missing = new Map(Object.entries(values));
  const changed = tag.replace(
    /(?<=\s)([^\s=]+)(\s*=\s*)(["']).*?\3/gs,
    (attribute, name: string, equals: string, quote: string) => {
      const value = missing.get(name);
      return missing.delete(name) ? `${name}${equals}${quote}${value}${quote}` : attribute;
    },
  );
  return `${changed.slice(0, -1)}${[...missing].map(([name, value]) => ` ${name}="${value}"`).join('')}>`;
}
