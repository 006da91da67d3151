import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { ObjectState } from '@stowage/contracts';
import { ContentStore } from '@stowage/event-store';
import { ANALYSER_HEAP, ANALYSER_V8_FLAG } from '@stowage/natural';
import { ServiceConfig } from '@stowage/platform';
import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import type { ScannedSource, ScanTask } from '../foreign/scan-task';
import type { PendingDirectory } from './pending-directory';
import { Sources, type Resolver } from './sources';
import type { AnalysisTask, IncludeRequest } from './task';

/** Each takes over 100 MiB. */
const DEFAULT_THREADS = Math.min(availableParallelism(), 2);
/** One is prepared while the other runs. */
const TASKS_PER_THREAD = 2;
const IDLE_THREAD_MS = 60_000;
const OBJECTS_PER_TASK = 125;
const BYTES_PER_TASK = 2 * 1024 * 1024;

const pinnedSource = (object: ObjectState) => object.cataloged!.source!;

/** Analyses cataloged objects on worker threads, and stores the results as content. */
@Injectable()
export class Analyser implements OnModuleDestroy {
  private readonly pool: Piscina<AnalysisTask, string[]>;

  constructor(
    private readonly contents: ContentStore,
    private readonly sources: Sources,
    config: ServiceConfig,
  ) {
    setFlagsFromString(ANALYSER_V8_FLAG);

    this.pool = new Piscina({
      filename: new URL('analysis-worker.js', import.meta.url).href,
      resourceLimits: ANALYSER_HEAP,
      minThreads: 0,
      maxThreads: config.analyserThreads ?? DEFAULT_THREADS,
      concurrentTasksPerWorker: TASKS_PER_THREAD,
      idleTimeout: IDLE_THREAD_MS,
    });
  }

  /** The hash of each object's XRef data, with includes as the directory has them. */
  async analyseAll(directory: PendingDirectory, objects: ObjectState[]): Promise<string[]> {
    const tasks = cutIntoTasks(objects, this.pool.maxThreads);
    const results: string[][] = [];
    const pending = tasks.entries();
    const resolvers = await this.sources.resolversFor(
      directory,
      new Set(objects.map(({ library }) => library)),
    );
    const lanes = Array.from({ length: this.pool.maxThreads * TASKS_PER_THREAD }, async () => {
      for (const [index, task] of pending)
        results[index] = await this.analyse(task, resolvers.get(task[0]!.library)!);
    });
    // No lane may outlive the batch, even if another has failed.
    await Promise.allSettled(lanes);
    await Promise.all(lanes);
    return results.flat();
  }

  /** The XRef data of programs in other languages, as JSON. */
  scanAll(task: ScanTask): Promise<ScannedSource[]> {
    return (this.pool as unknown as Piscina<ScanTask, ScannedSource[]>).run(task, { name: 'scanTask' });
  }

  /** Starts a thread ahead of need, as loading the analyser takes a while. */
  warmUp(): void {
    if (this.pool.threads.length === 0) this.scanAll({ programs: [], members: [] }).catch(() => undefined);
  }

  onModuleDestroy(): Promise<void> {
    return this.pool.destroy();
  }

  private async analyse(objects: ObjectState[], resolver: Resolver): Promise<string[]> {
    const sources = await this.sources.read(objects.map(pinnedSource));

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
}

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
