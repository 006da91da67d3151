import { libraryNameProblem, SYSTEM_LIBRARY } from '@stowage/natural';
import { FormatError } from '../format-error';
import { upperCase } from '../layout/paths';
import type { ImportPlan } from './plan';
import type { Projects } from './projects';
import type { Report } from './report';

/** Decides which library each file goes to, and remembers the folders that feed each library. */
export class Libraries {
  private readonly target: string | undefined;
  private readonly namesByFolder = new Map<string, Set<string>>();
  private readonly declaredSteplibs: { path: string; library: string; steplibs: string[] }[] = [];
  private hasLooseFiles = false;

  constructor(
    target: string | undefined,
    private readonly treeName: string,
    private readonly report: Report,
  ) {
    this.target = target === undefined ? undefined : upperCase(target);
    const problem = this.target === undefined ? undefined : libraryNameProblem(this.target);
    if (problem) throw new FormatError(`cannot import into "${target?.slice(0, 40)}": ${problem}`);
  }

  /** `origin` holds what the input says about the file's library. */
  choose(path: string, origin: { library?: string; folder?: string } = {}): string {
    const library = origin.library || undefined;
    const problem = library && libraryNameProblem(library);
    if (problem && !this.target) {
      throw new FormatError(`belongs to "${library}", but ${problem}. Name another with --library`);
    }
    const chosen = this.target ?? library ?? this.looseLibrary(path);
    if (origin.folder !== undefined) {
      const names = this.namesByFolder.get(origin.folder) ?? new Set();
      this.namesByFolder.set(origin.folder, names.add(library ?? chosen));
    }
    return chosen;
  }

  /** The library that a file would have gone to, had it been taken. */
  intendedFor(origin: { library?: string } = {}): string | undefined {
    const library = this.target ?? (origin.library || this.looseName);
    return libraryNameProblem(library) ? undefined : library;
  }

  /** A work file names a library and its steplibs, whether or not it holds objects of it. */
  declare(path: string, library: string, steplibs: string[]): void {
    this.choose(path, { library });
    this.declaredSteplibs.push({ path, library, steplibs });
  }

  describe(names: Iterable<string>, projects: Projects): ImportPlan['libraries'] {
    const fed = [...this.namesByFolder].flatMap(([folder, own]) =>
      [...own].map((library) => ({ folder, library })),
    );
    const sayings = [
      ...fed.map(({ folder, library }) => ({
        ownName: library,
        claim: projects.steplibsOf(folder, library),
      })),
      ...this.declaredSteplibs.map(({ library, ...claim }) => ({ ownName: library, claim })),
    ];
    const ownNames = new Set(sayings.map(({ ownName }) => ownName));
    const declared = this.declaredSteplibs.map(({ library }) => this.target ?? library);
    const claims = new Map<string, { path: string; steplibs: string[] }[]>();
    for (const { ownName, claim } of sayings) {
      if (!claim) continue;
      const name = this.target ?? ownName;
      // Libraries that are poured into one no longer need each other.
      const isOther = (steplib: string) => steplib !== name && !(this.target && ownNames.has(steplib));
      claims.set(name, [...(claims.get(name) ?? []), { ...claim, steplibs: claim.steplibs.filter(isOther) }]);
    }
    return [...new Set([...names, ...declared])].sort().map((name) => {
      const found = claims.get(name);
      return found ? { name, steplibs: this.mergeSteplibs(name, found) } : { name };
    });
  }

  /** The objects of several projects end up in one library, which then needs the steplibs of them all. */
  private mergeSteplibs(library: string, claims: { path: string; steplibs: string[] }[]): string[] {
    const merged = [...new Set(claims.flatMap((claim) => claim.steplibs))];
    const differing = claims.find((claim) => claim.steplibs.join() !== merged.join());
    if (differing) {
      this.report.note(
        differing.path,
        `projects differ on the steplibs of ${library}: it gets ${merged.join(', ')}`,
      );
    }
    return merged;
  }

  private get looseName(): string {
    const folderName = upperCase(this.treeName);
    return libraryNameProblem(folderName) ? SYSTEM_LIBRARY : folderName;
  }

  private looseLibrary(path: string): string {
    const library = this.looseName;
    if (!this.hasLooseFiles) {
      this.report.note(
        this.treeName || path,
        `files outside a library folder go to library ${library}; name another with --library`,
      );
    }
    this.hasLooseFiles = true;
    return library;
  }
}
