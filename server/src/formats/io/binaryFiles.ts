import { InputError } from '../problem';

/** Files that users mistake for text, by their first bytes read as Latin-1. */
const SIGNATURES: [start: string, what: string, remedy: string][] = [
  ['mmap lm http://', 'a binary KenLM model', 'Use the ARPA file that it was built from; it cannot be converted back.'],
  ['\xd6\xfd\xb2\x7e', 'a binary OpenFst file', 'Convert it to text with `fstprint`.'],
  ['HFST\0', 'a binary HFST transducer', 'Convert it to text with `hfst-fst2txt`.'],
  ['PK\x03\x04', 'a zip archive or an Office document', 'Unpack it, or save it as plain text.'],
  ['BZh91AY', 'compressed with bzip2', 'Unpack it with `bunzip2`; gzip is read directly.'],
  ['\xfd7zXZ', 'compressed with xz', 'Unpack it with `unxz`; gzip is read directly.'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', 'Unpack it with `unzstd`; gzip is read directly.'],
  ['\x1f\x8b', 'gzipped twice', 'Unpack it once with `gunzip`.'],
  ['\xd0\xcf\x11\xe0', 'an Office document', 'Save it as plain text or CSV.'],
  ['\xde\x12\x04\x95', 'a compiled gettext catalogue', 'Convert it to PO with `msgunfmt`.'],
  ['%PDF-', 'a PDF document', 'Export its text, one sentence to a line.'],
];

const MOSES_BINARY = /\.(?:minphr|minlexr|binphr\.\w+|binlexr\.\w+)$|(?:probing_hash|TargetColl)\.dat$/;

/** Throws if the file is of a known binary kind. */
export function refuseKnownBinary(head: Buffer, file: string): void {
  const start = head.toString('latin1', 0, 16);
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known) throw binaryFileError(file, known[1], known[2]);
  if (head.toString('latin1', 257, 262) === 'ustar' && head.includes(0)) {
    throw binaryFileError(file, 'a tar archive', 'Unpack it with `tar -xf`, and name a file from it.');
  }
  if (head.includes('\x1b$B')) {
    throw new InputError({
      code: 'text/unknown-encoding',
      file,
      message: 'This file is in ISO-2022-JP, which cannot be read.',
      remedy: 'Save it as UTF-8.',
    });
  }
  if (MOSES_BINARY.test(file)) {
    throw binaryFileError(file, 'a binary Moses table', 'Use the text table that it was built from.');
  }
}

export function binaryFileError(file: string, what: string, remedy: string): InputError {
  return new InputError({ code: 'text/binary', file, message: `This file is ${what}, not text.`, remedy });
}
