import { execFileSync } from 'node:child_process';
import { expect, inject, test } from 'vitest';
import { describeInEditor, useEditor } from './support';

/** Kills a process of the extension that these tests installed, which is told by its folder. */
function kill(script: string) {
  const processes = execFileSync('ps', ['-eww', '-o', 'pid,args'], { encoding: 'utf8' }).split('\n');
  const ours = processes.filter(
    (line) => line.includes(`${inject('vscode').home}/`) && line.includes(`dist/${script}`),
  );
  expect(ours).not.toEqual([]);
  for (const line of ours) process.kill(parseInt(line), 'SIGKILL');
}

describeInEditor('Faults', () => {
  const editor = useEditor(() => ({
    '.vscode/settings.json': JSON.stringify({ 'phrasebench.model': 'my table.phrases' }),
    'my table.phrases': 'haus ||| house ||| 1 1 1 1\n',
    'line.txt': 'haus\n',
    'legacy.de': Buffer.from('die tür ist schön\n', 'latin1'),
  }));
  const translates = async () => {
    await editor.open('line.txt');
    await editor.statusItem('my table.phrases').waitFor();
    await editor.press('ControlOrMeta+K');
    await editor.press('T');
    await editor.row('house').waitFor();
    await editor.press('Escape');
  };

  test.skipIf(process.platform === 'win32')(
    'the death of the engine or the server is told, and work goes on',
    async () => {
      await translates();
      kill('engineHost.js');
      expect(await editor.message('engine stopped unexpectedly')).toContain('restarts');
      await translates();
      kill('server.js');
      expect(await editor.message('language server stopped unexpectedly')).toContain('restarted');
      await translates();
    },
  );

  test('unsaved text that was opened in the wrong encoding is not used', async () => {
    await editor.open('legacy.de');
    await editor.type('ja ');
    await editor.command('Phrasebench: Translate File');
    await expect
      .poll(async () => {
        if (await editor.quickInput.isVisible()) await editor.press('Enter');
        return editor.notification('wrong encoding').isVisible();
      })
      .toBe(true);
  });
});
