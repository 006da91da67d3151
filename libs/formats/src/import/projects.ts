import type { BundleEntry } from '../bundle/entry';
import { FormatError } from '../format-error';
import { isProjectFile } from '../layout/file-kinds';
import { isLibrariesFolder, isResourceFolder, LIBRARIES_FOLDER } from '../layout/folders';
import { baseName, parentOf } from '../layout/paths';
import { readFolderAssignments, readProjectSteplibs, type ProjectSteplibs } from '../project/settings';
import { decodeText } from '../text/read-text';
import { detectEncoding } from '../text/sniff';
import type { Report } from './report';
import { contentOf } from './triage';

const MAX_SETTINGS_BYTES = 1024 * 1024;

export function isSettingsFile(path: string): boolean {
  const isResource = isResourceFolder(baseName(parentOf(path))) && path.split('/').some(isLibrariesFolder);
  return (isProjectFile(path, '.natural') || isProjectFile(path, '.paths')) && !isResource;
}

/** What the `.natural` and `.paths` files of a tree say. */
export class Projects {
  /** Folders of the input, with the libraries they are assigned to. */
  readonly assignedFolders = new Map<string, string>();
  private readonly settings = new Map<string, ProjectSteplibs & { path: string }>();

  read(file: BundleEntry, report: Report): void {
    report.unlessRefused(file.path, () => {
      const bytes = contentOf(file);
      if (bytes.length > MAX_SETTINGS_BYTES) throw new FormatError('is too large for project settings');
      const text = decodeText(bytes, detectEncoding(bytes)?.encoding ?? 'windows-1252');
      const project = parentOf(file.path);
      const holdsSteplibs = isProjectFile(file.path, '.natural');
      if (holdsSteplibs) this.settings.set(project, { ...readProjectSteplibs(text), path: file.path });
      else this.assignFolders(project, text);
      const taken = holdsSteplibs ? 'steplibs' : 'library folders';
      report.leaveOut(file.path, 'skipped', `project settings: ${taken} read`);
    });
  }

  /** The steplibs that its project gives the library in `folder`, and the file that says so. */
  steplibsOf(folder: string, library: string): { path: string; steplibs: string[] } | undefined {
    const parent = parentOf(folder);
    // The project that owns Natural-Libraries goes before stray settings further in.
    let settings = isLibrariesFolder(baseName(parent)) ? this.settings.get(parentOf(parent)) : undefined;
    for (let above = folder; !settings; above = parentOf(above)) {
      settings = this.settings.get(above);
      if (above === '') break;
    }
    const steplibs = settings?.byLibrary.get(library) ?? settings?.shared;
    return settings && steplibs && { path: settings.path, steplibs };
  }

  private assignFolders(project: string, text: string): void {
    for (const [folder, library] of readFolderAssignments(text)) {
      // A folder may be written from the project, from its Natural-Libraries or from the workspace.
      const inProject = folder.startsWith(`${baseName(project)}/`) ? [[parentOf(project), folder]] : [];
      for (const parts of [[project, folder], [project, LIBRARIES_FOLDER, folder], ...inProject]) {
        this.assignedFolders.set(parts.filter(Boolean).join('/'), library);
      }
    }
  }
}
