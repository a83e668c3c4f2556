import { window, workspace, type ExtensionContext, type Uri } from 'vscode';
import { answered } from '../workbench/dismissed';
import { activeFile } from '../workbench/files';
import type { Field } from './review';
import { expected, parseValue, showValue, type Setting } from './settingValues';

/** The headings of a prompt, by the first part of a key such as "phrases.maxLength". */
export const STAGE_NAMES: Record<string, string | undefined> = {
  align: 'Word alignment',
  phrases: 'Phrase tables',
  lm: 'Language model',
  search: 'Search',
  tuning: 'Tuning',
};

/**
 * The options of one run of a stage: the user's `phrasebench.STAGE.*` settings, and their changes for this run.
 * They are read from the manifest, which scripts/settings.mjs writes from the engine's schemas, so none is named here.
 */
export class RunOptions {
  readonly fields: Field[] = [];
  private readonly chosen = new Map<string, unknown>();

  constructor(context: ExtensionContext, stage: string, resource: Uri | undefined = activeFile()) {
    const prefix = `phrasebench.${stage}.`;
    const sections: { properties: Record<string, Setting> }[] = context.extension.packageJSON.contributes.configuration;
    const settings = workspace.getConfiguration(undefined, resource);
    for (const [id, setting] of sections.flatMap(({ properties }) => Object.entries(properties))) {
      if (!id.startsWith(prefix)) continue;
      const key = id.slice(prefix.length);
      const set = settings.inspect(id);
      this.chosen.set(key, set?.workspaceFolderValue ?? set?.workspaceValue ?? set?.globalValue);
      this.fields.push({
        label: inWords(key),
        detail: setting.description,
        group: key.includes('.') ? STAGE_NAMES[key.split('.')[0]] : undefined,
        show: () => showValue(this.chosen.get(key) ?? setting.default),
        edit: async () => void this.chosen.set(key, await ask(key, setting, this.chosen.get(key) ?? setting.default)),
      });
    }
  }

  /** Only what the user has set, so that the engine's defaults hold for the rest. The engine checks the values. */
  values(): Record<string, unknown> {
    const values: Record<string, unknown> = {};
    for (const [key, value] of this.chosen) {
      if (value === undefined || value === null) continue;
      const path = key.split('.');
      const group = path.slice(0, -1).reduce((outer, name) => (outer[name] ??= {}) as typeof values, values);
      group[path[path.length - 1]] = value;
    }
    return values;
  }
}

/** "phrases.maxLength" is "Phrases: max length". */
function inWords(key: string): string {
  const words = key.replaceAll('.', ': ').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

async function ask(key: string, setting: Setting, current: unknown): Promise<unknown> {
  const prompt = { title: inWords(key), ignoreFocusOut: true };
  if (setting.type === 'boolean') return !current;
  const choices = setting.type?.includes('boolean') ? [null, true, false] : setting.enum;
  if (choices) {
    const items = choices.map((value) => ({
      label: showValue(value),
      description: value === setting.default ? 'default' : undefined,
      value,
    }));
    return (await answered(window.showQuickPick(items, { ...prompt, placeHolder: setting.description }))).value;
  }
  const text = await answered(
    window.showInputBox({
      ...prompt,
      prompt: setting.description,
      value: Array.isArray(current) ? showValue(current) : String(current ?? ''),
      validateInput: (typed) =>
        typed.trim() === '' || parseValue(typed, setting) !== undefined ? undefined : `Give ${expected(setting)}.`,
    }),
  );
  return text.trim() === '' ? undefined : parseValue(text, setting);
}
