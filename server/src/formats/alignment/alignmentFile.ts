import { gizaProblem, parseGizaHeader, parseGizaLinks } from './giza';
import { parseAlignmentLine, type ParsedLinks } from './links';
import { parseNaaclLine } from './naacl';

export type AlignmentFormat = 'links' | 'a3' | 'naacl';

export interface AlignmentFileLine extends ParsedLinks {
  /** The 0-based sentence pair that the line gives links for, if it does. */
  pair?: number;
}

/** Tells the formats apart by the first line that is not blank. */
export function detectAlignmentFormat(line: string): AlignmentFormat {
  if (parseGizaHeader(line) !== undefined) return 'a3';
  return parseNaaclLine(line).pair === undefined ? 'links' : 'naacl';
}

/** Parses an alignment file in any of its formats. It must be given every line, in order. */
export class AlignmentFileParser {
  /** Undefined until a line that is not blank has been seen. */
  format: AlignmentFormat | undefined;
  private lineCount = 0;
  private gizaPair = 0;
  private gizaLinesLeft = 0;

  /** Whether the last line left an A3 record unfinished. */
  get midRecord(): boolean {
    return this.gizaLinesLeft > 0;
  }

  parse(line: string): AlignmentFileLine {
    const index = this.lineCount++;
    if (this.format === undefined && /[^ \t]/.test(line)) this.format = detectAlignmentFormat(line);
    if (this.format === 'naacl') return parseNaaclLine(line);
    if (this.format === 'a3') return this.parseGiza(line);
    const { links, problems } = parseAlignmentLine(line);
    return { pair: index, links, problems };
  }

  private parseGiza(line: string): AlignmentFileLine {
    if (this.gizaLinesLeft > 0) {
      return --this.gizaLinesLeft > 0 ? { links: [], problems: [] } : { pair: this.gizaPair, ...parseGizaLinks(line) };
    }
    const number = parseGizaHeader(line);
    if (number !== undefined) {
      this.gizaPair = number - 1;
      this.gizaLinesLeft = 2;
    } else if (/[^ \t]/.test(line)) {
      return { links: [], problems: [gizaProblem('A "# Sentence pair" header should be here.', 0, line.length)] };
    }
    return { links: [], problems: [] };
  }
}
