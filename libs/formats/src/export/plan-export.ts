import { libraryNameProblem } from '@stowage/natural';
import { FormatError } from '../format-error';
import { LIBRARIES_FOLDER } from '../layout/folders';
import { eclipseProject, naturalSettings } from '../project/write-project';
import { ClaimedPaths } from './claimed-paths';
import {
  messageFile,
  objectFile,
  type ExportedMessages,
  type ExportedObject,
  type LibraryFile,
} from './library-files';

/** The files of a NaturalONE project that holds one library. Paths are relative and separated by `/`. */
export function planExport(library: {
  name: string;
  steplibs: string[];
  objects: ExportedObject[];
  messageFiles: ExportedMessages[];
}): { path: string; bytes: Uint8Array }[] {
  const settings = projectFiles(library.name, library.steplibs);
  const files = [
    ...library.objects.map(objectFile),
    ...library.messageFiles.flatMap((messages) => messageFile(library.name, messages) ?? []),
  ];
  const paths = placeFiles(library.name, files);
  return [...settings, ...files.map(({ bytes }, index) => ({ path: paths[index]!, bytes }))];
}

/** The files that make a folder a project. */
export function projectFiles(library: string, steplibs: string[]): { path: string; bytes: Uint8Array }[] {
  for (const name of [library, ...steplibs]) {
    const problem = libraryNameProblem(name);
    if (problem) throw new FormatError(`cannot export with the library "${name}": ${problem}`);
  }
  return [
    { path: '.project', bytes: Buffer.from(eclipseProject(library)) },
    { path: '.natural', bytes: Buffer.from(naturalSettings(steplibs)) },
  ];
}

/** The path in the project of each of a library's files. */
export function placeFiles(library: string, files: Omit<LibraryFile, 'bytes'>[]): string[] {
  // Imported files claim first, so that no newer object takes their path.
  const paths = new ClaimedPaths();
  const keptPaths = files.map(({ importedPath }) =>
    importedPath !== undefined && paths.claim(importedPath) ? importedPath : undefined,
  );
  return files.map(
    ({ standardPath }, index) =>
      `${LIBRARIES_FOLDER}/${library}/${keptPaths[index] ?? paths.claimOrMoveAside(standardPath)}`,
  );
}
