import { hasDirection } from '../../engine/align/aligner';
import {
  linkSource,
  linkTarget,
  MAX_LINK_POSITION,
  packLink,
  type AlignmentsData,
} from '../../engine/align/alignments';
import { DIRECTIONS, type Direction } from '../../engine/align/direction';
import { scoreAlignments, type AlignmentScore } from '../../engine/align/errorRate';
import { symmetrize, type Heuristic } from '../../engine/align/symmetrize';
import { consistentSpans, type SpanPair } from '../../engine/phrases/spans';
import { escapeToken, unescapeText } from '../../engine/text/escape';
import type { Side } from '../../engine/text/rawCorpus';
import { splitTokens } from '../../engine/text/tokens';
import { linkFits, outOfRange, type PairLengths } from '../../formats/alignment/links';
import type { TextSource } from '../../formats/io/textSource';
import { counted, InputError, noticeOf, type Notice } from '../../formats/problem';
import { alignPair } from '../align/alignPair';
import type { LinkOrder } from '../align/readAlignments';
import { modelCorpus, SIDES } from '../concordance/modelCorpus';
import { TypedPlaceholders } from '../concordance/typedPlaceholders';
import type { Job } from '../job';
import type { FileLines } from './fileLines';
import { LINK_ROLES, type AlignmentFiles, type FileRole, type LinkRole } from './files';
import type { LinkLines } from './linkLines';
import { OpenFiles } from './openFiles';
import { toggleLink, type LineInsertion, type LinkEdit, type WordLink } from './toggleLink';

export type Layer = LinkRole | 'symmetrized';

export interface PairFiles {
  files: AlignmentFiles<TextSource>;
  /** The texts are a model's own, and so are escaped. */
  escaped?: boolean;
}

export interface PairRequest extends PairFiles {
  /** A line, from 0, of one of the files. A line of `source` is the number of the pair. */
  at: { role: FileRole; line: number };
  heuristic: Heuristic;
  maxPhraseLength: number;
}

export interface AlignedPair extends Record<Side, string[]> {
  /** From 0. */
  pair: number;
  pairs: number;
  /** Only those that the files can give for this pair. */
  layers: Partial<Record<Layer, WordLink[]>>;
  /** Against the gold layer, if there is one. */
  scores: Partial<Record<Layer, AlignmentScore>>;
  /** Consistent with the alignment file's links, or without one with the symmetrised links. */
  phrases: SpanPair[];
  /** The first line of the pair in each file of links. */
  lines: Partial<Record<LinkRole, number>>;
  editable: boolean;
  /** Whether the lines of the alignment file run parallel to those of the texts. */
  linePerPair: boolean;
  notices: Notice[];
}

interface Texts {
  size: number;
  words(pair: number): Record<Side, string[]>;
  notices: Notice[];
  orderOf(file: LinkLines): LinkOrder;
}

/** Gathers all that is known about one sentence pair. It keeps the files loaded, to follow a cursor. */
export class PairReader {
  private readonly open = new OpenFiles();
  private readonly placeholders = new WeakMap<FileLines, TypedPlaceholders>();
  private readonly orders = new WeakMap<LinkLines, { texts: unknown[]; order: LinkOrder }>();

  async read(request: PairRequest, job: Job): Promise<AlignedPair> {
    const { files, at, escaped } = request;
    const texts = await this.texts(files);
    const notices = [...texts.notices];
    /** A file that cannot be read costs its layer, and not the whole view. */
    const tolerating = <T>(loading: Promise<T>): Promise<T | undefined> =>
      loading.catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        return void notices.push(error.notice);
      });
    const linkFiles = new Map<FileRole, LinkLines | undefined>();
    for (const role of LINK_ROLES) {
      if (files[role]) linkFiles.set(role, await tolerating(this.open.links(role, files[role])));
    }
    const pair = Math.max(0, Math.min(linkFiles.get(at.role)?.pairAt(at.line) ?? at.line, texts.size - 1));
    const words = texts.words(pair);
    const lengths = lengthsOf(words);

    const layers: AlignedPair['layers'] = {};
    const lines: AlignedPair['lines'] = {};
    for (const role of LINK_ROLES) {
      const [file, name] = [linkFiles.get(role), files[role]?.name ?? ''];
      if (!file) continue;
      const links = linksOfPair(file, name, pair, lengths, texts.orderOf(file), notices);
      lines[role] = file.linesOf(pair).at(0);
      // A gold standard covers only some pairs, and one without links has not been annotated.
      if (role !== 'gold' || links.length > 0) layers[role] = links;
    }
    const missing = DIRECTIONS.filter((direction) => !layers[direction]);
    const aligner = files.aligner && missing.length > 0 && (await tolerating(this.open.aligner(files.aligner, job)));
    const [source, target] = SIDES.map((side) =>
      words[side].map((word) => (escaped ? word : escapeToken(word, 'minimal'))),
    );
    for (const direction of missing) {
      if (!aligner || !hasDirection(aligner.parameters, direction)) continue;
      layers[direction] = unpack(alignPair({ ...aligner, options: { ...aligner.options, direction } }, source, target));
    }
    return {
      pair,
      pairs: texts.size,
      ...(escaped ? await this.asTyped(files.source, pair, words) : words),
      ...derive(layers, lengths, request),
      lines,
      editable: isEditable(files.alignment, linkFiles.get('alignment')),
      linePerPair: linkFiles.get('alignment')?.format === 'links',
      notices,
    };
  }

  /** The edits of the alignment file that toggle a link. None if the link is not within the pair. */
  async toggle({ files }: PairFiles, pair: number, link: WordLink): Promise<(LinkEdit | LineInsertion)[]> {
    const texts = await this.texts(files);
    const file = files.alignment && (await this.open.links('alignment', files.alignment));
    if (!file || !isEditable(files.alignment, file)) return [];
    if (!linkFits(link.source, link.target, lengthsOf(texts.words(pair)))) return [];
    return toggleLink(file, pair, link, texts.orderOf(file));
  }

  /** The words of a model's corpus as the user typed them, but for their case and joiners. */
  private async asTyped(
    file: TextSource | undefined,
    pair: number,
    words: Record<Side, string[]>,
  ): Promise<Record<Side, string[]>> {
    if (file?.path !== undefined) {
      const lines = await this.open.text('source', file);
      // Unsaved changes may have moved the lines away from those of the user's files.
      const model = file.text === undefined ? file.path : undefined;
      const known = this.placeholders.get(lines) ?? new TypedPlaceholders(model ? await modelCorpus(model) : undefined);
      this.placeholders.set(lines, known);
      words = await known.restore(pair, words);
    }
    return { source: words.source.map(unescapeText), target: words.target.map(unescapeText) };
  }

  private async texts(files: PairFiles['files']): Promise<Texts> {
    const withOrder = (texts: unknown[], rest: Omit<Texts, 'orderOf'>): Texts => ({
      ...rest,
      orderOf: (file) => {
        const known = this.orders.get(file);
        if (known?.texts.every((text, i) => text === texts[i])) return known.order;
        const order = file.orderFor((pair) => lengthsOf(rest.words(pair)));
        this.orders.set(file, { texts, order });
        return order;
      },
    });
    if (!files.source || !files.target) {
      const file = files.alignment && (await this.open.links('alignment', files.alignment));
      if (file?.format === 'a3') {
        return withOrder([file], { size: file.size, words: (pair) => file.sentencesOf(pair), notices: [] });
      }
      throw new InputError({
        code: 'alignment/no-corpus',
        file: files.alignment?.name,
        message: 'The sentences that these links join are not known.',
        remedy: 'Choose the source text and the target text.',
      });
    }
    const [source, target] = [
      await this.open.text('source', files.source),
      await this.open.text('target', files.target),
    ];
    const unequal: Notice = {
      code: 'corpus/line-count',
      severity: 'warning',
      file: files.source.name,
      message: `This has ${counted(source.size, 'line')}, but ${files.target.name} has ${counted(target.size, 'line')}.`,
      remedy: 'The sentences shown may not translate each other.',
    };
    return withOrder([source, target], {
      size: Math.max(source.size, target.size),
      words: (pair) => ({ source: splitTokens(source.at(pair) ?? ''), target: splitTokens(target.at(pair) ?? '') }),
      notices: source.size === target.size ? [] : [unequal],
    });
  }
}

function isEditable(source: TextSource | undefined, file: LinkLines | undefined): boolean {
  return file !== undefined && file.format !== 'a3' && !source?.path?.endsWith('.gz');
}

function lengthsOf({ source, target }: Record<Side, string[]>): PairLengths {
  return { source: Math.min(source.length, MAX_LINK_POSITION), target: Math.min(target.length, MAX_LINK_POSITION) };
}

/** The links that lie within the pair, each once. What is wrong with the others is added to `notices`. */
function linksOfPair(
  file: LinkLines,
  name: string,
  pair: number,
  lengths: PairLengths,
  order: LinkOrder,
  notices: Notice[],
): WordLink[] {
  const { links, problems } = file.read(pair, order);
  const kept = new Map<number, WordLink>();
  for (const link of links) {
    const { source, target, line } = link;
    if (!linkFits(source, target, lengths)) {
      const written = file.format === 'a3' ? `${source}-${target}` : file.lines.at(line)?.slice(link.start, link.end);
      problems.push({ ...outOfRange(written ?? '', link, lengths), line });
    } else if (link.sure || !kept.has(packLink(source, target))) {
      kept.set(packLink(source, target), link.sure ? { source, target } : { source, target, possible: true });
    }
  }
  const habits = [order.swapLinks && 'with the target index first', order.oneBased && 'as counting from 1'];
  if (habits.some(Boolean)) {
    const message = `It is read ${habits.filter(Boolean).join(' and ')}, since its links fit the sentences that way.`;
    notices.push({ code: 'alignment/other-order', severity: 'information', file: name, message });
  }
  if (problems.length > 0) notices.push(noticeOf(problems[0], name, problems[0].line + 1));
  return [...kept.values()];
}

function pack(links: readonly WordLink[]): AlignmentsData {
  const packed = Int32Array.from(links, ({ source, target }) => packLink(source, target));
  return { links: packed.sort(), starts: Int32Array.of(0, links.length) };
}

function unpack(links: Int32Array): WordLink[] {
  return Array.from(links, (link) => ({ source: linkSource(link), target: linkTarget(link) }));
}

/** Adds what follows from the links: the symmetrisation, the scores and the phrase pairs. */
function derive(
  given: Partial<Record<LinkRole | Direction, WordLink[]>>,
  lengths: PairLengths,
  { heuristic, maxPhraseLength }: PairRequest,
): Pick<AlignedPair, 'layers' | 'scores' | 'phrases'> {
  const { alignment, forward, reverse, gold } = given;
  const symmetrized = forward && reverse && unpack(symmetrize(pack(forward), pack(reverse), heuristic).links);
  const standard = gold && { possible: pack(gold), sure: pack(gold.filter(({ possible }) => !possible)) };
  const scores = Object.entries({ alignment, forward, reverse, symmetrized }).flatMap(([layer, links]) =>
    links && standard ? [[layer, scoreAlignments(pack(links), standard)] as const] : [],
  );
  const { links } = pack(alignment ?? symmetrized ?? []);
  return {
    layers: { ...given, symmetrized },
    scores: Object.fromEntries(scores),
    phrases: consistentSpans(lengths.source, lengths.target, links, maxPhraseLength),
  };
}
