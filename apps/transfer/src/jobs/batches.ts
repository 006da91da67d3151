import { messageName, sizeOf, type BatchItem, type EntryManifest, type LoadRules } from '@stowage/contracts';
import { namespaceOf, tierOf, TOP_TIER } from '@stowage/natural';
import type { Staging } from './job-events';
import type { JobRun } from './job-run';

const ENTRIES_PER_BATCH = 1000;
const BYTES_PER_BATCH = 8 * 1024 * 1024;
const MESSAGE_TIER = TOP_TIER + 1;

interface Bucket {
  library: string;
  tier: number;
  xref: LoadRules['xref'];
  items: BatchItem[];
  bytes: number;
}

/**
 * Cuts entries into batches, in which all comes before what can include it. Where the order of the
 * file matters, at a delete instruction or a name that comes again, everything before goes first.
 */
export class Batches {
  /** By library. They go to one that has none. */
  readonly steplibs = new Map<string, string[]>();
  private readonly stagings: Staging[] = [];
  private readonly buckets = new Map<string, Bucket>();
  private readonly names = new Set<string>();
  private sequence: { tier: number; staging: Staging }[] = [];

  constructor(
    private readonly run: JobRun,
    /** It is read when a batch is closed. */
    private readonly mode: (library: string) => Omit<EntryManifest, 'items' | 'steplibs'>,
  ) {}

  async add(item: BatchItem, xref = this.mode('').rules.xref): Promise<void> {
    const { entry } = item;
    if (entry.kind === 'file') throw new Error('A file is not staged');
    const name = nameOf(entry);
    if (!name || this.names.has(name)) await this.endSequence();

    const tier = tierOfItem(item);
    const key = [entry.library, tier, xref].join(' ');
    const bucket = this.buckets.get(key) ?? { library: entry.library, tier, xref, items: [], bytes: 0 };
    this.buckets.set(key, bucket);
    bucket.items.push(item);
    bucket.bytes += entry.kind === 'object' ? sizeOf(entry) : JSON.stringify(entry).length;
    if (name) this.names.add(name);
    else await this.endSequence();
    if (name && (bucket.items.length === ENTRIES_PER_BATCH || bucket.bytes >= BYTES_PER_BATCH))
      await this.close(key, bucket);
  }

  /** Writes out the batches that are not full, if nothing more will come for them. */
  async flush(): Promise<void> {
    for (const [key, bucket] of this.buckets) await this.close(key, bucket);
  }

  async finish(): Promise<Staging[]> {
    await this.endSequence();
    return this.stagings;
  }

  /** All that is added later is stored after all that was added before. */
  async endSequence(): Promise<void> {
    await this.flush();
    for (const { staging } of this.sequence.sort((one, other) => one.tier - other.tier))
      this.stagings.push(staging);
    this.sequence = [];
    this.names.clear();
  }

  private async close(key: string, { library, tier, xref, items }: Bucket): Promise<void> {
    const { rights, contents } = this.run;
    const mode = this.mode(library);
    this.buckets.delete(key);
    const manifest: EntryManifest = {
      ...mode,
      items,
      rules: { ...mode.rules, xref },
      steplibs: this.steplibs.get(library),
      isUploaded: true,
    };
    const [objects, messages] = mode.isImport
      ? (['objects', 'messages'] as const)
      : (['object-entries', 'message-entries'] as const);
    const staging: Staging = {
      library,
      step: tier === MESSAGE_TIER ? messages : objects,
      replace: mode.rules.replace !== 'none',
      terminal: rights.terminal,
      dryRun: rights.dryRun,
      claims: await contents.putJson(rights.claims),
      manifest: await contents.putJson(manifest),
    };
    this.sequence.push({ tier, staging });
  }
}

/** Undefined for an instruction, which can mean any name. */
function nameOf(entry: BatchItem['entry']): string | undefined {
  if (entry.kind === 'object') return `${entry.library} ${namespaceOf(entry.type)} ${entry.name}`;
  if (entry.kind === 'message') return `${entry.library} ${messageName(entry)}`;
  if (entry.kind === 'message-file') return `${entry.library} file ${entry.language}`;
  return entry.kind === 'library' ? entry.library : undefined;
}

/** Steplibs and deletions come first, so that no analysis sees what the source no longer has. */
function tierOfItem({ entry, isGone }: BatchItem): number {
  if (entry.kind === 'object') return isGone ? 0 : tierOf(entry.type);
  return entry.kind === 'delete-objects' || entry.kind === 'library' ? 0 : MESSAGE_TIER;
}
