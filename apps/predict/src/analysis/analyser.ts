import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { MessageChannel } from 'node:worker_threads';
import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { ObjectState, SourceFile } from '@stowage/contracts';
import { findLibraries } from '@stowage/directory';
import { ContentStore, rightOfWay, type Db } from '@stowage/event-store';
import { ANALYSER_HEAP, ANALYSER_V8_FLAG, relativeLibrary, searchOrder } from '@stowage/natural';
import { Runtime } from '@stowage/platform';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { Piscina } from 'piscina';
import type { ScannedSource, ScanTask } from '../foreign/scan-task';
import { findIncludes, includableSource } from './includes';
import type { AnalysisTask, Encoded, IncludeReply, IncludeRequest } from './task';

/** Each takes over 100 MiB. */
const DEFAULT_THREADS = Math.min(availableParallelism(), 2);
/** One is prepared while the other runs. */
const TASKS_PER_THREAD = 2;
const IDLE_THREAD_MS = 60_000;
const OBJECTS_PER_TASK = 125;
const BYTES_PER_TASK = 2 * 1024 * 1024;
const CACHED_BYTES = 8 * 1024 * 1024;

const NO_TEXT: Encoded = { bytes: new Uint8Array(), encoding: 'utf-8' };

const pinnedSource = (object: ObjectState) => object.cataloged!.source!;

/** Analyses cataloged objects on worker threads, and stores the results as content. */
@Injectable()
export class Analyser implements OnModuleDestroy {
  private readonly pool: Piscina<AnalysisTask, string[]>;
  private readonly cache = new LRUCache<string, Uint8Array>({
    maxSize: CACHED_BYTES,
    sizeCalculation: (bytes) => bytes.length + 1,
  });

  constructor(
    @Inject(ContentStore) private readonly contents: ContentStore,
    @Inject(Runtime) private readonly runtime: Runtime,
  ) {
    setFlagsFromString(ANALYSER_V8_FLAG);
    this.pool = new Piscina({
      filename: new URL('analysis-worker.js', import.meta.url).href,
      resourceLimits: ANALYSER_HEAP,
      minThreads: 0,
      maxThreads: runtime.config.analyserThreads ?? DEFAULT_THREADS,
      concurrentTasksPerWorker: TASKS_PER_THREAD,
      idleTimeout: IDLE_THREAD_MS,
    });
  }

  /** The hash of each object's XRef data, with includes as the directory in `db` has them. */
  async analyseAll(db: Db, objects: ObjectState[]): Promise<string[]> {
    const tasks = cutIntoTasks(objects, this.pool.maxThreads);
    const results: string[][] = [];
    const pending = tasks.entries();
    // A connection runs one query at a time.
    let lastQuery: Promise<unknown> = Promise.resolve();
    const inTurn: InTurn = (query) => {
      const result = lastQuery.then(() => query(db));
      lastQuery = result;
      return result;
    };

    const names = new Set(objects.map(({ library }) => library));
    const known = await findLibraries(db, names);
    // The directory stays as it is until all are analysed, so each include is looked up once.
    const resolvers = new Map<string, Resolver>();
    for (const library of names) {
      const libraries = searchOrder(library, known.get(library)?.steplibs ?? []);
      resolvers.set(
        library,
        new DataLoader((requests) => this.resolve(requests, libraries, inTurn), {
          cacheKeyFn: ({ kind, name }) => `${kind} ${name}`,
        }),
      );
    }

    const lanes = Array.from({ length: this.pool.maxThreads * TASKS_PER_THREAD }, async () => {
      for (const [index, task] of pending)
        results[index] = await this.analyse(task, resolvers.get(task[0]!.library)!);
    });
    // No lane may outlive the transaction, even if another has failed.
    await Promise.allSettled(lanes);
    await Promise.all(lanes);
    return results.flat();
  }

  /** The XRef data of programs in other languages, as JSON. */
  scanAll(task: ScanTask): Promise<ScannedSource[]> {
    return (this.pool as unknown as Piscina<ScanTask, ScannedSource[]>).run(task, { name: 'scanTask' });
  }

  /** Starts a thread ahead of need, as loading the analyser takes a while. */
  prepare(): void {
    if (this.pool.threads.length === 0) this.scanAll({ programs: [], members: [] }).catch(() => undefined);
  }

  onModuleDestroy(): Promise<void> {
    return this.pool.destroy();
  }

  private async analyse(objects: ObjectState[], resolver: Resolver): Promise<string[]> {
    const sources = await this.read(objects.map(pinnedSource), { keeps: false });

    const { port1: ownPort, port2: port } = new MessageChannel();
    const failure = new AbortController();
    ownPort.on('message', (requests: IncludeRequest[]) => {
      Promise.all(requests.map((request) => resolver.load(request))).then(
        (replies) => ownPort.postMessage(replies),
        (error: unknown) => failure.abort(error),
      );
    });
    const inputs = objects.map((object, index) => {
      return { name: object.name, type: object.type, mode: pinnedSource(object).mode, ...sources[index]! };
    });
    try {
      const results = await this.pool.run(
        { objects: inputs, port },
        { transferList: [port], signal: failure.signal },
      );
      return await this.contents.putAll(results.map((json) => Buffer.from(json)));
    } finally {
      ownPort.close();
    }
  }

  private async resolve(
    requests: readonly IncludeRequest[],
    libraries: string[],
    inTurn: InTurn,
  ): Promise<IncludeReply[]> {
    await rightOfWay.giveWay(requests.length);
    const objects = await inTurn((db) => findIncludes(db, libraries, requests));
    await rightOfWay.giveWay(requests.length);
    // Of a resource only the name matters.
    const sources = (
      await this.read(
        objects.flatMap((object) => (object && object.type !== '9' ? includableSource(object)! : [])),
      )
    ).values();
    return objects.map(
      (object) =>
        object && {
          ...(object.type === '9' ? NO_TEXT : (sources.next().value as Encoded)),
          hash: includableSource(object)!.hash,
          type: object.type,
          // Relative, so that the result holds in any library that it is copied to.
          library: object.library === libraries[0] ? null : relativeLibrary(object.library, libraries[0]!),
        },
    );
  }

  private async read(sources: SourceFile[], { keeps = true } = {}): Promise<Encoded[]> {
    const cached = sources.map(({ hash }) => this.cache.get(hash));
    const absent = sources.filter((_, index) => !cached[index]).map(({ hash }) => hash);
    const fetched = new Map<string, Uint8Array>();
    // Copied, since posting a view to a thread would copy the whole reply that it is part of.
    for (const [hash, view] of await this.runtime.contentsOf('objects', absent))
      fetched.set(hash, new Uint8Array(view));
    if (keeps) for (const [hash, bytes] of fetched) this.cache.set(hash, bytes);
    return sources.map(({ hash, encoding }, index) => ({
      bytes: cached[index] ?? fetched.get(hash)!,
      encoding: encoding!,
    }));
  }
}

type Resolver = DataLoader<IncludeRequest, IncludeReply, string>;
type InTurn = <Result>(query: (db: Db) => Promise<Result>) => Promise<Result>;

function cutIntoTasks(objects: ObjectState[], threads: number): ObjectState[][] {
  // Even a small batch keeps every thread busy.
  const size = Math.min(OBJECTS_PER_TASK, Math.ceil(objects.length / threads));
  const tasks: ObjectState[][] = [];
  let bytes = 0;
  for (const object of objects) {
    const task = tasks.at(-1);
    if (task?.[0]?.library === object.library && task.length < size && bytes < BYTES_PER_TASK) {
      task.push(object);
    } else {
      tasks.push([object]);
      bytes = 0;
    }
    bytes += pinnedSource(object).size;
  }
  return tasks;
}
