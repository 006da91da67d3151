import { Injectable } from '@nestjs/common';
import {
  Access,
  messageName,
  type BatchRow,
  type Claims,
  type LoadFindings,
  type LoadReport,
  type LoadRow,
  type StowageEvent,
} from '@stowage/contracts';
import { ContentStore, type NewEvent } from '@stowage/event-store';
import { Batches } from '../jobs/batches';
import { jobEvent } from '../jobs/job-events';
import type { JobKind, Plan } from '../jobs/job-kind';
import type { JobRights, JobRun } from '../jobs/job-run';
import { Jobs } from '../jobs/jobs';
import type { JobBatch, JobState } from '../jobs/state';
import { Source } from '../sources/source';
import { StoredLibrary } from '../sources/stored-library';
import { importReport } from './import-report';
import { readUpload } from './read-upload';

/** Jobs that add a source's objects and messages to what is stored. */
@Injectable()
export class Imports implements JobKind {
  constructor(
    private readonly contents: ContentStore,
    private readonly jobs: Jobs,
  ) {}

  async plan(job: JobState, requested: StowageEvent, begin: (rights: JobRights) => JobRun): Promise<Plan> {
    const { options, chunks, claims, upload, index } = (
      requested as StowageEvent<'stowage.load.requested.v1'>
    ).data;
    const run = begin({
      terminal: options.terminal,
      dryRun: options.dryRun,
      claims: claims ? await this.contents.getJson<Claims>(claims) : Access.FULL.claims,
    });
    // The first release kept an upload among its contents.
    const chunkOf = (hash: string) => (upload ? run.uploads.get(upload, hash) : this.contents.get(hash));
    const source = await Source.open(
      run,
      index ?? (await readUpload(run, chunkOf, chunks, options)),
      options.file,
    );
    const batches = new Batches(run, () => ({
      rules: { replace: options.replace ? 'all' : 'none', xref: 'N' },
      removes: false,
      stows: options.selection?.forms !== 'saved',
      isImport: true,
    }));

    const absent: NonNullable<LoadFindings['absent']> = [];
    for (const [done, library] of source.libraries.entries()) {
      await run.progress(done, source.libraries.length);
      const stored =
        source.index.isWhole && !options.selection
          ? await StoredLibrary.read(run, library.name, source.index)
          : undefined;
      await batches.add({
        index: 0,
        entry: { kind: 'library', library: library.name, steplibs: library.steplibs ?? [] },
      });
      for await (const items of source.itemsOf(library)) {
        await source.requireContents(items);
        for (const item of items) {
          stored?.take(item.entry);
          await batches.add(item);
        }
      }
      await batches.flush();
      for (const entry of stored?.absent(source, library) ?? [])
        absent.push(
          entry.kind === 'message'
            ? { kind: 'message', library: library.name, name: messageName(entry) }
            : {
                kind: entry.type === '9' ? 'resource' : 'object',
                library: library.name,
                name: entry.name,
                type: entry.type,
              },
        );
    }
    return {
      findings: { ...source.findings, absent: absent.length > 0 ? absent : undefined },
      stagings: await batches.finish(),
    };
  }

  async completion(job: JobState, batches: JobBatch[]): Promise<NewEvent[]> {
    const { totals, result } = await this.report(job, batches);
    return [jobEvent({ type: 'stowage.load.completed.v1', data: { jobId: job.id, totals, result } })];
  }

  async report(job: JobState, batches: JobBatch[]): Promise<LoadReport> {
    return importReport(
      await this.contents.getJson<LoadFindings>(job.findings!),
      await this.jobs.rowsOf<BatchRow | LoadRow>(batches),
    );
  }
}
