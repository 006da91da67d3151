import {
  dictionaryObject,
  entryName,
  keyOfRow,
  type DictionaryKey,
  type DictionaryObject,
} from '@stowage/contracts';
import * as z from 'zod';
import { invalid } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { targetsOf } from '../store/links';
import { linesOf } from '../store/values';

const FORMAT = 'stowage-dictionary';
const VERSION = 1;

const head = z.object({ format: z.literal(FORMAT), version: z.int(), objects: z.int() });

/** A line of JSON for the head, and one for each object. With internal IDs, what is only linked to goes as a placeholder. */
export function writeTransferFile(
  dictionary: Dictionary,
  keys: DictionaryKey[],
  withInternalIds: boolean,
): string {
  const chosen = keys.flatMap((key) => dictionary.findReal(key) ?? []);
  const objects = new Set(
    chosen.flatMap((object) => [object, ...dictionary.children(object, 'EL').filter(({ state }) => !state)]),
  );
  const outside = new Set(
    [...objects]
      .flatMap(targetsOf)
      .flatMap((key) => dictionary.findReal(key) ?? [])
      .filter((target) => !objects.has(target)),
  );
  const records = [
    ...[...objects].map((object) => ({
      ...object,
      internalId: withInternalIds ? object.internalId : undefined,
    })),
    ...(withInternalIds ? [...outside] : []).map((target) => ({
      ...keyOfRow(target),
      state: 'placeholder',
      internalId: target.internalId,
    })),
  ];
  return [{ format: FORMAT, version: VERSION, objects: records.length }, ...records]
    .map((record) => `${JSON.stringify(record)}\n`)
    .join('');
}

function parsedJson(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

export function readTransferFile(text: string): { objects: DictionaryObject[]; failures: string[] } {
  const [first, ...records] = linesOf(text.replace(/^\uFEFF/, ''))
    .map((line, index) => ({ line, number: index + 1 }))
    .filter(({ line }) => line.trim());
  const { data: given } = head.safeParse(parsedJson(first?.line ?? ''));
  if (!given) throw invalid('Line 1: this is no transfer file. EXPORT EXTRACT writes one');
  if (given.version > VERSION)
    throw invalid(`The transfer file has version ${given.version}, which needs a newer Stowage`);
  if (records.length !== given.objects)
    throw invalid(
      `The transfer file has ${records.length} of its ${given.objects} objects, so nothing was loaded`,
    );
  const [objects, failures] = [new Map<string, DictionaryObject>(), [] as string[]];
  for (const { line, number } of records) {
    const json = parsedJson(line);
    const { data, error } = dictionaryObject.safeParse(json);
    if (data) objects.set(entryName(data), data);
    else
      failures.push(
        `Line ${number}: ${json === undefined ? 'it is no JSON' : `${error.issues[0]!.path.join('.')}: ${error.issues[0]!.message}`}`,
      );
  }
  return { objects: [...objects.values()], failures };
}
