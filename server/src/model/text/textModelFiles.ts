import { join } from 'node:path';
import { z } from 'zod';
import type { SpacingHabits } from '../../engine/text/spacing';
import { tokenizedText, type TextModelData, type TextSettings } from '../../engine/text/textModel';
import { forEachLine, readAllLines } from '../../formats/io/lines';
import { writeTextFile } from '../../formats/io/sink';
import { fileSource } from '../../formats/io/textSource';
import { InputError, noticeOf, type Notify } from '../../formats/problem';
import { formatSpacingTable, parseSpacingLine } from '../../formats/spacingTable';

export type { TextSettings };

/** The files that a model trained on raw text has. One trained on tokenised text has none. */
export const TEXT_MODEL_FILES = {
  spacing: 'spacing.txt',
  capitalizedWords: 'capitalized-words.txt',
  wholeWords: 'whole-words.txt',
};

export const textSettingsSchema = z.object({
  tokenized: z.boolean(),
  escaping: z.enum(['minimal', 'moses']),
  sourceLanguage: z.string().optional(),
  targetLanguage: z.string().optional(),
  apostrophe: z.enum(["'", '’']),
  capitalizeSentences: z.boolean(),
  spaceBetweenScripts: z.boolean(),
}) satisfies z.ZodType<TextSettings>;

/** Writes the text model's files, and returns the rest of it, which belongs in `model.json`. */
export async function writeTextModel(folder: string, data: TextModelData): Promise<TextSettings> {
  const { spacing, capitalizedWords, wholeWords, ...settings } = data;
  if (!data.tokenized) {
    await writeTextFile(join(folder, TEXT_MODEL_FILES.spacing), formatSpacingTable(spacing));
    await writeWordList(join(folder, TEXT_MODEL_FILES.capitalizedWords), capitalizedWords);
    await writeWordList(join(folder, TEXT_MODEL_FILES.wholeWords), wholeWords);
  }
  return settings;
}

export async function readTextModel(
  folder: string,
  settings: TextSettings,
  notify: Notify = () => undefined,
): Promise<TextModelData> {
  if (settings.tokenized) return { ...tokenizedText(settings.escaping), ...settings };
  const [spacing, capitalizedWords, wholeWords] = await Promise.all([
    readSpacing(join(folder, TEXT_MODEL_FILES.spacing), notify),
    readWordList(join(folder, TEXT_MODEL_FILES.capitalizedWords), notify),
    readWordList(join(folder, TEXT_MODEL_FILES.wholeWords), notify),
  ]);
  return { ...settings, spacing, capitalizedWords, wholeWords };
}

async function readSpacing(path: string, notify: Notify): Promise<SpacingHabits> {
  const habits: SpacingHabits = new Map();
  await forEachLine(fileSource(path), notify, (line, lineNumber) => {
    const { entry, problem } = parseSpacingLine(line);
    if (problem) throw new InputError(noticeOf(problem, path, lineNumber));
    if (entry) habits.set(...entry);
  });
  return habits;
}

function writeWordList(path: string, words: string): Promise<void> {
  return writeTextFile(path, words === '' ? '' : `${words}\n`);
}

async function readWordList(path: string, notify: Notify): Promise<string> {
  const lines = await readAllLines(fileSource(path), notify);
  return lines
    .map((line) => line.trim())
    .filter((word) => word !== '')
    .join('\n');
}
