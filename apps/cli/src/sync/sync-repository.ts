import { counted, resultOf, unlessNotFound, type Mirror } from '@stowage/contracts';
import type { TreeLayout } from '@stowage/formats';
import { OpenFiles, treeOptionsOf } from '../import/read-paths';
import { CommitReader } from './git/commit-reader';
import type { Repository } from './git/repository';
import { Overtaken, Refused, type MirrorLink, type Synced } from './mirror-link';

const short = (hash: string) => hash.slice(0, 7);

/** The commits that bring a mirror to the head, and what the report has to say of that way. */
interface Course {
  commits: string[];
  note?: string;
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
    if (mirror?.commit?.hash === head && isAsSynced()) return inStep(await link.noteCheck({}));

    const { commits, note } = await this.courseTo(head, mirror?.commit?.hash);
    let [last, hasHadCode]: [Synced | undefined, boolean] = [undefined, mirror?.commit !== undefined];
    for (const hash of dryRun ? [head] : commits) {
      if (last) {
        if (link.signal.aborted)
          throw new Refused(`Stopped after ${short(last.commit!.hash)}. Another run goes on from there`);
        mirror = await link.whenIdle();
        if (mirror?.commit?.hash !== last.commit!.hash)
          throw new Overtaken(`Another run is syncing ${link.source.name}`);
      }
      const mayBePartial = isAsSynced() && (!isRetry || last !== undefined);
      const { synced, isPartial } = await this.syncCommit(hash, mirror, reader, mayBePartial);
      if (history && !dryRun) this.onReplayed(synced);
      hasHadCode ||= synced.libraries.length > 0;
      last = isPartial && last ? withFindingsOf(last, synced) : synced;
    }
    if (!hasHadCode && !dryRun) throw new Refused(`No commit of ${link.source.name} holds a Natural object`);
    const replay = history && dryRun && mirror?.commit?.hash !== head;
    const notes = [note, replay && `a sync would replay ${counted(commits.length, 'commit')}`];
    for (const text of notes) if (text) last!.notes.push({ path: link.source.name, note: text });
    return last!;
  }

  private async syncCommit(
    hash: string,
    mirror: Mirror | undefined,
    reader: CommitReader,
    mayBePartial: boolean,
  ) {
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
      const step = { commit, after, isPartial, isReplay: link.options.history };
      const synced = await link.sync(plan, {
        kind: 'git',
        ...step,
        layout: isPartial ? undefined : plan.layout,
      });
      return { synced, isPartial };
    } catch (error) {
      if (error instanceof Refused) error.message = `Commit ${short(hash)}: ${error.message}`;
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
        `it is a shallow clone, which lacks ${standing ? `the commits since ${short(standing)}` : 'the first commits'}`,
        'Run "git fetch --unshallow" there, or add --force to replay those that it has',
      );
      return { commits: await from(await this.lastSyncedBefore(head)), note };
    }
    if (!standing) return { commits: await from() };
    const note = this.unlessForced(
      `the branch was rewritten: ${short(standing)}, which was synced last, is no ancestor of ${short(head)}`,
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
  const { files, notes, guessedEncodings } = earlier;
  const result = partial.result.exitCode > earlier.result.exitCode ? partial.result : earlier.result;
  return { ...partial, files, notes, guessedEncodings, result };
}
