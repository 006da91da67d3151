/** The folder that holds a path; empty at the top. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

/** The first folder of a path; empty for a file at the top. */
export function topFolderOf(path: string): string {
  return path.slice(0, Math.max(0, path.indexOf('/')));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** In upper case, without the point. */
export function extensionOf(path: string): string {
  const name = baseName(path);
  return name.includes('.') ? upperCase(name.slice(name.lastIndexOf('.') + 1)) : '';
}

export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, '');
}

/** Editors and mail programs turn `X.NSN` into `X.NSN.txt`. */
export function withoutTextSuffix(path: string): string {
  return path.replace(/(?<=\.NS.)\.txt$/i, '');
}

/** Changes only what a name may hold, so that `ß` does not turn into a valid `SS`. macOS writes `Å` as two characters. */
export function upperCase(name: string): string {
  return name.normalize().replace(/[a-zæøåäöñ]+/g, (letters) => letters.toUpperCase());
}
