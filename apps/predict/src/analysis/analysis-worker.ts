import { once } from 'node:events';
import { getPriority, setPriority } from 'node:os';
import type { MessagePort } from 'node:worker_threads';
import { decodeText } from '@stowage/formats';
import {
  analyse,
  analysisDocument,
  prefetchIncludes,
  type Analysis,
  type IncludedSource,
  type IncludeResolver,
} from '@stowage/natural';
import { LRUCache } from 'lru-cache';
import type { AnalysisTask, Encoded, IncludeReply, IncludeRequest } from './task';

/** Enough that waiting for an include stops no work, and few enough that tokens die young. */
const LANES = 24;
const NICENESS = 5;
/** Parsed, a character takes some 15 bytes. */
const PARSED_CHARACTERS = 1536 * 1024;

// Requests come first. Only on Linux does a thread have a priority of its own.
if (process.platform === 'linux') setPriority(Math.max(getPriority(), NICENESS));

/** The analyser parses a source once for as long as it is handed the same object. */
const included = new LRUCache<string, IncludedSource>({
  maxSize: PARSED_CHARACTERS,
  sizeCalculation: ({ text }) => text.length + 1,
});

/** Gives each object's XRef data as JSON. */
export default async function analyseTask({ objects, port }: AnalysisTask): Promise<string[]> {
  const resolve = resolverOver(port);
  const inputs = objects.map(decoded);
  await prefetchIncludes(
    inputs.map(({ text }) => text),
    resolve,
  );
  const results: string[] = [];
  const pending = inputs.entries();
  async function lane(): Promise<void> {
    for (const [index, input] of pending) {
      const analysis = await analyse(input, resolve).catch(asDiagnostic);
      results[index] = analysisDocument(analysis);
    }
  }
  await Promise.all(Array.from({ length: LANES }, lane));
  return results;
}

function includedSource(reply: NonNullable<IncludeReply>): IncludedSource {
  const key = [reply.hash, reply.encoding, reply.type, reply.library].join();
  const source = included.get(key) ?? decoded(reply);
  included.set(key, source);
  return source;
}

function decoded<Source extends Encoded>({ bytes, encoding, ...rest }: Source) {
  return { ...rest, text: decodeText(bytes, encoding) };
}

/** The fault would recur on every retry, and hold up all later objects. */
function asDiagnostic(error: Error): Analysis {
  const message = `The analyser failed, so no references are known: ${error.message}`;
  return { references: [], diagnostics: [{ code: 'analyser-failed', kind: 'limit', message, line: 1 }] };
}

/** Gathers what the running analyses ask for into one round trip at a time. */
function resolverOver(port: MessagePort): IncludeResolver {
  const answers = new Map<string, Promise<IncludedSource | undefined>>();
  const queue: { request: IncludeRequest; answer: (source: IncludedSource | undefined) => void }[] = [];
  let trips = Promise.resolve();

  async function ask(): Promise<void> {
    await new Promise((resolve) => setImmediate(resolve));
    const batch = queue.splice(0);
    port.postMessage(batch.map(({ request }) => request));
    const [replies] = (await once(port, 'message')) as [IncludeReply[]];
    replies.forEach((reply, index) => batch[index]!.answer(reply && includedSource(reply)));
  }

  return (kind, name) => {
    const key = `${kind} ${name}`;
    if (!answers.has(key)) {
      if (queue.length === 0) trips = trips.then(ask);
      answers.set(key, new Promise((answer) => queue.push({ request: { kind, name }, answer })));
    }
    return answers.get(key)!;
  };
}

export { scanTask } from '../foreign/scan-task';
