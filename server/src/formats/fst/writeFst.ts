import { alphabetOf, EPSILON, type ArcTable } from '../../engine/fst/arcTable';
import { Vocabulary } from '../../engine/text/vocabulary';
import { ByteWriter } from '../io/byteWriter';
import type { Sink } from '../io/sink';
import { formatNumber } from '../numbers';

const [TAB, NEWLINE] = [0x09, 0x0a];
const CHUNK_BYTES = 1 << 18;
/** As many as OpenFst's 32-bit weights hold. */
const WEIGHT_DIGITS = 8;

export function formatWeight(weight: number, digits = 6): string {
  return weight === Infinity ? 'Infinity' : formatNumber(weight, digits);
}

/**
 * Writes the arcs as a transducer, in their order, and then the final states. The first arc must leave the start.
 * With `integerLabels`, epsilon is written as 0. `onChunk` gets the fraction that is done.
 */
export async function writeFst(
  table: ArcTable,
  sink: Sink,
  { integerLabels = false, onChunk }: { integerLabels?: boolean; onChunk?: (fraction: number) => void } = {},
): Promise<void> {
  const { from, to, input, output, weight, finalWeight } = table;
  const symbols = new Vocabulary(table.symbols);
  const writer = new ByteWriter();
  const writeLabel = (label: number): void => {
    writer.byte(TAB);
    if (integerLabels && label === EPSILON) writer.integer(0);
    else writer.word(symbols, label);
  };
  const endLine = (cost: number, isOptional: boolean): void => {
    if (cost !== 0 || !isOptional) {
      writer.byte(TAB);
      if (cost === 0) writer.integer(0);
      else if (cost === Infinity) writer.text(formatWeight(cost));
      else writer.number(cost, WEIGHT_DIGITS);
    }
    writer.byte(NEWLINE);
  };
  for (let arc = 0; arc < from.length; arc++) {
    writer.integer(from[arc]);
    writer.byte(TAB);
    writer.integer(to[arc]);
    writeLabel(input[arc]);
    writeLabel(output[arc]);
    // Without a weight after it, an output label that begins like a number could be taken for one.
    const mayBeNumber = integerLabels || symbols.bytes[symbols.offsets[output[arc]]] <= 0x39;
    endLine(weight[arc], !mayBeNumber && (input[arc] !== EPSILON || output[arc] !== EPSILON));
    if (writer.length < CHUNK_BYTES) continue;
    await sink.write(writer.take());
    onChunk?.(arc / from.length);
  }
  finalWeight.forEach((cost, state) => {
    if (cost === Infinity) return;
    writer.integer(state);
    endLine(cost, true);
  });
  await sink.write(writer.take());
}

/** Writes a symbol table of the labels on the given tapes. */
export function writeSymbols(table: ArcTable, tapes: readonly ('input' | 'output')[], sink: Sink): Promise<void> {
  const symbols = new Vocabulary(table.symbols);
  const alphabets = tapes.map((tape) => alphabetOf(table[tape], symbols.size));
  const writer = new ByteWriter();
  for (let label = 0, id = 0; label < symbols.size; label++) {
    if (label !== EPSILON && !alphabets.some((used) => used[label])) continue;
    writer.word(symbols, label);
    writer.byte(TAB);
    writer.integer(id++);
    writer.byte(NEWLINE);
  }
  return sink.write(writer.view());
}
