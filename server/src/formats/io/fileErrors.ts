import { InputError } from '../problem';

const CAUSES: Record<string, [message: string, remedy: string]> = {
  ENOENT: ['There is no such file or folder.', 'Check the spelling of the path.'],
  ENOTDIR: ['A part of this path is a file, not a folder.', 'Check the path.'],
  EEXIST: ['A file of this name is in the way.', 'Move it, or choose another name.'],
  EISDIR: ['This is a folder, not a file.', 'Name a file inside it.'],
  EACCES: ['Permission is denied.', 'Change its permissions, or choose another place.'],
  EPERM: ['The system does not permit this.', 'Check its permissions, and close other programs that use it.'],
  EBUSY: ['Another program is using it.', 'Close that program and try again.'],
  EROFS: ['The disk is read-only.', 'Choose a place that can be written to.'],
  ENOSPC: ['The disk is full.', 'Free some space and try again.'],
  EDQUOT: ['The disk quota is used up.', 'Free some space and try again.'],
  EFBIG: ['The file has grown past the size that the system allows.', 'Raise the limit, or choose another disk.'],
  EMFILE: ['Too many files are open.', 'Raise the limit with `ulimit -n`, or use fewer threads.'],
  EIO: ['The disk or the network failed.', 'Check the drive and try again.'],
  ENAMETOOLONG: ['The path is too long.', 'Choose a shorter one.'],
  ELOOP: ['The path is a loop of symbolic links.', 'Mend the links.'],
  Z_BUF_ERROR: ['The gzip data ends too early.', 'The file is truncated: copy or download it again.'],
  Z_DATA_ERROR: ['The gzip data is damaged.', 'Copy or download the file again.'],
};

export function errorCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

/** An `InputError` for a failure of the file system that the user can mend; any other error as it is. */
export function explainFileError(error: unknown, file?: string): unknown {
  const code = errorCode(error);
  if (code === undefined || !Object.hasOwn(CAUSES, code)) return error;
  const [message, remedy] = CAUSES[code];
  const kind = code.toLowerCase().replaceAll('_', '-');
  return new InputError({ code: `file/${kind}`, message, remedy, file: file ?? (error as { path?: string }).path });
}
