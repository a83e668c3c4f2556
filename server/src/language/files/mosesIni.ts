import { checkWeightsAgainstTable, parseMosesIni } from '../../formats/mosesIni';
import type { FormatSupport } from '../core/support';
import { checkFileExists, fileLinks, scoreNames, weightHover, wholeFileRules } from './modelFiles';

export const mosesIniSupport: FormatSupport = {
  sampleLines: 0,
  rules: (_, context) =>
    wholeFileRules(async (lines, findings) => {
      const { features, problems } = parseMosesIni(lines);
      for (const problem of problems) {
        // What Phrasebench lacks stops its decoder, but is no mistake in a file that may be meant for Moses.
        findings.add(
          problem.line,
          problem.code === 'moses-ini/unsupported' ? { ...problem, severity: 'warning' } : problem,
        );
      }
      for (const feature of features) {
        await checkFileExists('moses-ini/missing-file', feature.path, context, findings);
        const scores = await scoreNames(feature, context);
        const problem = scores && checkWeightsAgainstTable(feature, scores.length);
        if (problem) findings.add(problem.line, problem);
      }
    }),
  links: ({ lines, context }) =>
    fileLinks(
      parseMosesIni(lines).features.map(({ path }) => path),
      context,
    ),
  hover: ({ lines, context }, position) => weightHover(parseMosesIni(lines).features, context, position),
};
