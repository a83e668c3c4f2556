import { exec } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { describeIf, scratchFolder } from '../support';

/** Not synchronous, because Vitest gives up on a test process that does not answer it for a minute. */
async function run(command: string, cwd = '.', input = '') {
  const running = promisify(exec)(command, { cwd });
  // A command that ends without reading closes the pipe.
  running.child.stdin.on('error', () => undefined).end(input);
  return (await running).stdout;
}

/** Installs the package into an empty project, and uses it there: worker threads, sample, notices and all. */
async function checkInstalled(specifier: string) {
  const project = scratchFolder({
    'package.json': '{ "private": true }',
    'tiny.de': 'Das Haus ist klein.\nDas Buch ist alt.\n',
    'tiny.en': 'The house is small.\nThe book is old.\n',
  });
  await run(`npm install --prefer-offline --no-audit --no-fund "${specifier}"`, project);
  const phrasebench = join('node_modules', '.bin', 'phrasebench');
  await run(`${phrasebench} train tiny.de tiny.en --model model`, project);
  expect(await run(`${phrasebench} translate --model model`, project, 'Das Haus ist klein.\n')).toBe(
    'The house is small.\n',
  );

  const dist = join(project, 'node_modules/phrasebench/dist');
  expect(readFileSync(join(dist, 'THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(/^commander [\d.]+ \(MIT\)\n\n.*MIT/m);
  expect(readFileSync(join(dist, 'sample/LICENSE.txt'), 'utf8')).toContain('Apache License');
  expect(existsSync(join(dist, 'engineHost.js'))).toBe(true);
}

test('the command line works when installed from `npm pack`', async () => {
  const folder = scratchFolder();
  const [{ filename, files }] = JSON.parse(
    await run(`npm pack --json --ignore-scripts --pack-destination "${folder}"`),
  );
  expect(files.filter(({ path }) => /^(client|server|test)\//.test(path))).toEqual([]);
  await checkInstalled(join(folder, filename));
});

describeIf(existsSync('.git'), 'run the tests in a git clone.')('a git URL', () => {
  test('builds the command line as it installs', { timeout: 600_000 }, async () => {
    // A repository of the files as they are now, so that changes are tested before they are committed.
    const repository = scratchFolder();
    const names = (await run('git ls-files -z --cached --others --exclude-standard')).split('\0');
    for (const name of names.filter((each) => existsSync(each))) cpSync(name, join(repository, name));
    await run('git init -q && git add -A', repository);
    await run(
      'git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm test',
      repository,
    );
    await checkInstalled(`git+${pathToFileURL(repository)}`);
  });
});

test('the demo trains on the sample, translates and prints BLEU', { timeout: 420_000 }, async () => {
  const output = await run(`node scripts/demo.mjs "${scratchFolder()}"`);
  const scoring = output.slice(output.indexOf('$ phrasebench score'));
  expect(Number(/BLEU\D+([\d.]+)/.exec(scoring)[1])).toBeGreaterThan(25);
});
