import { MAX_MESSAGE_NUMBER, Problem, rejectedRow, rowOf, type WorkEntry } from '@stowage/contracts';
import {
  attempt,
  decodeText,
  ebcdicPage,
  FormatError,
  InternalWriter,
  TransferWriter,
  type Packed,
  type RuleCode,
  type WorkFileWriter,
} from '@stowage/formats';
import { HOLDERS, libraryNameProblem, sourceLines } from '@stowage/natural';
import { problemOf, rewrite } from '../transfers/rewrite';
import { Work, type Outcome } from '../transfers/work';
import { WorkFileSink } from '../work-files/sink';
import { findWorkFile, workFileEvent } from '../work-files/state';
import { pack } from './pack';
import { selectStored } from './select-stored';

/** Writes the selected entries, or delete instructions, to a work file. */
export async function unload(work: Work): Promise<Outcome> {
  const { request, caller, contents, run } = work;
  const { format = 'internal', utility, installation, text, workFile: name } = request;
  const kind = JSON.stringify(
    format === 'internal'
      ? [format, utility, installation]
      : [format, Boolean(text.fixedLength), ebcdicPage(text.codePage)?.name],
  );
  const earlier = request.append ? await findWorkFile(work.db, caller.actor, name) : undefined;
  if (earlier && earlier.writer?.kind !== kind) {
    throw new Problem(
      'conflict',
      `Work file ${name} was uploaded, or written by another utility or in another format: nothing can be appended`,
    );
  }
  const writer =
    format === 'internal'
      ? new InternalWriter({ utility, installation }, earlier?.writer?.state)
      : new TransferWriter(text, await ruleCodeFor(work));
  const sink = caller.dryRun
    ? new WorkFileSink(undefined)
    : earlier
      ? await WorkFileSink.appendingTo(contents, earlier)
      : new WorkFileSink(contents);
  if (!earlier) await sink.write(writer.start(run.job.requestedAt));

  const groups = request.function === 'instruct' ? instructions(work) : outgoing(work, format === 'transfer');
  await writeAll(work, groups, writer, sink);
  const { trailer, state } = writer.end();
  const data = { owner: caller.actor, name, ...(await sink.close(trailer)), writer: { kind, state } };
  return { events: caller.dryRun ? [] : [workFileEvent({ type: 'stowage.work-file.written.v1', data })] };
}

export async function writeAll(
  work: Work,
  groups: AsyncIterable<Packed[]> | Packed[][],
  writer: WorkFileWriter,
  sink: WorkFileSink,
): Promise<void> {
  for await (const group of groups) {
    for (const packed of group) {
      const index = work.findings.rows.length + 1;
      const problem = problemOf(packed.entry);
      const bytes = problem ? undefined : attempt(() => writer.add(packed));
      if (bytes instanceof Buffer) await sink.write(bytes);
      if (packed.entry.kind === 'library') continue;
      if (bytes instanceof Buffer) work.report(rowOf(index, packed.entry, 'Unloaded'));
      else
        work.report(
          rejectedRow(
            index,
            packed.entry,
            problem?.status ?? 'Not Unloaded',
            problem?.detail ?? `it ${(bytes as FormatError).message}`,
          ),
        );
    }
  }
  await sink.write(writer.flush());
}

/** The selected entries as they are to travel. */
export async function* outgoing(work: Work, sourcesOnly: boolean): AsyncGenerator<Packed[]> {
  const { rewrites, xref } = work.request;
  for await (const selected of selectStored(work, 'unload')) {
    const { selector } = selected;
    const entries = selected.entries.flatMap((entry): WorkEntry[] => {
      if (!sourcesOnly || entry.kind === 'message' || entry.kind === 'file') return [entry];
      if (entry.kind === 'object' && !entry.saved)
        work.report(
          rejectedRow(
            work.findings.rows.length + 1,
            entry,
            'Not Unloaded',
            'only sources travel in the Transfer format',
          ),
        );
      return entry.kind === 'object' && entry.saved ? [{ ...entry, cataloged: null }] : [];
    });
    for await (const group of pack(
      work,
      { ...selected, entries },
      !['N', 'DOC'].includes(selector.xref ?? xref),
    )) {
      yield group.map(({ entry, contents }) => ({
        entry: rewrite(entry, rewrites, selector.newLibrary),
        contents,
      }));
    }
  }
}

function instructions({ request }: Work): Packed[][] {
  const entries = request.selectors.flatMap((selector): WorkEntry[] => {
    const {
      kinds = ['object', 'message'],
      library = '*',
      name = '*',
      types,
      forms = 'all',
      from = 1,
      to = MAX_MESSAGE_NUMBER,
      languages,
      texts = 'all',
    } = selector;
    const [unfit] = Object.keys(selector).filter(
      (key) =>
        !['kinds', 'library', 'name', 'types', 'forms', 'from', 'to', 'languages', 'texts'].includes(key),
    );
    if (
      unfit ??
      libraryNameProblem(library) ??
      (forms === 'both' ||
        forms === 'stowed' ||
        (texts !== 'all' && texts !== 'long') ||
        kinds.includes('file'))
    ) {
      throw new Problem(
        'invalid-request',
        'A delete instruction names one library, and a name with its form and types, or message numbers with both texts or the long one',
      );
    }
    return [
      ...(kinds.includes('object')
        ? [{ kind: 'delete-objects', library, name, types, forms } as WorkEntry]
        : []),
      ...(kinds.includes('message')
        ? [{ kind: 'delete-messages', library, from, to, languages, texts } as WorkEntry]
        : []),
    ];
  });
  return [entries.map((entry) => ({ entry, contents: new Map() }))];
}

export async function ruleCodeFor(work: Work): Promise<RuleCode | undefined> {
  if (!work.request.text.freeRules) return undefined;
  const rules = await work
    .client('projection')
    .all('findObjects', { query: { library: HOLDERS.rule, types: 'free-rule' } });
  const contents = await work.transport.contentsOf(
    'objects',
    rules.map(({ saved }) => saved!.hash),
  );
  const code = new Map(
    rules.map(({ name, saved }) => [
      name,
      sourceLines(decodeText(contents.get(saved!.hash)!, saved!.encoding!)),
    ]),
  );
  return (name) => code.get(name);
}
