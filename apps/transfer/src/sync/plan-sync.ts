import { fewOf, Problem, type StoredObject } from '@stowage/contracts';
import { findAll, sql } from '@stowage/event-store';
import { splitLibrary } from '@stowage/natural';
import { Batches } from '../jobs/batches';
import type { Plan } from '../jobs/job-kind';
import type { JobRun } from '../jobs/job-run';
import { JobEntity, type JobState } from '../jobs/state';
import { forgetChanges } from '../mirrors/changes';
import { MirroredLibraryEntity, MirrorEntity } from '../mirrors/state';
import { Source, type SourceLibrary } from '../sources/source';
import { analysesDue } from './analyses';
import { compare, pairRenames, type Difference } from './compare';
import { heavyLossIn } from './losses';
import type { SyncFindings, SyncOrder } from './order';

/** Compares a source with what is stored, and stages what makes the two equal. */
export async function planSync(run: JobRun, { request }: SyncOrder): Promise<Plan> {
  const { job, db, caller } = run;
  const { isPartial, isReplay, force } = request;
  const source = await Source.open(run, request.index, request.file);
  if (!isPartial && !isReplay && source.libraries.every(({ parts }) => parts.length === 0))
    throw new Problem(
      'conflict',
      `${request.source} holds no Natural object that could be read, so nothing was changed`,
    );

  const { synced } = (await db.findOneBy(MirrorEntity, { id: job.mirrorId! })) ?? {};
  const names = [...new Set([...source.libraries.map(({ name }) => name), ...(synced?.libraries ?? [])])];
  const known = new Map(
    (
      await findAll(
        db,
        MirroredLibraryEntity,
        names.map((library) => ({ library })),
      )
    ).map((each) => [each.library, each]),
  );
  const isInSource = new Set(source.findings.libraries);
  const others = names.filter((name) => !isInSource.has(name) && known.get(name)?.mirrorId === job.mirrorId);
  const [vanished, untouched] = isPartial || request.keepsOthers ? [[], others] : [others, []];
  const libraries = [
    ...source.libraries,
    ...vanished.map((name): SourceLibrary => ({ name, given: splitLibrary(name).name, parts: [] })),
  ];
  for (const { name } of libraries) caller.access.require('import', name);
  if (isPartial && source.libraries.some(({ name }) => !synced?.libraries.includes(name)))
    throw new Problem('invalid-request', 'A partial sync cannot add a library');

  if (!isPartial && !caller.dryRun)
    await forgetChanges(
      db,
      libraries.map(({ name }) => name),
    );
  const loads = isPartial ? new Map<string, Load>() : await loadsSoFar(run);
  const last = synced ? await findingsOf(run, synced.jobId) : undefined;
  const held = { ...last?.held };
  const differences: Difference[] = [];
  for (const library of libraries) {
    await run.progress(differences.length, libraries.length);
    const firstSyncAt = known.get(library.name)?.firstSyncAt;
    const wasSynced = ({ commandId }: StoredObject) => {
      const load = loads.get(commandId);
      return (
        load !== undefined && (load.function === 'sync' || !firstSyncAt || load.requestedAt < firstSyncAt)
      );
    };
    const [now, before] = [source.index.holds, held[library.name]];
    const holds = {
      messages: now.messages || Boolean(before?.messages),
      resources: now.resources || Boolean(before?.resources),
    };
    held[library.name] = holds;
    differences.push(
      await compare(run, source, library, {
        isPartial,
        wasSynced,
        holds,
        hadSteplibs: synced?.withSteplibs.includes(library.name) ?? false,
      }),
    );
  }
  pairRenames(differences);

  const { notes } = source.findings;
  notes.push(
    ...(await takeovers(
      run,
      source.libraries.flatMap(({ name }) => known.get(name) ?? []),
      request,
    )),
  );
  const losses: string[] = [];
  for (const each of force || isReplay ? [] : differences) {
    const loss = await heavyLossIn(run, each, known.get(each.library.name)?.firstSyncAt);
    if (loss) losses.push(loss);
  }
  const loss = `It would delete ${losses.join(', and ')}. If the source is complete, add --force`;
  if (losses.length > 0 && !caller.dryRun) throw new Problem('conflict', `${loss}. Nothing was changed`);
  if (losses.length > 0) notes.push({ path: request.source, note: `a sync would be refused. ${loss}` });

  const unfinished = await unfinishedBefore(run);
  const changedIncludes = [
    ...unfinished.flatMap((each) => each.findings.changedIncludes),
    ...differences.flatMap((each) => each.changedIncludes),
  ];
  const jobs = [job.id, ...unfinished.map(({ id }) => id)];
  const batches = new Batches(run, (library) => ({
    rules: { replace: 'all', xref: 'N' },
    removes: false,
    stows: true,
    isImport: true,
    sync: { force, jobs, firstSyncAt: known.get(library)?.firstSyncAt },
  }));
  for (const difference of differences) await stage(run, source, difference, batches);
  await batches.endSequence();

  // What has changed can be included in the mirror's libraries that were not read.
  const users = differences
    .filter(({ exists }) => exists)
    .map(({ library, steplibs }) => ({ name: library.name, steplibs }));
  for (const name of changedIncludes.length > 0 ? untouched : [])
    users.push({
      name,
      ...(await run.transport.client('objects').call('readLibraryState', { params: { library: name } })),
    });
  for (const { name, steplibs } of users) {
    for (const item of await analysesDue(run, name, steplibs, changedIncludes)) await batches.add(item);
    await batches.flush();
  }

  const findings: SyncFindings = {
    ...source.findings,
    // A partial sync has not read the files that were rejected, and they still are.
    rows: [
      ...(isPartial ? last!.rows.filter(({ status }) => status === 'rejected') : []),
      ...source.findings.rows,
    ],
    held,
    libraries: isPartial ? synced!.libraries : source.findings.libraries,
    unchanged: differences.reduce((sum, { unchanged }) => sum + unchanged, 0),
    vanished,
    untouched: isPartial ? [] : untouched,
    withSteplibs: isPartial
      ? synced!.withSteplibs
      : [
          ...source.libraries.filter(({ steplibs }) => steplibs).map(({ name }) => name),
          ...[
            ...untouched,
            ...libraries.filter((library) => source.mayHideSteplibs(library)).map(({ name }) => name),
          ].filter((name) => synced?.withSteplibs.includes(name)),
        ],
    layout:
      request.layout && !caller.dryRun
        ? await keptLayout(run, request.layout)
        : isPartial
          ? synced!.layout
          : undefined,
    // A new library has no analyses that a later sync would have to mend.
    changedIncludes: users.length > 0 ? changedIncludes : [],
  };
  return { findings, stagings: await batches.finish() };
}

async function stage(
  run: JobRun,
  source: Source,
  { library, exists, steplibs, changesSteplibs, doubtful, previous, gone }: Difference,
  batches: Batches,
): Promise<void> {
  if (changesSteplibs || (!exists && library.parts.length > 0))
    await batches.add({ index: 0, entry: { kind: 'library', library: library.name, steplibs } });
  for (const item of gone) await batches.add(item);
  for await (const all of doubtful?.size === 0 ? [] : source.itemsOf(library)) {
    const items = all.filter(({ index }) => doubtful?.has(index) ?? true);
    // The drift report needs no content, so none is sent for it.
    if (!run.caller.dryRun) await source.requireContents(items);
    for (const item of items) await batches.add({ ...item, previous: previous.get(item.index) });
    await run.progress(0, 0);
  }
  await batches.flush();
}

async function findingsOf({ db, contents }: JobRun, id: string): Promise<SyncFindings> {
  return contents.getJson<SyncFindings>((await db.findOneByOrFail(JobEntity, { id })).findings!);
}

/** Two sources that feed one library delete each other's objects, which nobody should find out by chance. */
async function takeovers(
  { db, job }: JobRun,
  mirrored: { library: string; mirrorId: string }[],
  { source }: SyncOrder['request'],
): Promise<SyncFindings['notes']> {
  const notes: SyncFindings['notes'] = [];
  for (const id of new Set(mirrored.map(({ mirrorId }) => mirrorId))) {
    const other = id === job.mirrorId ? null : await db.findOneBy(MirrorEntity, { id });
    const libraries = mirrored.filter(({ mirrorId }) => mirrorId === id).map(({ library }) => library);
    if (other && other.source.source !== source)
      notes.push({ path: source, note: `it takes over ${fewOf(libraries)} from ${other.source.source}` });
  }
  return notes;
}

type Load = Pick<JobState, 'function' | 'requestedAt'>;

/** By the ID of their command. */
async function loadsSoFar({ db }: JobRun): Promise<Map<string, Load>> {
  const rows = await sql`
    SELECT id, function, requested_at AS "requestedAt" FROM transfer_job
    WHERE function IN ('sync', 'import', 'load') AND batches > 0`.rows<Load & { id: string }>(db);
  return new Map(rows.map((row) => [row.id, row]));
}

/** The mirror's syncs that have ended part-way since its last whole one. What they changed may not have been analysed. */
async function unfinishedBefore({
  db,
  job,
  contents,
}: JobRun): Promise<{ id: string; findings: SyncFindings }[]> {
  const own = sql`mirror_id = ${job.mirrorId} AND is_dry_run IS NULL`;
  const rows = await sql`
    SELECT id, findings FROM transfer_job WHERE ${own} AND findings IS NOT NULL AND id <> ${job.id}
    AND position > (SELECT coalesce(max(position), 0) FROM transfer_job WHERE ${own} AND status = 'completed')`.rows<{
    id: string;
    findings: string;
  }>(db);
  return Promise.all(
    rows.map(async ({ id, findings }) => ({ id, findings: await contents.getJson<SyncFindings>(findings) })),
  );
}

async function keptLayout({ uploads, job, contents }: JobRun, hash: string): Promise<string> {
  const layout = await uploads.get(job.upload, hash);
  try {
    JSON.parse(layout.toString());
  } catch {
    throw new Problem('invalid-request', 'The layout is not JSON');
  }
  return contents.put(layout);
}
