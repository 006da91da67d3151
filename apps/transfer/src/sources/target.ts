import { Problem, type Access } from '@stowage/contracts';
import { canonicalEncoding } from '@stowage/formats';
import { libraryIn, splitLibrary } from '@stowage/natural';

interface Target {
  library?: string;
  file?: string;
}

/** Checks the options that imports and syncs share. */
export function requireTarget(
  { encoding, library, file }: Target & { encoding?: string },
  access: Access,
  place: 'query' | 'body',
): void {
  if (encoding && !canonicalEncoding(encoding))
    throw new Problem(
      'invalid-request',
      `The encoding "${encoding}" is not known: expected a name such as windows-1252`,
    );
  if (file && library?.includes(':'))
    throw new Problem('invalid-request', `${place}.file: ${library} already names a system file`);
  access.requireFile(file);
  if (library) access.require('import', file ? libraryIn(library, file) : library);
}

/** A library may be given with its system file. */
export function splitTarget({ library, file }: Target): Target {
  const { name, file: ownFile = file } = library ? splitLibrary(library) : {};
  return { library: name, file: ownFile };
}
