import type { FstKind } from '../../formats/fst';
import type { TextSource } from '../../formats/io/textSource';
import type { FstSize } from '../../model/fst/buildFst';
import type { CourseRequest, CourseSummary } from '../../model/fst/course';
import type { FstDecodeRequest, FstDecodeSummary } from '../../model/fst/decode';
import type { LatticeSummary } from '../../model/fst/lattice';
import type { FstRequest } from '../../model/fst/loadFst';
import type { MachineDescription, PathsRequest, Scene, ViewAnswer, ViewQuery } from '../../model/fst/view/types';
import type { Call, ToFile, WithModel, WithOptions } from '../protocol';

/** What an FST can be built from. */
export type FstMaterial = 'phrases' | 'text' | 'arpa';

export interface ToFstFile extends ToFile {
  /** The paths of symbol tables to write as well. */
  inputSymbols?: string;
  outputSymbols?: string;
}

export interface WithView {
  /** Chosen by the client. The engine keeps a machine under it until it is closed. */
  view: string;
}

export interface OpenedFst {
  description: MachineDescription;
  /** The neighbourhood of `line`, so that the first picture needs no second request. */
  scene: Scene;
}

export interface FstJobs {
  /** Null for a file that is an FST already. */
  'phrasebench/fst/material': Call<{ source: TextSource }, FstMaterial | null>;
  'phrasebench/fst/build': Call<{ source: TextSource; material: FstMaterial } & ToFstFile, FstSize>;
  'phrasebench/fst/decode': Call<
    { phrases: FstRequest; languageModel: FstRequest } & FstDecodeRequest & ToFile,
    FstDecodeSummary
  >;
  'phrasebench/fst/compose': Call<{ first: FstRequest; second: FstRequest } & ToFstFile, FstSize>;
  'phrasebench/fst/lattice': Call<{ line: string } & WithModel & WithOptions & ToFstFile, LatticeSummary>;
  'phrasebench/fst/course': Call<CourseRequest, CourseSummary>;

  /** Reads the machine that `line` is in, without the lines that have errors. */
  'phrasebench/fst/openView': Call<{ source: TextSource; kind?: FstKind; line: number } & WithView, OpenedFst>;
  /** This and the next give null if the view is not open, as after a restart of the engine. */
  'phrasebench/fst/queryView': Call<{ query: ViewQuery } & WithView, ViewAnswer | null>;
  'phrasebench/fst/savePaths': Call<{ paths: PathsRequest } & WithView & ToFstFile, FstSize | null>;
  'phrasebench/fst/closeView': Call<WithView, void>;
}
