export const UNKNOWN = '<unk>';
export const SENTENCE_BEGIN = '<s>';
export const SENTENCE_END = '</s>';

/** What ARPA files write for the log10 of zero. */
export const LOG_ZERO = -99;
/** The log10 probability of an unknown word in a model without `<unk>`. */
export const MISSING_WORD_LOG_PROBABILITY = -100;
