import type { Side } from '../../engine/text/rawCorpus';
import type { TextSource } from '../../formats/io/textSource';
import { loadAligner, type Aligner } from '../align/savedAligner';
import { stampOf } from '../concordance/corpusIndex';
import type { Job } from '../job';
import { FileLines } from './fileLines';
import type { FileRole, LinkRole } from './files';
import { LinkLines } from './linkLines';

/** The latest file in each role, loaded again when it has changed. */
export class OpenFiles {
  private readonly loaded = new Map<FileRole, { key: string; value: unknown }>();

  text(side: Side, source: TextSource): Promise<FileLines> {
    return this.load(side, source, () => FileLines.read(source));
  }

  links(role: LinkRole, source: TextSource): Promise<LinkLines> {
    return this.load(role, source, async () => new LinkLines(await FileLines.read(source)));
  }

  aligner(source: TextSource, job: Job): Promise<Aligner> {
    return this.load('aligner', source, () => loadAligner(source, job));
  }

  private async load<T>(role: FileRole, source: TextSource, read: () => Promise<T>): Promise<T> {
    const key = `${source.path} ${await stampOf(source)}`;
    const known = this.loaded.get(role);
    if (known?.key === key) return known.value as T;
    const value = await read();
    this.loaded.set(role, { key, value });
    return value;
  }
}
