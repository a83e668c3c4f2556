import type { PhraseLookup, PhrasePair, Shortlist } from '../../engine/decode/phrasePair';
import { parsePhraseLine, PhraseEntry, type PhraseTableDialect } from '../../formats/phraseTable';
import type { Problem } from '../../formats/problem';
import { pairOf } from '../tables/lookups';
import { phraseText } from '../tables/tableReader';
import type { LivePair, TableEdits } from './liveState';

/** The usable entries among some lines by their source phrases, and the lines that cannot be used. */
export function parseEdited(
  lines: readonly string[],
  dialect: PhraseTableDialect,
): { pairs: Map<string, PhrasePair[]>; unusable: { line: string; problem: Problem }[] } {
  const pairs = new Map<string, PhrasePair[]>();
  const unusable = [];
  const entry = new PhraseEntry();
  for (const typed of lines) {
    const line = typed.normalize('NFC').replace(/^\ufeff|\r$/g, '');
    if (parsePhraseLine(line, dialect, entry)) {
      const source = phraseText(line, entry.sourceStart, entry.sourceEnd);
      if (!pairs.has(source)) pairs.set(source, []);
      pairs.get(source)?.push(pairOf(entry, line, 0, source, dialect.scale));
    } else if (entry.problems.length > 0) {
      unusable.push({ line, problem: entry.problems[0] });
    }
  }
  return { pairs, unusable };
}

/** A phrase table as it would be if an editor's changes were saved. */
export class EditedTable implements PhraseLookup {
  readonly maxSourceLength: number;
  private readonly removed: Map<string, PhrasePair[]>;
  private readonly added: Map<string, PhrasePair[]>;

  constructor(
    private readonly saved: PhraseLookup,
    dialect: PhraseTableDialect,
    edits: TableEdits,
  ) {
    this.removed = parseEdited(edits.removed, dialect).pairs;
    this.added = parseEdited(edits.added, dialect).pairs;
    this.maxSourceLength = [...this.added.keys()].reduce(
      (most, source) => Math.max(most, source.split(' ').length),
      saved.maxSourceLength,
    );
  }

  pairsOf(source: string, shortlist?: Shortlist): PhrasePair[] {
    const [removed = [], added = []] = [this.removed.get(source), this.added.get(source)];
    if (removed.length + added.length === 0) return this.saved.pairsOf(source, shortlist);

    const saved = this.saved.pairsOf(source);
    const pairs: LivePair[] = [...saved];
    for (const gone of removed) {
      const at = pairs.findIndex((pair) => sameTarget(pair, gone) && pair.scores.join() === gone.scores.join());
      if (at >= 0) pairs.splice(at, 1);
    }
    for (const pair of added) {
      const neighbour: PhrasePair | undefined = saved.find((other) => sameTarget(other, pair)) ?? saved[0];
      pairs.push({ ...pair, line: neighbour?.line ?? 0, isUnsaved: true });
    }
    return pairs;
  }
}

function sameTarget(first: PhrasePair, second: PhrasePair): boolean {
  return first.target.join(' ') === second.target.join(' ');
}
