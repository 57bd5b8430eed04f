const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EEXIST: 'a file has that name',
  ENOTDIR: 'part of its path is a file',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links lead in a circle',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the system allows no file that large',
};

/** Sockets use some of the same codes, and are told apart by their address. */
export function isFileProblem(error: unknown): error is NodeJS.ErrnoException & { code: string } {
  if (!(error instanceof Error && 'code' in error && 'syscall' in error) || 'address' in error) return false;
  return Object.hasOwn(REASONS, String(error.code));
}

export function isOutOfSpace(error: unknown): boolean {
  return isFileProblem(error) && ['ENOSPC', 'EDQUOT'].includes(error.code);
}

/** Why a file could not be used, in words that follow "as". */
export function fileProblem(error: unknown): string {
  const reason = isFileProblem(error) ? REASONS[error.code] : undefined;
  return reason ?? (error instanceof Error ? error.message : String(error));
}
