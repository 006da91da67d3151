import { libraryNameProblem } from '@stowage/natural';
import { isLibraryIndex } from './file-kinds';
import { isLibrariesFolder, isResourceFolder, isStandardFolder } from './folders';
import { baseName, parentOf, upperCase } from './paths';

/** Where in a library a file lies. */
export interface Placement {
  /** The library's folder in the input. */
  folder: string;
  /** Unchecked. Absent if the folder is laid out like a library but not named like one. */
  library?: string;
  /** The path below the library's folder. */
  file: string;
  /** The path below the resource folder, if the file lies in one. */
  resourceName?: string;
}

export interface KnownFolders {
  /** The folders that are laid out like libraries. */
  recognised: string[];
  /** Folders, with the libraries that project settings give them. */
  assigned: [string, string][];
  /** The folders that hold a `.natural` file. */
  projects: string[];
}

/** Finds the library folders of a tree from its paths. */
export class LibraryFolders {
  private readonly recognised: Set<string>;
  private readonly assigned: Map<string, string>;
  private readonly projects: Set<string>;

  constructor({ recognised = [], assigned = [], projects = [] }: Partial<KnownFolders> = {}) {
    [this.recognised, this.assigned, this.projects] = [
      new Set(recognised),
      new Map(assigned),
      new Set(projects),
    ];
  }

  get known(): KnownFolders {
    return { recognised: [...this.recognised], assigned: [...this.assigned], projects: [...this.projects] };
  }

  /** Every file of the tree has to be shown before one is placed. */
  learnFrom(path: string, isNatural: boolean): void {
    const folder = this.folderShownBy(path, isNatural);
    if (folder !== undefined) this.recognised.add(folder);
  }

  /** The folder that this file alone proves to be a library's. */
  folderShownBy(path: string, isNatural: boolean): string | undefined {
    const parts = path.split('/');
    // Lower-case `res` folders are common in other software, so they need Natural files beside them.
    const resources = parts.slice(0, -1).indexOf('RES');
    if (resources >= 0) return splitAt(parts, resources).folder;
    if (isLibraryIndex(path)) return parentOf(path);
    if (!isNatural) return undefined;
    if (isStandardFolder(parts.at(-2) ?? '')) return parentOf(parentOf(path));
    // A project can do without Natural-Libraries and hold its libraries directly.
    for (let depth = parts.length - 1; depth > 0; depth--) {
      if (!this.projects.has(splitAt(parts, depth - 1).folder)) continue;
      // Its `include` folder holds the libraries that it uses but does not own.
      const holdsLibraries = parts[depth - 1]!.toLowerCase() === 'include' && depth < parts.length - 1;
      return splitAt(parts, holdsLibraries ? depth + 1 : depth).folder;
    }
    return undefined;
  }

  /** Undefined for a file outside every library. */
  place(path: string): Placement | undefined {
    const parts = path.split('/');
    return this.placeInProject(parts) ?? this.placeInRecognisedFolder(parts);
  }

  /** Projects nest, so the innermost library counts; below a resource folder nothing does. */
  private placeInProject(parts: string[]): Placement | undefined {
    let found: Placement | undefined;
    for (let depth = 1; depth < parts.length; depth++) {
      const name = parts[depth - 1] ?? '';
      const assigned = this.assigned.size ? this.assigned.get(parts.slice(0, depth).join('/')) : undefined;
      const library = assigned ?? (isLibrariesFolder(parts[depth - 2] ?? '') ? upperCase(name) : undefined);
      // Settings may list a library's SRC, GP and RES one by one, which makes none of them the library's folder.
      const isPart = assigned !== undefined && isStandardFolder(name) && assigned !== upperCase(name);
      const isKnownPart = isPart && found?.library === assigned;
      if (library && !isKnownPart) found = { ...splitAt(parts, isPart ? depth - 1 : depth), library };
      if (found && (isPart || !library) && isResourceFolder(name)) {
        return { ...found, resourceName: splitAt(parts, depth).file };
      }
    }
    return found;
  }

  private placeInRecognisedFolder(parts: string[]): Placement | undefined {
    for (let depth = parts.length - 1; depth >= 0; depth--) {
      const { folder, file } = splitAt(parts, depth);
      if (!this.recognised.has(folder)) continue;
      const library = upperCase(baseName(folder));
      const isResource = depth < parts.length - 1 && isResourceFolder(parts[depth] ?? '');
      return {
        folder,
        file,
        ...(!libraryNameProblem(library) && { library }),
        ...(isResource && { resourceName: splitAt(parts, depth + 1).file }),
      };
    }
    return undefined;
  }
}

function splitAt(parts: string[], depth: number): { folder: string; file: string } {
  return { folder: parts.slice(0, depth).join('/'), file: parts.slice(depth).join('/') };
}
