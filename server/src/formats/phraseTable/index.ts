export { detectDialect, DIALECT_SAMPLE_LINES, type PhraseTableDialect } from './dialect';
export { NumberField, PhraseEntry } from './entry';
export { parsePhraseLine } from './parseLine';
export * from './scale';
