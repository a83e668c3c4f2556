import { join } from 'node:path';
import { fileSource } from '../../../server/src/formats/io/textSource';
import { readBitext } from '../../../server/src/model/bitext/splitBitext';
import { inJob, scratchFolder } from '../../support';

/** The pairs of a file, under a name that gives nothing away. */
export async function read(content: string | Uint8Array, options = {}) {
  const file = { ...fileSource(join(scratchFolder({ input: content }), 'input')), name: 'input' };
  const all = [];
  const { result, notices } = await inJob((job) =>
    readBitext({ file, ...options }, job, (pairs) => void all.push(...pairs)),
  );
  return {
    pairs: all.map(({ source, target }) => [source, target]),
    lines: all.map(({ line }) => line),
    languages: [result.sourceLanguage, result.targetLanguage],
    said: notices.map(({ severity, message }) => `${severity}: ${message}`).join('\n'),
  };
}

export const tu = (variants: Record<string, string>, attribute = 'xml:lang') =>
  `<tu>${Object.entries(variants)
    .map(([language, text]) => `<tuv ${attribute}="${language}"><seg>${text}</seg></tuv>`)
    .join('')}</tu>\n`;

export const tmx = (body: string, prologue = '') =>
  `${prologue}<tmx version="1.4"><header srclang="en"/><body>\n${body}</body></tmx>\n`;

export const xliff1 = (body: string, languages = 'source-language="en" target-language="de"') =>
  `<xliff version="1.2"><file ${languages}><body>\n${body}</body></file></xliff>\n`;

export const xliff2 = (body: string) =>
  `<xliff version="2.0" srcLang="en" trgLang="de"><file id="f">\n${body}</file></xliff>\n`;

export const poHeader = (fields = 'Language: de\\nContent-Type: text/plain; charset=UTF-8') =>
  `msgid ""\nmsgstr ""\n${fields
    .split('\\n')
    .map((field) => `"${field}\\n"\n`)
    .join('')}\n`;
