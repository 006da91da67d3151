import { entryName, keyOfRow, Problem, type DictionaryObject, type ReportRow } from '@stowage/contracts';
import { isYes, rowOf, type Maintenance, type MaintenanceFunction } from '../call';
import { editable } from '../maintenance/content';
import { finish, normalised } from '../maintenance/finish';
import { appendChildren, ensureObjects, purgeAll, renameObject } from '../maintenance/moving';
import { everyObject } from '../maintenance/owners';
import { conflict, invalid } from '../problems';
import { personalId } from '../retrieval/profiles';
import { Dictionary } from '../store/dictionary';
import { childKeys, targetsOf } from '../store/links';
import { optionsOf } from '../store/settings';
import { blank } from '../store/values';
import { readTransferFile, writeTransferFile } from './transfer-file';

/** Staging holds one import at a time. This profile names whose it is. */
export const importerOf = (staging: Dictionary) => staging.all('PRF')[0];

export function requireImporter({ staging, user }: Maintenance): void {
  const importer = importerOf(staging)?.id ?? personalId(user);
  if (importer !== personalId(user))
    throw conflict(
      `Staging holds an import of ${importer}. An administrator empties it with SPECIAL REFRESH`,
    );
}

export function emptyStaging({ staging }: Maintenance): void {
  for (const object of [...everyObject(staging), ...staging.all('PRF')]) staging.remove(object);
}

/** Logs a run as a report listing. */
function logRun({ main, now }: Maintenance, name: string, lines: string[]): string {
  const stem = `${name}-${now.replace(/\D/g, '')}`;
  const id = main.find({ type: 'RT', id: stem }) ? `${stem}-${main.all('RT').length}` : stem;
  main.put({ ...blank({ type: 'RT', id }), description: lines.join('\n').slice(0, 50_000) });
  return `The log is REPORTLISTING ${id}.`;
}

export const exportExtract: MaintenanceFunction = (call) => {
  const extract = editable(call);
  const byDefault = isYes({ parameters: optionsOf(call.main, 'COORDINATOR') }, 'INTERNAL-IDS', true);
  const text = writeTransferFile(
    call.dictionary,
    extract.entries ?? [],
    isYes(call, 'INTERNAL-IDS', byDefault),
  );
  return { text, notes: [`Exported: ${text.split('\n').length - 2}`] };
};

export const importFile: MaintenanceFunction = (call) => {
  const { staging, parameters, user } = call;
  if (parameters.TEXT === undefined) throw invalid('IMPORT needs the transfer file: FROM-PATH');
  requireImporter(call);
  const { objects, failures } = readTransferFile(parameters.TEXT);
  let loaded = 0;
  for (const object of objects) {
    const fault = problemOf(() => {
      if (staging.typeModel(object.type).role !== 'documentation')
        throw invalid('only documentation can be imported');
      if (!object.state || !staging.findReal(object)) staging.put(normalised(staging, object));
    });
    if (fault) failures.push(`${entryName(object)}: ${fault}`);
    else loaded += Number(!object.state);
  }
  staging.put(blank({ type: 'PRF', id: personalId(user) }));
  const counts = `Loaded into staging: ${loaded}. Failed: ${failures.length}.`;
  return {
    notes: [
      counts,
      ...failures,
      logRun(call, 'IMPORT', [counts, ...failures]),
      'CHECK tests it, and CONTINUE moves it into the dictionary.',
    ],
    hasFindings: failures.length > 0,
  };
};

function problemOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof Problem) return error.message;
    throw error;
  }
}

/** Moves staging into a draft. Returns what stands in the way. */
function load(staging: Dictionary, target: Dictionary): ReportRow[] {
  const byInternalId = new Map(everyObject(target).map((object) => [object.internalId, keyOfRow(object)]));
  const staged = everyObject(staging).sort(
    (one, other) => Number(Boolean(one.file)) - Number(Boolean(other.file)),
  );
  const faults = staged.flatMap((object) => {
    // An object that was renamed where it comes from is renamed here too.
    const twin = object.internalId && !object.file ? byInternalId.get(object.internalId) : undefined;
    if (twin?.type === object.type && target.find(twin) && !target.find(object))
      renameObject(target, target.get(twin), object.id);
    const present = target.find(object);
    const isOther =
      present &&
      present.state !== 'dummy' &&
      !object.state &&
      object.internalId &&
      present.internalId !== object.internalId;
    if (isOther && (present.state || twin))
      return rowOf(object, { remark: 'Its ID belongs to another object here' });
    if (!present || !object.state)
      target.put({ ...object, internalId: object.internalId ?? present?.internalId });
    if (present?.type === 'FI' && !object.state)
      purgeAll(
        target,
        childKeys(present, 'EL').filter(({ id }) => !object.children.EL?.includes(id)),
      );
    return [];
  });
  const targets = staged.flatMap(targetsOf);
  const added = [...ensureObjects(target, targets), ...staged];
  ensureObjects(
    target,
    added.flatMap(({ file }) => (file ? { type: 'FI', id: file } : [])),
  );
  for (const { id, file } of added)
    if (file && !target.get({ type: 'FI', id: file }).children.EL?.includes(id))
      appendChildren(target, { type: 'FI', id: file }, 'EL', [id]);
  return faults;
}

function checked(call: Maintenance): ReportRow[] {
  const trial = new Dictionary(call.main);
  const faults = load(call.staging, trial);
  const fault = problemOf(() => finish(trial, { ...call, newId: () => '', isNaturalLibrary: () => false }));
  return fault ? [...faults, { level: 1, type: 'RT', id: 'CHECK', remark: fault }] : faults;
}

const stagedObjects = ({ staging }: Maintenance): DictionaryObject[] =>
  everyObject(staging).filter(({ state }) => !state);

export const checkStaging: MaintenanceFunction = (call) => {
  const rows = checked(call);
  const replaced = stagedObjects(call).filter((object) => call.main.findReal(object));
  return {
    notes: [
      `In staging: ${stagedObjects(call).length}. Would replace: ${replaced.length}. Faults: ${rows.length}.`,
    ],
    rows: [
      ...rows,
      ...replaced.filter(({ file }) => !file).map((object) => rowOf(object, { remark: 'Would be replaced' })),
    ],
    hasFindings: rows.length > 0,
  };
};

export const continueImport: MaintenanceFunction = (call) => {
  requireImporter(call);
  const count = stagedObjects(call).length;
  if (count === 0) throw conflict('Staging is empty, so there is no import to continue');
  const [fault] = load(call.staging, call.main);
  if (fault)
    throw conflict(
      `${entryName(fault)}: ${fault.remark}. Staging is as it was: mend it after COORDINATOR, and CONTINUE again`,
    );
  emptyStaging(call);
  const moved = `Moved into the dictionary: ${count}.`;
  return { notes: [moved, logRun(call, 'LOAD', [moved])] };
};

export const clearStaging: MaintenanceFunction = (call) => {
  requireImporter(call);
  emptyStaging(call);
  return { notes: ['Staging is empty.'] };
};
