import type { Workbench } from '../workbench/workbench';
import { registerConcordance } from './concordance';
import { ScrollTogether } from './scrollTogether';
import { registerShowAlignment } from './showAlignment';

export function registerCorpusViews(workbench: Workbench): void {
  registerConcordance(workbench);
  registerShowAlignment(workbench, new ScrollTogether(workbench));
}
