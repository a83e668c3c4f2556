/** Streams the units of an XML file as small trees. No DTD is read, and no entity that one declares is expanded. */
import type { TextSource } from './io/textSource';
import { readText } from './pairs/recognize';
import { InputError, LineTally, type Notify } from './problem';

export const MAX_XML_DEPTH = 200;
/** In characters: one unit, or one tag, comment, CDATA section or DOCTYPE outside the units. */
export const MAX_XML_UNIT = 2_000_000;
/** In characters: text outside the units, such as an embedded document. It is passed over, and not kept. */
const MAX_XML_GAP = 500_000_000;
/** The limits are checked after each piece of this length. */
const PIECE = 1 << 16;

export interface XmlElement {
  /** Without its namespace prefix. */
  name: string;
  attributes: Partial<Record<string, string>>;
  /** Empty outside the units. */
  children: (XmlElement | string)[];
  parent?: XmlElement;
  line: number;
  /** Offsets in the text: just after the start tag, and just after the end tag. They are equal for `<x/>`. */
  contentStart: number;
  end: number;
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child): child is XmlElement => typeof child !== 'string' && child.name === name);
}

/** The value of an attribute on the element, or on the nearest one around it that has it. */
export function inherited(element: XmlElement | undefined, attribute: string): string | undefined {
  return element && (element.attributes[attribute] ?? inherited(element.parent, attribute));
}

export function textWithin(node: XmlElement | string): string {
  return typeof node === 'string' ? node : node.children.map(textWithin).join('');
}

/** Faults that real translation memories have, and that leave the structure clear. */
const HARMLESS = /^(?:disallowed character\.|malformed character entity|an XML declaration must be at the start)/;

/** Yields batches of the elements that are named in `units`, each with all that it holds. */
export async function* readXmlUnits(
  source: TextSource,
  units: readonly string[],
  notify: Notify,
): AsyncGenerator<XmlElement[]> {
  const parser = new (await import('saxes')).SaxesParser();
  const entities = new LineTally();
  let finished: XmlElement[] = [];
  let current: XmlElement | undefined;
  let unit: XmlElement | undefined;
  let depth = 0;
  /** The offset at which the last piece of markup ended, and that at which an unfinished one begins. */
  let settled = 0;
  let unsettled: number | undefined;

  const refuse = (code: string, message: string, remedy: string, line = parser.line): never => {
    throw new InputError({ code: `xml/${code}`, file: source.name, line, message, remedy });
  };
  const settle = (): void => {
    settled = parser.position;
    unsettled = undefined;
  };
  const addText = (text: string): void => void (unit && current?.children.push(text));

  for (const event of ['comment', 'doctype', 'processinginstruction', 'xmldecl'] as const) parser.on(event, settle);
  parser.on('cdata', (text) => {
    addText(text);
    settle();
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_XML_DEPTH) {
      refuse(
        'too-deep',
        `Elements are nested more than ${MAX_XML_DEPTH} deep here.`,
        'Look for tags that are never closed.',
      );
    }
    const { line, position } = parser;
    const local = name.slice(name.indexOf(':') + 1);
    current = { name: local, attributes, children: [], parent: current, line, contentStart: position, end: position };
    if (unit) current.parent?.children.push(current);
    else if (units.includes(local)) {
      unit = current;
      // Without a listener, the parser does not gather text.
      parser.on('text', addText);
    }
    settle();
  });
  parser.on('closetag', () => {
    if (!current) return;
    current.end = parser.position;
    if (current === unit) {
      requireSmall(current.end);
      finished.push(current);
      unit = undefined;
      parser.off('text');
    }
    current = current.parent;
    depth--;
    settle();
  });
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').slice(0, 200);
    if (cause.startsWith('undefined entity')) entities.add(parser.line);
    else if (!HARMLESS.test(cause)) {
      const remedy = 'Mend it, or export the file again. In text, write & as &amp; and < as &lt;.';
      refuse('malformed', `This is not well-formed XML: ${cause.replace(/\.?$/, '.')}`, remedy);
    }
  });
  function requireSmall(position: number): void {
    const limit = unit || unsettled !== undefined ? MAX_XML_UNIT : MAX_XML_GAP;
    if (position - (unit?.contentStart ?? unsettled ?? settled) <= limit) return;
    const message = `This ${unit ? 'unit' : 'part of the file'} is longer than ${limit.toLocaleString('en-US')} characters.`;
    refuse(
      'too-large',
      message,
      'Look for a tag or comment that is never closed, or split the text into sentences.',
      unit?.line,
    );
  }

  let offset = 0;
  for await (const text of readText(source, notify)) {
    for (let start = 0; start < text.length; start += PIECE) {
      const piece = text.slice(start, start + PIECE);
      parser.write(piece);
      const from = Math.max(0, settled - offset);
      const opening = piece.slice(from).search(/<|&[^;]{100}/);
      if (opening >= 0) unsettled ??= offset + from + opening;
      requireSmall((offset += piece.length));
      yield finished;
      finished = [];
    }
  }
  parser.close();
  if (entities.count === 0) return;
  notify({
    code: 'xml/entity',
    severity: 'warning',
    file: source.name,
    line: entities.lines[0],
    message: `Entities other than XML's own five are not expanded, and were read as they are written (${entities}).`,
    remedy: 'Replace them with the text that they stand for.',
  });
}
