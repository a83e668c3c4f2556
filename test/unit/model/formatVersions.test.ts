import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FORMAT_VERSION } from '../../../server/src/model/folder/manifest';
import { cli, scratchFolder } from '../../support';

const versions = Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1);

it.each(versions)('a stored model of format version %i opens whole', (version) => {
  const model = join(scratchFolder(), 'model');
  cpSync(`test/fixtures/model-v${version}`, model, { recursive: true });
  const input = 'Das Buch ist klein.\nDas Gartenhaus ist alt.\nDer Hund ist alt.\nGuten Morgen!\n';
  expect(cli(['translate', '--model', model], { input })).toMatchObject({
    stdout: 'The book is small.\nThe garden house is old.\nThe hound is old.\nTop of the morning!\n',
    stderr: '',
  });
  const names = cli(['translate', '--model', model, '--n-best', '1'], { input: 'Das Haus.' }).stdout.match(/\w+=/g);
  expect(names).toEqual(
    expect.arrayContaining(['LexicalReordering0=', 'LM0=', 'PairShape0=', 'ClassLM0=', 'OperationSequence0=']),
  );
});
