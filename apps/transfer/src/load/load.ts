import {
  narrow,
  NOT_ALLOWED,
  rejectedRow,
  rowOf,
  type Selector,
  type TransferRequest,
  type WorkEntry,
} from '@stowage/contracts';
import { FormatError, readEntries, type WorkFileHead } from '@stowage/formats';
import { absoluteLibrary, libraryNameProblem } from '@stowage/natural';
import { storeFile } from '../exchange/external-files';
import { problemOf, rewrite } from '../transfers/rewrite';
import { Work, type Outcome } from '../transfers/work';
import { withSetMembers } from '../unload/select-stored';
import { piecesOf } from '../work-files/state';
import { placed, refusalOf } from './destination';
import { Incoming } from './incoming';
import { withTextOptions } from './text';

/** Reads a work file to its end. A scan lists what is selected; a load stages it, or nothing if the file is damaged. */
export async function load(work: Work): Promise<Outcome> {
  const { request, order, run, findings } = work;
  const mode = { stows: false };
  const batches = work.batches(false, () => mode.stows);
  const incoming = new Incoming(work, batches);
  const [done, steplibs] = [new Set(order.done), new Map<string, string[]>()];
  const selectorsFor = setResolver(work);
  let [index, isInstallation] = [0, false];

  const entries = readEntries(withProgress(work), {
    codePage: request.text.codePage,
    stamp: { user: run.job.actor, at: run.job.requestedAt },
    note: (note) => findings.notes.push(`Work file ${request.workFile} ${note}`),
    onHead(head) {
      requireSuitable(head, request);
      mode.stows = head.format === 'transfer' || head.utility === 'SYSTRANS';
      isInstallation = head.installation === true;
    },
  });
  for await (const read of entries) {
    if ('entry' in read && read.entry.kind === 'library') {
      steplibs.set(read.entry.library, read.entry.steplibs);
      continue;
    }
    if (done.has(++index) || findings.stopped) continue;
    if ('problem' in read) {
      work.report({
        index,
        status: 'Not Loaded',
        rejected: true,
        library: read.library,
        name: read.name,
        type: '?',
        parts: [],
        reason: `it ${read.problem}`,
      });
      continue;
    }
    const selectors = await selectorsFor(read.entry);
    const taken = narrow(read.entry, selectors);
    if (!taken || !work.takesAnother()) continue;
    if (request.function === 'scan') {
      work.report(rowOf(index, taken.entry, 'Found'));
      continue;
    }

    const { entry: renamed, contents } = withTextOptions(
      { ...read, entry: rewrite(taken.entry, request.rewrites, taken.selector.newLibrary) },
      work,
      mode.stows,
    );
    const problem = problemOf(renamed);
    const entry = problem ? renamed : placed(renamed, taken.selector, work, isInstallation);
    const refusal = problem ?? refusalOf(entry, work, isInstallation);
    if (refusal?.status === NOT_ALLOWED)
      await work.refuse(rejectedRow(index, entry, refusal.status, refusal.detail));
    else if (refusal) work.report(rejectedRow(index, entry, refusal.status, refusal.detail));
    if (refusal) continue;
    const own = 'library' in read.entry ? steplibs.get(read.entry.library) : undefined;
    if (own && entry.kind === 'object')
      batches.steplibs.set(
        entry.library,
        own.map((steplib) => absoluteLibrary(steplib, entry.library)),
      );
    const within = entry.kind.startsWith('delete')
      ? selectors.map((each) => ({ ...each, except: undefined }))
      : undefined;
    await incoming.add({
      item: { index, entry, within },
      xref: taken.selector.xref ?? request.xref,
      contents,
    });
  }

  await incoming.flush();
  for (const file of incoming.files) work.report(await storeFile(work, file.index, file.entry));
  return { stagings: await batches.finish() };
}

async function* withProgress(work: Work): AsyncGenerator<Buffer> {
  const source = work.order.source!;
  let done = 0;
  for await (const piece of piecesOf(work.contents, source)) {
    yield piece;
    await work.run.progress((done += piece.length), source.size);
  }
}

/** The selectors, with the members of their sets for an entry's library. */
function setResolver(work: Work): (entry: WorkEntry) => Promise<Selector[]> {
  const { selectors } = work.request;
  const byLibrary = new Map<string, Selector[]>();
  return async (entry) => {
    if (!('library' in entry) || libraryNameProblem(entry.library) || !selectors.some(({ set }) => set))
      return selectors;
    if (!byLibrary.has(entry.library))
      byLibrary.set(
        entry.library,
        await Promise.all(selectors.map((each) => withSetMembers(work, each, entry.library))),
      );
    return byLibrary.get(entry.library)!;
  };
}

function requireSuitable(head: WorkFileHead, { format = head.format, utility }: TransferRequest): void {
  if (format !== head.format)
    throw new FormatError(
      `is in the ${head.format === 'internal' ? 'internal' : 'Transfer'} format, which the command does not ask for`,
    );
  if (utility === 'NATLOAD' && head.utility !== 'NATUNLD' && !head.installation)
    throw new FormatError('was not written by NATUNLD: load it with SYSOBJH');
  if (utility === 'INPL' && !head.installation)
    throw new FormatError('is not marked as an installation file');
}
