import { counted, resultOf, shortHash, unlessNotFound, type Mirror } from '@stowage/contracts';
import { FormatError, type TreeLayout } from '@stowage/formats';
import { OpenFiles, treeOptionsOf } from '../import/read-paths';
import { warn } from '../support/output';
import { Damaged, requireUndamaged } from './damage';
import { CommitReader } from './git/commit-reader';
import type { Repository } from './git/repository';
import { Overtaken, Refused, type MirrorLink, type Synced } from './mirror-link';

/** The commits that bring a mirror to the head, and what the report has to say of that way. */
interface Course {
  commits: string[];
  note?: string;
}

interface Taken {
  synced: Synced;
  isPartial: boolean;
}

/** Brings a mirror to a commit: in one job, or with `history` in one for each commit. Gives the last. */
export class RepositorySync {
  constructor(
    private readonly link: MirrorLink,
    private readonly repository: Repository,
    private readonly onReplayed: (synced: Synced) => void,
  ) {}

  async to(head: string): Promise<Synced> {
    const reader = new CommitReader(this.repository, this.link.progress);
    try {
      return await this.link.withRetries((attempt) => this.follow(head, reader, attempt > 1));
    } finally {
      reader.close();
    }
  }

  private async follow(head: string, reader: CommitReader, isRetry: boolean): Promise<Synced> {
    const { link } = this;
    const { history, dryRun, encoding } = link.options;
    let mirror = await link.whenIdle();
    // Another encoding reads the same files differently.
    const isAsSynced = () => !dryRun && mirror?.isClean === true && mirror.encoding === encoding;
    const gap = history ? await this.gapBefore(mirror?.commit?.hash) : undefined;
    // Only a job can tell which files are rejected.
    if (mirror?.commit?.hash === head && isAsSynced() && !mirror.rejectedFiles)
      return this.withNotes(inStep(await link.noteCheck({})), [gap]);

    const standing = mirror?.commit?.hash;
    // A sync of the working tree leaves the mirror at no commit.
    const resumed = history && mirror?.syncedAt && !standing ? await this.lastSyncedBefore(head) : standing;
    const { commits, note } = await this.courseTo(head, resumed);
    let [last, hasHadCode]: [Synced | undefined, boolean] = [undefined, mirror?.syncedAt !== undefined];
    for (const hash of dryRun ? [head] : commits) {
      if (last) {
        if (link.signal.aborted)
          throw new Refused(`Stopped after ${shortHash(last.commit!.hash)}. Another run goes on from there`);
        mirror = await link.whenIdle();
        if (mirror?.commit?.hash !== last.commit!.hash)
          throw new Overtaken(`Another run is syncing ${link.source.name}`);
      }
      const mayBePartial: boolean = isAsSynced() && (!isRetry || last !== undefined);
      const done: Taken | undefined = await this.syncCommit(hash, mirror, reader, mayBePartial).catch(
        (error: Error) => {
          if (!(error instanceof Damaged) || hash === head) throw error;
          warn(`Passed over a commit. ${error.message}`);
          return undefined;
        },
      );
      if (!done) continue;
      if (history && !dryRun && hash !== resumed) this.onReplayed(done.synced);
      hasHadCode ||= done.synced.libraries.length > 0;
      last = done.isPartial && last ? withFindingsOf(last, done.synced) : done.synced;
    }
    if (!hasHadCode && !dryRun) {
      // Or the next run would find it in step.
      await link.client.call('removeMirror', { params: { id: link.id } });
      throw new Refused(`No commit of ${link.source.name} holds a Natural object`);
    }
    const replay = history && dryRun && resumed !== head;
    return this.withNotes(last!, [
      gap,
      note,
      replay && `a sync would replay ${counted(commits.length, 'commit')}`,
    ]);
  }

  private withNotes(synced: Synced, notes: (string | false | undefined)[]): Synced {
    for (const note of notes) if (note) synced.notes.push({ path: this.link.source.name, note });
    return synced;
  }

  /** A replay goes on from a commit that was synced alone, and must not seem to have brought those before it. */
  private async gapBefore(standing: string | undefined): Promise<string | undefined> {
    const { client, id, options } = this.link;
    const parent = standing && !options.watch && (await this.repository.resolve(`${standing}^`));
    if (!parent || (await client.call('findCommit', { params: { hash: parent } }).catch(unlessNotFound)))
      return undefined;
    return `commits before ${shortHash(standing)} were not replayed. To replay all, first run "stowage mirrors remove ${id}"`;
  }

  private async syncCommit(
    hash: string,
    mirror: Mirror | undefined,
    reader: CommitReader,
    mayBePartial: boolean,
  ): Promise<Taken> {
    const { link, repository } = this;
    const after = link.options.dryRun ? undefined : mirror?.commit?.hash;
    const [commit, layout] = await Promise.all([
      repository.describe(hash, link.options.encoding),
      mayBePartial && after && this.layoutAt(after),
    ]);
    const opened = new OpenFiles();
    try {
      const options = treeOptionsOf(link.options, opened);
      const changes = layout ? await reader.changes(after!, commit, layout, options) : undefined;
      const [plan, isPartial] = [changes ?? (await reader.whole(commit, options)), changes !== undefined];
      if (!isPartial) requireUndamaged(plan);
      const step = { commit, after, isPartial, isReplay: link.options.history };
      const synced = await link.sync(plan, {
        kind: 'git',
        ...step,
        layout: isPartial ? undefined : plan.layout,
      });
      return { synced, isPartial };
    } catch (failure) {
      const error =
        failure instanceof FormatError ? new Damaged(`Nothing was changed. ${failure.message}`) : failure;
      if (error instanceof Refused) error.message = `Commit ${shortHash(hash)}: ${error.message}`;
      throw error;
    } finally {
      opened.close();
    }
  }

  private async layoutAt(hash: string): Promise<TreeLayout | undefined> {
    const [isThere, layout] = await Promise.all([this.repository.resolve(hash), this.link.layout()]);
    return isThere ? (layout as TreeLayout | undefined) : undefined;
  }

  private async courseTo(head: string, standing: string | undefined): Promise<Course> {
    const { repository } = this;
    const { history } = this.link.options;
    const from = async (after?: string) => {
      const commits = history ? await repository.line(head, after) : [];
      return commits.length > 0 ? commits : [head];
    };
    const fork = standing && (await repository.commonAncestor(standing, head));
    if (standing && fork === standing) return { commits: await from(standing) };
    if (!standing && !history) return { commits: [head] };

    if (!fork && (await repository.isShallow())) {
      // A pipeline's clone has one commit, and cannot show how that came from the last.
      if (!history) return { commits: [head] };
      const note = this.unlessForced(
        `it is a shallow clone, which lacks ${standing ? `the commits since ${shortHash(standing)}` : 'the first commits'}`,
        'Run "git fetch --unshallow" there, or add --force to replay those that it has',
      );
      return { commits: await from(await this.lastSyncedBefore(head)), note };
    }
    if (!standing) return { commits: await from() };
    const note = this.unlessForced(
      `the branch was rewritten: ${shortHash(standing)}, which was synced last, is no ancestor of ${shortHash(head)}`,
      'To follow it, add --force',
    );
    return { commits: await from(history ? (fork ?? (await this.lastSyncedBefore(head))) : undefined), note };
  }

  /** Gives the note for the report. */
  private unlessForced(fault: string, remedy: string): string {
    const { options, source } = this.link;
    if (options.force) return fault;
    if (options.dryRun) return `a sync would be refused, as ${fault}. ${remedy}`;
    throw new Refused(`Nothing was changed. ${source.name}: ${fault}. ${remedy}`);
  }

  /** For a clone that never had the commit at which the mirror stands. */
  private async lastSyncedBefore(head: string): Promise<string | undefined> {
    const { client, source } = this.link;
    for (const hash of (await this.repository.line(head)).reverse()) {
      const found = await client.call('findCommit', { params: { hash } }).catch(unlessNotFound);
      if (found?.source === source.name) return hash;
    }
    return undefined;
  }
}

function inStep({ commit, libraries }: Mirror): Synced {
  const nothing = { guessedEncodings: [], notes: [], rows: [], files: [], unchanged: 0 };
  return { commit, libraries, ...nothing, result: resultOf({ processed: 1, rejected: 0 }) };
}

/** A partial sync has not read the other files, so what was found in them still holds. */
function withFindingsOf(earlier: Synced, partial: Synced): Synced {
  const { files, guessedEncodings } = earlier;
  const isNew = ({ path }: { path: string }) => !earlier.notes.some((note) => note.path === path);
  return { ...partial, files, guessedEncodings, notes: [...earlier.notes, ...partial.notes.filter(isNew)] };
}
