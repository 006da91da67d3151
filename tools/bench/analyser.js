// The analyser alone, on two threads. It is built into dist, since it imports the libraries.
import { readdirSync, readFileSync } from 'node:fs';
import { once } from 'node:events';
import { basename, join, relative } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { bundleEnd, bundleEntry, bundleStart, decodeText, needsContent, readImport } from '@stowage/formats';
import {
  analyse,
  ANALYSER_HEAP,
  ANALYSER_V8_FLAG,
  INCLUDED_TYPES,
  namespaceOf,
  ownsXrefData,
  searchOrder,
} from '@stowage/natural';

const THREADS = 2;
/** Adjacent objects share their includes, so a thread takes a run of them, as in predict. */
const OBJECTS_PER_TASK = 100;

/** Seconds to decode and analyse every object: on new threads, and then again on the same ones. */
export async function timeAnalyser(tree) {
  setFlagsFromString(ANALYSER_V8_FLAG);
  const { objects, libraries } = await readTree(tree);
  const sources = objects.flatMap(({ library, name, type, mode, source }) =>
    source
      ? { library, name, type, mode, encoding: source.encoding, bytes: new Uint8Array(source.bytes) }
      : [],
  );
  const workers = Array.from(
    { length: THREADS },
    () =>
      new Worker(new URL(import.meta.url), {
        workerData: { sources, libraries },
        resourceLimits: ANALYSER_HEAP,
      }),
  );
  const allAnswer = () => Promise.all(workers.map((worker) => once(worker, 'message')));
  await allAnswer();

  async function pass() {
    const next = new Int32Array(new SharedArrayBuffer(4));
    const start = performance.now();
    for (const worker of workers) worker.postMessage(next);
    await allAnswer();
    return (performance.now() - start) / 1000;
  }
  const seconds = { coldAnalyser: await pass(), warmAnalyser: await pass() };
  await Promise.all(workers.map((worker) => worker.terminate()));
  return seconds;
}

function readTree(tree) {
  const files = readdirSync(tree, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const entries = files.flatMap(({ parentPath, name }) => {
    const path = join(basename(tree), relative(tree, parentPath), name);
    return needsContent(path) ? bundleEntry({ path, bytes: readFileSync(join(parentPath, name)) }) : [];
  });
  return readImport(Buffer.concat([bundleStart(), ...entries, bundleEnd()]), { fileName: basename(tree) });
}

async function analyseShare({ sources, libraries }, next) {
  const byKey = new Map(
    sources.map((source) => [`${source.library} ${namespaceOf(source.type)} ${source.name}`, source]),
  );
  const textOf = ({ bytes, encoding }) => (encoding ? decodeText(bytes, encoding) : '');
  const resolvers = new Map(
    libraries.map(({ name: own, steplibs = [] }) => {
      const answers = new Map();
      function find(kind, name) {
        const types = INCLUDED_TYPES[kind];
        const found = searchOrder(own, steplibs)
          .map((library) => byKey.get(`${library} ${namespaceOf(types[0])} ${name}`))
          .find((source) => types.includes(source?.type));
        return Promise.resolve(
          found && { hash: name, type: found.type, library: found.library, text: textOf(found) },
        );
      }
      return [
        own,
        (kind, name) =>
          answers.get(kind + name) ?? answers.set(kind + name, find(kind, name)).get(kind + name),
      ];
    }),
  );
  for (let start; (start = Atomics.add(next, 0, OBJECTS_PER_TASK)) < sources.length;) {
    for (const source of sources
      .slice(start, start + OBJECTS_PER_TASK)
      .filter(({ type }) => ownsXrefData(type))) {
      await analyse({ ...source, text: textOf(source) }, resolvers.get(source.library));
    }
  }
}

if (!isMainThread) {
  parentPort.on('message', (next) =>
    analyseShare(workerData, next).then(() => parentPort.postMessage('done')),
  );
  parentPort.postMessage('ready');
}
