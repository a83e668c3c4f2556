/** The inline elements of TMX and XLIFF segments. */
import { textWithin, type XmlElement } from './xml';

/** Elements that stand for a piece of the original document's markup. What they hold is code, not language. */
const PAIRED_CODES = new Set(['bpt', 'ept', 'it', 'bx', 'ex', 'sc', 'ec', 'sm', 'em']);
const LONE_CODES = new Set(['ph', 'x', 'ut', 'cp']);

export const isCode = ({ name }: XmlElement): boolean => PAIRED_CODES.has(name) || LONE_CODES.has(name);

const VARIABLE = /^(?:%\S{1,40}|\$?\{[^<>]{1,80}\})$/;
/** A character that XML cannot hold marks the place of a code. */
const GAP = '\uffff';

function flatten(node: XmlElement | string): string {
  if (typeof node === 'string') return node;
  if (PAIRED_CODES.has(node.name)) return '';
  if (!LONE_CODES.has(node.name)) return node.children.map(flatten).join('');
  const { attributes } = node;
  const code = attributes['equiv-text'] ?? attributes.disp ?? attributes.equiv ?? textWithin(node);
  return VARIABLE.test(code) ? code : GAP;
}

/** A segment's words. Formatting is dropped, a code such as `%s` or `{0}` is kept, and any other becomes a space. */
export function plainText(segment: XmlElement | undefined): string {
  if (!segment) return '';
  return (
    flatten(segment)
      // References to control characters are not legal XML, so the parser leaves them as they are.
      .replace(/&#(?:x0*1?[\da-f]|0*[12]?\d|0*3[01]);/gi, GAP)
      .replace(/[ \uffff]+([.,;:!?]?)/g, (gap, mark: string) => (mark && gap.includes(GAP) ? mark : ` ${mark}`))
      .trim()
  );
}
