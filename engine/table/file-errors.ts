import { InputError } from '../errors.ts';

const READING: Record<string, string> = {
  ENOENT: 'there is no such file. Check the name and the folder.',
  ENOTDIR: 'there is no such file. Check the name and the folder.',
  EISDIR: 'it is a folder. Name a file in it.',
  EACCES: 'permission to read it is denied. Check its owner and rights.',
  EPERM: 'permission to read it is denied. Check its owner and rights.',
  EBUSY: 'another program has locked it. Close it there and try again.',
  ENAMETOOLONG: 'the name is too long to be a file. Check it.',
};

const WRITING: Record<string, string> = {
  ENOENT: 'its folder does not exist. Create the folder, or choose another.',
  ENOTDIR: 'its folder does not exist. Create the folder, or choose another.',
  EISDIR: 'it is a folder. Name a file in it.',
  EACCES: 'permission to write there is denied. Choose another folder.',
  EPERM: 'permission is denied, or another program has the file open. Close it there, or choose another name.',
  EBUSY: 'another program has the file open. Close it there, or choose another name.',
  EROFS: 'the disk is read-only. Choose another folder.',
  ENOSPC: 'the disk is full. Free some space, or choose another disk.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
};

/** Puts the system's error into words, where the user can mend it. Any other error is returned as it is. */
export function fileError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  const cause = (verb === 'read' ? READING : WRITING)[(error as NodeJS.ErrnoException).code ?? ''];
  return cause ? new InputError(`Cannot ${verb} ${path}: ${cause}`) : error;
}
