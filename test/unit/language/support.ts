import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LineDocument } from '../../../server/src/language/core/lineDocument';
import { DEFAULT_SETTINGS } from '../../../server/src/language/core/settings';
import { LanguageService } from '../../../server/src/language/service';
import { scratchFolder } from '../../support';

export function applied(text: string, edits) {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}

/** Opens `marked` in a service of its own, with the cursor at its `¦`. `beside` are the other files of its folder. */
export function open(
  name: string,
  marked: string,
  { beside = undefined, settings = {}, languageId = 'plaintext' } = {},
) {
  const folder = beside && scratchFolder(beside);
  const uriOf = (file: string) => (folder ? pathToFileURL(join(folder, file)).toString() : `untitled:${file}`);
  const uri = uriOf(name);
  const document = LineDocument.create(uri, languageId, 1, marked.replace('¦', ''));
  const cursor = document.positionAt(Math.max(0, marked.indexOf('¦')));
  const service = new LanguageService(() => ({ ...DEFAULT_SETTINGS, ...settings }));
  const file = service.open(document);
  const setText = (text: string) => LineDocument.update(document, [{ text }], document.version + 1);
  const actions = () => service.codeActions(uri, { start: cursor, end: cursor });

  return {
    service,
    file,
    document,
    uri,
    uriOf,
    cursor,
    folder,
    actions,
    /** Each as `line code «the text of its range»`, with lines from 1. */
    problems: async () =>
      (await service.diagnostics(uri)).map(
        ({ range, code }) => `${range.start.line + 1} ${code} «${document.getText(range)}»`,
      ),
    messages: async () => (await service.diagnostics(uri)).map(({ message }) => message),
    markdown: async () => (await service.hover(uri, cursor))?.contents['value'],
    /** The hover without Markdown's escapes. */
    hover: async () => (await service.hover(uri, cursor))?.contents['value'].replace(/\\(.)|&emsp;/g, '$1'),
    lenses: async () => (await service.lenses(uri)).map(({ command }) => command.title),
    /** The text of `target` after the fix whose title matches. */
    async fixed(title: RegExp, target = name) {
      const action = (await actions()).find((offered) => title.test(offered.title));
      return applied(target === name ? document.getText() : beside[target], action.edit.changes[uriOf(target)]);
    },
    /** The text after a command. */
    async run(command: string, argument = {}) {
      await service.execute(`phrasebench.${command}`, { uri, ...argument }, async (_, edit) => {
        setText(applied(document.getText(), edit.documentChanges[0]['edits']));
        return true;
      });
      return document.getText();
    },
  };
}

export const lines = (...all: string[]) => all.map((line) => `${line}\n`).join('');
