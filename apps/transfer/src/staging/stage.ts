import type { EventBody, LoadFindings, MessageManifest, ObjectManifest } from '@stowage/contracts';
import { hashOf, mapInSlices, type ContentStore } from '@stowage/event-store';
import { sourceIdentity, type ImportedObject, type ImportPlan } from '@stowage/formats';
import { tierOf, TOP_TIER } from '@stowage/natural';
import type { StoredUpload } from '../upload/stored-upload';

const OBJECTS_PER_BATCH = 1000;
const BYTES_PER_BATCH = 32 * 1024 * 1024;

export type Batch = Pick<EventBody<'stowage.load.staged.v1'>['data'], 'library' | 'step' | 'manifest'>;

/** Directory data for files that bring none. */
interface Importer {
  actor: string;
  time: string;
  savedOnly?: true;
}

/** Stores what was read, and cuts it into batches, in which all comes before what can include it. */
export async function stageBatches(
  contents: ContentStore,
  plan: ImportPlan,
  upload: StoredUpload,
  importer: Importer,
): Promise<Batch[]> {
  const batches: Batch[] = [];
  for (const { library, steplibs, objects: own } of inLoadOrder(plan)) {
    for (const [index, objects] of cut(own).entries()) {
      const manifest: ObjectManifest = {
        steplibs: index === 0 ? steplibs : undefined,
        ...(await storeObjects(contents, objects, upload, importer)),
      };
      batches.push({ library, step: 'objects', manifest: await contents.putJson(manifest) });
    }
  }

  const messageBatches: Batch[] = [];
  for (const { library, path, language, file, bytes, encoding, messages } of plan.messageFiles) {
    const original = bytes && { file: file!, encoding: encoding!, hash: await contents.put(bytes) };
    const manifest: MessageManifest = { path, language, original, messages };
    messageBatches.push({ library, step: 'messages', manifest: await contents.putJson(manifest) });
  }
  return [...batches, ...messageBatches];
}

/** Tier by tier over all libraries. Every library has a first part, which creates it and brings its steplibs. */
function inLoadOrder({ libraries, objects }: ImportPlan) {
  const parts: { library: string; steplibs?: string[]; objects: ImportedObject[] }[] = [];
  const groups = new Map<string, ImportedObject[]>();
  for (const object of objects) {
    const key = `${tierOf(object.type)} ${object.library}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(object);
  }
  for (let tier = 0; tier <= TOP_TIER; tier++) {
    // Going back and forth lets the last library of a tier go on with the next in the same batch.
    for (const { name: library, steplibs } of tier % 2 ? libraries.toReversed() : libraries) {
      const own = groups.get(`${tier} ${library}`) ?? [];
      const last = parts.at(-1);
      if (last?.library === library) last.objects = last.objects.concat(own);
      else if (tier === 0 || own.length > 0)
        parts.push({ library, steplibs: tier === 0 ? steplibs : undefined, objects: own });
    }
  }
  return parts;
}

export function findingsOf({ libraries, guessedEncodings, notes, leftOut }: ImportPlan): LoadFindings {
  return {
    libraries: libraries.map(({ name }) => name),
    guessedEncodings,
    notes,
    rows: leftOut.map(({ path, status, cause }) => ({ kind: 'file', path, status, cause })),
  };
}

const filesOf = ({ source, compiled }: ImportedObject) => [source ?? [], compiled ?? []].flat();

/** Always at least one part, which creates a library that has no objects. */
function cut(objects: ImportedObject[]): ImportedObject[][] {
  const parts: ImportedObject[][] = [[]];
  let bytes = 0;
  for (const object of objects) {
    if (parts.at(-1)!.length === OBJECTS_PER_BATCH || bytes >= BYTES_PER_BATCH) {
      parts.push([]);
      bytes = 0;
    }
    parts.at(-1)!.push(object);
    for (const file of filesOf(object)) bytes += file.bytes.length;
  }
  return parts;
}

async function storeObjects(
  contents: ContentStore,
  objects: ImportedObject[],
  upload: StoredUpload,
  { actor, time, savedOnly }: Importer,
): Promise<Omit<ObjectManifest, 'steplibs'>> {
  const files = objects.flatMap(filesOf);
  const hashes = await mapInSlices(files, ({ bytes }) => hashOf(bytes));
  const stretches: ObjectManifest['stretches'] = {};
  // Most files stand in the upload as they are, which spares storing them a second time.
  const unpacked = files.filter(({ bytes }, index) => {
    const stretch = upload.stretchOf(bytes);
    if (stretch) stretches[hashes[index]!] = stretch;
    return !stretch;
  });
  await contents.putAll(unpacked.map((file) => file.bytes));
  const stored = new Map(
    files.map((file, index) => [file, { hash: hashes[index]!, size: file.bytes.length, file: file.file }]),
  );
  const described = await mapInSlices(
    objects,
    ({ path, name, type, source, compiled, mode, naturalVersion, user = actor, savedAt = time }) => ({
      path,
      name,
      type,
      saved: source && {
        ...stored.get(source)!,
        encoding: source.encoding,
        mode,
        ...sourceIdentity(source.bytes, type, source.encoding),
        user,
        at: savedAt,
        naturalVersion,
      },
      savedOnly,
      user: source ? undefined : user,
      encodingGuessed: source?.guessed ?? false,
      compiled: compiled && stored.get(compiled),
    }),
  );
  return { objects: described, stretches };
}
