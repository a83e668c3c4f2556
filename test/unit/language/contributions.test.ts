import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { z } from 'zod';
import { formatOfName } from '../../../server/src/language/core/detect';
import { FORMAT_NAMES, languageIdOf } from '../../../server/src/language/core/formatNames';
import { DEFAULT_SETTINGS, settingsFrom } from '../../../server/src/language/core/settings';
import { manifestSchema } from '../../../server/src/model/folder/manifest';

const json = (path: string) => JSON.parse(readFileSync(path, 'utf8'));
const contributes = json('client/contributes/languages.json');

test('the editor and the server know the same languages by the same names', () => {
  expect([...contributes.languages.map(({ id }) => id), 'json']).toEqual(FORMAT_NAMES.map(languageIdOf));
  for (const { id, extensions = [], filenamePatterns = [], configuration } of contributes.languages) {
    const names = [
      ...extensions.map((ending) => `a${ending}`),
      ...filenamePatterns.map((glob) => glob.replace('*', 'a')),
    ];
    expect(new Set(names.map((name) => languageIdOf(formatOfName(name))))).toEqual(new Set([id]));
    expect(json(configuration).wordPattern).toBeTypeOf('string');
  }
});

test('the settings have the defaults that the server assumes', () => {
  const section = {};
  for (const [key, setting] of Object.entries(contributes.configuration[0].properties)) {
    const [, group, name] = key.split('.');
    section[group] = { ...section[group], [name]: setting['default'] };
  }
  expect(settingsFrom(section)).toEqual(DEFAULT_SETTINGS);
  expect(settingsFrom({ table: { scale: 'ln', dimBelow: 'x' }, diagnostics: null })).toEqual({
    ...DEFAULT_SETTINGS,
    scale: 'ln',
  });
});

test('the schema that is contributed for model.json is the one that loads it', () => {
  execFileSync(process.execPath, ['scripts/modelSchema.mjs']);
  const { $schema, then } = json(contributes.jsonValidation[0].url);
  expect({ $schema, ...then }).toEqual(z.toJSONSchema(manifestSchema, { target: 'draft-7', io: 'input' }));
});

describe('grammars', () => {
  let registry;
  beforeAll(async () => {
    const wasm = readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm'));
    await oniguruma.loadWASM(wasm.buffer);
    registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async (scope) => json(contributes.grammars.find(({ scopeName }) => scopeName === scope).path),
    });
  });

  /** Each token as `text:kind`, where the kind is its scope from the third part on. Separators are left as they are. */
  test.each([
    [
      'phrase-table',
      '😀 家 ||| a | b ||| 1 2.5e-05 -inf .5 ||| 0-0 1-2 ||| 3 2 ||| |||',
      '😀 家:source ||| a | b:target ||| 1:score.1 2.5e-05:score.2 -inf:score.3 .5:score.4 ||| 0-0:function.link 1-2:function.link ||| 3:count 2:count ||| |||',
    ],
    ['phrase-table', 'a|||x|||0,5', 'a:source ||| x:target ||| 0,5:invalid'],
    [
      'phrase-table',
      'a ||| x ||| (0) ||| (0) ||| 1',
      'a:source ||| x:target ||| (0):function.link ||| (0):function.link ||| 1:score.1',
    ],
    ['phrase-table', 'a b\t1\t0.6931', 'a b:source 1:target 0.6931:score.1'],
    ['reordering-table', 'a ||| x ||| 0.6 0.2 0.2', 'a:source ||| x:target ||| 0.6:score.1 0.2:score.2 0.2:score.3'],
    ['reordering-table', 'a ||| 0.6 0.4', 'a:source ||| 0.6:score.1 0.4:score.2'],
    ['fst', '0 12 3 <eps> Infinity', '0:type.state 12:type.state 3:input <eps>:epsilon Infinity:weight'],
    ['fst', '0\t1\t@_SPACE_@\tb', '0:type.state 1:type.state @_SPACE_@:special b:output'],
    ['fst', '4 0.5', '4:final 0.5:weight'],
    ['symbols', '<eps> 0', '<eps>:epsilon 0:id'],
    ['symbols', '12\t13', '12:symbol 13:id'],
    ['arpa', '\\2-grams:', '\\2-grams::section'],
    ['arpa', 'ngram  1=   2', 'ngram:ngram 1:order =:assignment 2:count'],
    ['arpa', '-1.5\t<s> 97\t4e-05', '-1.5:probability <s>:special 97:word 4e-05:backoff'],
    ['arpa', '-1.5 in 1999', '-1.5:probability in:word 1999:word'],
    ['alignment', '0-1 2?3', '0:source -:sure 1:target 2:source ?:possible 3:target'],
    ['alignment', '1 2 3 S', '1:sentence 2:source 3:target S:certainty'],
    ['alignment', 'a ({ 1 2 })', 'a:source ({:links 1 2:target }):links'],
    ['bitext', 'a b ||| x ||| y', 'a b:source ||| x:target |||:invalid'],
    [
      'nbest',
      '0 ||| a 1 ||| LM0= -2 d: 0 ||| -1.5',
      '0:sentence ||| a 1:target ||| LM0=:feature -2:feature d::feature 0:feature ||| -1.5:total',
    ],
    ['moses-ini', '[weight] # tuned', '[weight]:section # tuned:number-sign'],
    [
      'moses-ini',
      'KENLM path=3.arpa order=3',
      'KENLM:type.feature path:argument =:assignment 3.arpa:value order:argument =:assignment 3:',
    ],
    ['moses-ini', 'LM0= 0.5', 'LM0:type.feature =:assignment 0.5:'],
  ])('%s: %s', async (language, line, expected) => {
    const grammar = await registry.loadGrammar(`source.phrasebench.${language}`);
    const shown = grammar.tokenizeLine(line, textmate.INITIAL).tokens.flatMap(({ startIndex, endIndex, scopes }) => {
      const [text, parts] = [line.slice(startIndex, endIndex).trim(), scopes.at(-1).split('.')];
      const kind = parts[0] === 'invalid' ? 'invalid' : parts.slice(2, -1).join('.');
      return scopes.length === 1 ? [] : kind === 'separator' ? text : `${text}:${kind}`;
    });
    expect(shown.join(' ')).toBe(expected);
  });
});
