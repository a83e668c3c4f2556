import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { featureConfig } from '../../formats/decoderConfig';
import { withinDepth } from '../../formats/json';
import type { IniWord } from '../../formats/mosesIni';
import { counted } from '../../formats/problem';
import { manifestSchema } from '../../model/folder/manifest';
import type { Findings } from '../core/findings';
import { LineDocument } from '../core/lineDocument';
import type { Context } from '../core/rules';
import type { FormatSupport } from '../core/support';
import { checkFileExists, fileLinks, scoreNames, weightHover, wholeFileRules, type PlacedFeature } from './modelFiles';

export const modelJsonSupport: FormatSupport = {
  sampleLines: 0,
  rules: (_, context) => wholeFileRules((lines, findings) => check(new PlacedJson(lines), context, findings)),
  links: ({ lines, context }) => fileLinks(new PlacedJson(lines).paths(), context),
  hover: ({ lines, context }, position) => weightHover(new PlacedJson(lines).features(), context, position),
};

/** JSON that knows where each of its values is. */
class PlacedJson {
  readonly errors: ParseError[] = [];
  readonly root: Node | undefined;
  private readonly text: LineDocument;

  constructor(lines: readonly string[]) {
    const text = lines.join('\n');
    this.text = LineDocument.create('', 'json', 0, text);
    this.root = parseTree(withinDepth(text), this.errors, { allowTrailingComma: true });
  }

  /** The part of a stretch of text that is on its first line. */
  word({ offset, length }: { offset: number; length: number }, text = ''): IniWord {
    const { line, character } = this.text.positionAt(offset);
    return { text, line, start: character, end: Math.min(character + length, this.text.lines[line].length) };
  }

  /** The value at `keys`, or the nearest one that would hold it. */
  nearest(keys: PropertyKey[]): IniWord {
    const node = this.root && findNodeAtLocation(this.root, keys as (string | number)[]);
    return node || keys.length === 0 ? this.word(node ?? { offset: 0, length: 0 }) : this.nearest(keys.slice(0, -1));
  }

  /** Those that fit the schema. */
  features(): PlacedFeature[] {
    const list = this.root && findNodeAtLocation(this.root, ['features']);
    return (list?.type === 'array' ? (list.children ?? []) : []).flatMap((node) => {
      const config = featureConfig.safeParse(getNodeValue(node)).data;
      if (config === undefined) return [];
      return {
        config,
        path: 'path' in config ? this.string(findNodeAtLocation(node, ['path'])) : undefined,
        weights: (findNodeAtLocation(node, ['weights'])?.children ?? []).map((weight) => this.word(weight)),
      };
    });
  }

  /** Every file of the model that is named. */
  paths(): IniWord[] {
    const { root } = this;
    if (root === undefined) return [];
    const features = findNodeAtLocation(root, ['features'])?.children ?? [];
    const nodes = [
      findNodeAtLocation(root, ['morphology', 'words']),
      ...features.flatMap((feature) => ['path', 'classes'].map((key) => findNodeAtLocation(feature, [key]))),
    ];
    return nodes.flatMap((node) => this.string(node) ?? []);
  }

  /** What is between the quotes. */
  private string(node: Node | undefined): IniWord | undefined {
    if (node?.type !== 'string' || node.value === '') return undefined;
    return this.word({ offset: node.offset + 1, length: node.length - 2 }, String(node.value));
  }
}

async function check(json: PlacedJson, context: Context, findings: Findings): Promise<void> {
  const error = (kind: string, { line, start, end }: IniWord, message: string, remedy: string): void =>
    void findings.add(line, { code: `model/${kind}`, severity: 'error', start, end, message, remedy });

  if (json.errors.length > 0 || json.root === undefined) {
    const [first = { offset: 0, length: 0, error: undefined }] = json.errors;
    const cause = first.error
      ? printParseErrorCode(first.error)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
      : 'it is empty';
    return error(
      'bad-json',
      json.word(first),
      `This is not valid JSON: ${cause}.`,
      'Mend it, or train the model again.',
    );
  }
  for (const { code, path, message } of manifestSchema.safeParse(getNodeValue(json.root)).error?.issues ?? []) {
    const where = path.length > 0 ? path.join('.') : 'The file';
    error(
      // A check that is written as code is not in the JSON schema, so no other tool makes it.
      code === 'custom' ? 'bad-value' : 'bad-manifest',
      json.nearest(path),
      `${where} is wrong. ${message.replace(/\.?$/, '.')}`,
      'Correct it, or train the model again.',
    );
  }
  for (const path of json.paths()) await checkFileExists('model/missing-file', path, context, findings);
  for (const feature of json.features()) {
    const { config, path } = feature;
    const scores = await scoreNames(feature, context);
    if (path === undefined || scores === undefined || scores.length === config.weights.length) continue;
    const message = `${config.name} has ${counted(config.weights.length, 'weight')}, but the entries of ${path.text} have ${counted(scores.length, 'score')}.`;
    error('table-scores', path, message, 'Give one weight for each score.');
  }
}
