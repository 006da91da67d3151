import {
  hashesOf,
  MAX_HASHES_PER_READ,
  Problem,
  sourceIndex,
  sourceItem,
  type BatchItem,
  type LoadFindings,
  type SourceIndex,
  type SourceItem,
} from '@stowage/contracts';
import { inheritedSteplibs, libraryIn, libraryNameProblem } from '@stowage/natural';
import type * as z from 'zod';
import type { JobRun } from '../jobs/job-run';
import { problemOf } from '../transfers/rewrite';
import { incomplete } from '../uploads/upload-area';

export type Item = BatchItem<SourceItem['entry']> & { path: string };

export interface SourceLibrary {
  /** With its system file. */
  name: string;
  steplibs?: string[];
  /** As the source calls it. */
  given: string;
  parts: string[];
}

/** A folder, archive, commit or work file, as a reader has left it in the upload area. Nothing in it is taken on trust. */
export class Source {
  readonly libraries: SourceLibrary[];
  readonly findings: LoadFindings;
  private readonly reported = new Set<string>();

  private constructor(
    private readonly run: JobRun,
    readonly index: SourceIndex,
    file: string | undefined,
  ) {
    this.libraries = index.libraries.map(({ name: given, steplibs, parts }) => {
      const problem = [given, ...(steplibs ?? [])].map(libraryNameProblem).find(Boolean);
      if (problem) throw invalid(`library ${given.slice(0, 40)}`, problem);
      const name = libraryIn(given, file);
      return { name, given, parts, steplibs: steplibs && inheritedSteplibs(steplibs, given, name) };
    });
    const names = this.libraries.map(({ name }) => name);
    if (new Set(names).size < names.length) throw invalid('index', 'it names a library twice');
    this.findings = { ...index.findings, libraries: names, absent: undefined };
  }

  static async open(run: JobRun, index: string, file: string | undefined): Promise<Source> {
    return new Source(run, checked('index', sourceIndex, await jsonOf(run, index)), file);
  }

  /** The items of a library, a part at a time. Those that cannot be stored are in the findings instead. */
  async *itemsOf(library: SourceLibrary): AsyncGenerator<Item[]> {
    let index = 0;
    for (const part of library.parts) {
      const given = await jsonOf(this.run, part);
      if (!Array.isArray(given)) throw invalid(`part ${part}`, 'expected a list');
      yield given.flatMap((item) => this.placed(item as SourceItem, library, index++) ?? []);
    }
  }

  /** Its settings could not be read, or none of its files, so silence about its steplibs means nothing. */
  mayHideSteplibs({ given, parts }: SourceLibrary): boolean {
    return this.index.unread.some(
      ({ path, library }) => /(^|\/)\.natural$/i.test(path) || (library === given && parts.length === 0),
    );
  }

  /** Refuses the job unless each content was uploaded, or is stored where the caller may read it. */
  async requireContents(items: Item[]): Promise<void> {
    const { uploads, job } = this.run;
    const hashesIn = ({ entry }: Item) => (entry.kind === 'message-file' ? [entry.hash] : hashesOf(entry));
    const sizes = await uploads.sizesOf(job.upload, items.flatMap(hashesIn));
    const omitted = new Set<string>();
    for (const item of items) {
      const { entry, path } = item;
      for (const hash of hashesIn(item).filter((each) => !sizes.has(each))) {
        if (entry.kind !== 'object') throw incomplete(hash);
        omitted.add(hash);
      }
      const files = entry.kind === 'object' ? [entry.saved, entry.cataloged?.compiled] : [];
      if (files.some((file) => file && (sizes.get(file.hash) ?? file.size) !== file.size))
        throw invalid(path, 'its size is not that of its content');
    }
    for (const wanted = [...omitted]; wanted.length > 0;) {
      const hashes = wanted.splice(0, MAX_HASHES_PER_READ);
      const stored = new Set(
        (await this.run.client('objects').call('findContents', { body: { hashes } })).hashes,
      );
      const lacking = hashes.find((hash) => !stored.has(hash));
      if (lacking) throw incomplete(lacking);
    }
  }

  private placed(given: SourceItem, library: SourceLibrary, index: number): Item | undefined {
    const { path, entry, encodingGuessed } = checked(
      `item ${index + 1} of ${library.given}`,
      sourceItem,
      this.stamped(given),
    );
    if (entry.library !== library.given) throw invalid(path, `it is listed under ${library.given}`);
    if (entry.kind === 'object' && (entry.xref ?? entry.cataloged?.source))
      throw invalid(path, 'only a compiled file may come as the cataloged form');
    const problem = entry.kind === 'object' ? problemOf(entry) : undefined;
    if (!problem) return { index, path, encodingGuessed, entry: { ...entry, library: library.name } };
    // A library's items can be read twice.
    if (this.reported.size < this.reported.add(path).size) {
      this.findings.rows.push({
        kind: 'file',
        status: 'rejected',
        path,
        cause: `${problem.status}: ${problem.detail}`,
      });
      this.index.unread.push({
        path,
        library: library.given,
        name: 'name' in entry ? entry.name : undefined,
      });
    }
    return undefined;
  }

  /** Directory data for files that bring none. */
  private stamped(item: SourceItem | null): unknown {
    if (item?.entry?.kind !== 'object') return item;
    const { job, rights } = this.run;
    const filled = <Form extends { user: string; at: string }>(form: Form | null) =>
      form && {
        ...form,
        user: form.user || job.actor,
        at: form.at || job.requestedAt,
        terminal: rights.terminal,
      };
    return {
      ...item,
      entry: { ...item.entry, saved: filled(item.entry.saved), cataloged: filled(item.entry.cataloged) },
    };
  }
}

const invalid = (place: string, fault: string) =>
  new Problem('invalid-request', `The upload is not valid: ${place}: ${fault}`);

async function jsonOf({ uploads, job }: JobRun, hash: string): Promise<unknown> {
  const text = (await uploads.get(job.upload, hash)).toString();
  try {
    return JSON.parse(text);
  } catch {
    throw invalid(`content ${hash}`, 'expected JSON');
  }
}

function checked<Value>(place: string, schema: z.ZodType<Value>, given: unknown): Value {
  const { data, error } = schema.safeParse(given);
  if (error) throw invalid(`${place}, ${error.issues[0]!.path.join('.')}`, error.issues[0]!.message);
  return data;
}
