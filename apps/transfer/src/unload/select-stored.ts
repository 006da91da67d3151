import { narrow, rowOf, unlessNotFound, type Right, type Selector, type WorkEntry } from '@stowage/contracts';
import {
  absoluteLibrary,
  isOtherType,
  libraryIn,
  libraryNameProblem,
  relativeLibrary,
  splitLibrary,
  SYSTEM_MESSAGES,
} from '@stowage/natural';
import { listFiles } from '../exchange/external-files';
import { Work } from '../transfers/work';

const PAGE_SIZE = 1000;

/** Entries of one library, or of one folder, with the selector that took them. Their libraries have no file. */
export interface Selected {
  place: string;
  selector: Selector;
  entries: WorkEntry[];
}

/** What the selectors take of what is stored, a page at a time, until the job stops. */
export async function* selectStored(work: Work, right: Right): AsyncGenerator<Selected> {
  const seen = new Set<string>();
  let count = 0;
  for (const selector of work.request.selectors) {
    for await (const { place, entries: all } of pagesOf(work, selector, right)) {
      const entries: WorkEntry[] = [];
      for (const entry of all) {
        const row = rowOf(0, entry, '');
        const key = [place, row.type, row.name, row.parts].join(' ');
        if (seen.has(key) || work.findings.stopped) continue;
        seen.add(key);
        const type = entry.kind === 'object' ? entry.type : entry.kind === 'message' ? 'message' : undefined;
        if (type && !work.caller.access.allows(right, place, type))
          await work.refuse({ ...row, library: place, reason: `you lack the right "${right}" for its type` });
        else if (entry.kind === 'library' || work.takesAnother()) entries.push(entry);
      }
      await work.run.progress((count += entries.length), 0);
      yield { place, selector, entries };
      if (work.findings.stopped) return;
    }
    if (work.findings.stopped) return;
  }
}

async function* pagesOf(
  work: Work,
  selector: Selector,
  right: Right,
): AsyncGenerator<Omit<Selected, 'selector'>> {
  const { kinds = ['object', 'message'], library: range = '*', file, name, types } = selector;
  if (kinds.includes('file'))
    yield {
      place: selector.path ?? '',
      entries: (await listFiles(work, selector.path ?? '')).filter((entry) => narrow(entry, [selector])),
    };
  if (kinds.every((kind) => kind === 'file')) return;

  const [projection, { access }] = [work.client('projection'), work.caller];
  const inFile = file ?? access.grantedFile(range);
  // A library that the caller cannot even see is refused too, rather than found empty.
  const named = libraryNameProblem(range) ? undefined : libraryIn(range, inFile);
  const libraries =
    named && !access.allows('read', named)
      ? [{ name: named, steplibs: [] }]
      : await projection.all('listLibraries', { query: { name: inFile ? `${range}:${inFile}` : range } });
  for (const { name: library, steplibs } of libraries) {
    const plain = splitLibrary(library).name;
    if (plain === SYSTEM_MESSAGES && range !== SYSTEM_MESSAGES) continue;
    if (!access.allows(right, library)) {
      await work.refuse({
        index: 0,
        status: '',
        rejected: true,
        library,
        name: '*',
        type: 'library',
        parts: [],
        reason: `you lack the right "${right}"`,
      });
      if (work.findings.stopped) return;
      continue;
    }
    const own = await withSetMembers(work, selector, library);
    const taken = (entries: WorkEntry[]) => ({
      place: library,
      entries: entries.flatMap((entry) => narrow(entry, [own])?.entry ?? []),
    });
    if (kinds.includes('object')) {
      if (steplibs.length > 0)
        yield {
          place: library,
          entries: [
            {
              kind: 'library',
              library: plain,
              steplibs: steplibs.map((steplib) => relativeLibrary(steplib, library)),
            },
          ],
        };
      const query = { name, types: types?.join(types.some(isOtherType) ? ',' : ''), limit: PAGE_SIZE };
      for await (const { items } of projection.pages('listObjects', { params: { library }, query })) {
        yield taken(
          items.map((each) => ({
            kind: 'object',
            library: plain,
            name: each.name,
            type: each.type,
            saved: each.saved,
            cataloged: each.cataloged,
          })),
        );
      }
    }
    if (kinds.includes('message') && access.allows('read', library, 'message')) {
      for await (const { items } of work
        .client('messages')
        .pages('listMessages', { params: { library }, query: { limit: PAGE_SIZE } })) {
        yield taken(items.map((each) => ({ ...each, kind: 'message', library: plain })));
      }
    }
  }
}

/** A set that does not exist has no members. */
export async function withSetMembers(work: Work, selector: Selector, library: string): Promise<Selector> {
  const { set, only } = selector;
  if (!set) return selector;
  const params = {
    library: set.library ? absoluteLibrary(set.library, library) : library,
    number: set.number,
  };
  const found = await work
    .client('predict')
    .call('getSet', { params, query: { owner: set.owner } })
    .catch(unlessNotFound);
  return {
    ...selector,
    only: (found?.entries ?? []).map(({ name }) => name).filter((name) => only?.includes(name) ?? true),
  };
}
