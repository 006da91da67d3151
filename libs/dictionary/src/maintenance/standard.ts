import { keyOfRow, type Attributes, type DictionaryKey, type DictionaryObject } from '@stowage/contracts';
import {
  checkedId,
  choice,
  neededId,
  rowOf,
  subjectOf,
  upper,
  type Maintenance,
  type MaintenanceFunction,
  type Outcome,
} from '../call';
import { placeField } from '../fields/place-field';
import { conflict, invalid } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { blank, withChildren } from '../store/values';
import { editable, placeholderProblem, putEntered, withGiven } from './content';
import { appendChildren, belongingTo, purgeAll, renameObject } from './moving';
import { purgeOwner } from './owners';

const FIRST_ATTRIBUTES: Record<string, Attributes> = { EL: { level: 1 }, VE: { status: 'D' } };

/** Checks that an ID can be taken. */
export function claim(dictionary: Dictionary, key: DictionaryKey): string[] {
  const [state, name] = [dictionary.find(key)?.state, dictionary.describe(key)];
  if (key.type === 'RT') throw invalid('Only the dictionary writes report listings');
  if (state === 'placeholder') throw placeholderProblem(name);
  if (dictionary.findReal(key)) throw conflict(`${name} already exists`);
  return state ? [`${name} was a dummy, and is now real.`] : [];
}

export const add: MaintenanceFunction = (call) => {
  const { dictionary, type, session } = call;
  const key = subjectOf(call);
  const notes = claim(dictionary, key);
  const warnings = putEntered(
    dictionary,
    withGiven(call, { ...blank(key), attributes: FIRST_ATTRIBUTES[type] ?? {} }),
  );
  if (key.file)
    placeField(dictionary, editable(call, { type: 'FI', id: key.file }), key.id, upper(call, 'POSITION'));
  const parent = upper(call, 'PARENT') ?? (type === 'DA' ? session.virtualMachine : undefined);
  if (parent)
    appendChildren(
      dictionary,
      editable(call, { type: dictionary.typeModel(type).parent!, id: parent }),
      type,
      [key.id],
    );
  return { notes, warnings };
};

export const copyOf = (
  { attributes, children, abstract, description, keywords, owners, entries, links }: DictionaryObject,
  key: DictionaryKey,
): DictionaryObject => ({
  ...keyOfRow(key),
  ...{ attributes, children, abstract, description, keywords, owners, entries, links },
});

export const copy: MaintenanceFunction = (call) => {
  const { dictionary, type } = call;
  const source = editable(call);
  const otherFile = type === 'EL' ? upper(call, 'COPY-FILE') : undefined;
  // With a second file, the third parameter of a field is its place there.
  const key = otherFile
    ? { ...keyOfRow(source), file: otherFile }
    : { ...keyOfRow(source), id: neededId(call, 'COPY-ID') };
  const notes = claim(dictionary, key);
  const copied = withGiven(call, copyOf(source, key));
  // A database has one virtual machine, and a short name is taken in its file.
  const attributes = {
    ...copied.attributes,
    ...(type === 'EL' && !otherFile && { 'short-name': call.parameters['SHORT-NAME'] ?? '' }),
  };
  const warnings = putEntered(dictionary, {
    ...copied,
    attributes,
    children: type === 'VM' ? {} : copied.children,
  });
  if (key.file)
    placeField(
      dictionary,
      editable(call, { type: 'FI', id: key.file }),
      key.id,
      otherFile && upper(call, 'COPY-ID'),
    );
  for (const field of dictionary.children(source, 'EL'))
    dictionary.put(copyOf(field, { ...field, file: key.id }));
  return { notes, warnings };
};

export const modify: MaintenanceFunction = (call) => ({
  warnings: putEntered(call.dictionary, withGiven(call, editable(call))),
});

export const rename: MaintenanceFunction = (call) => {
  const { dictionary } = call;
  const object = dictionary.put(withGiven(call, editable(call)));
  const [id, machine] = [checkedId(upper(call, 'NEW-ID') ?? object.id, 'NEW-ID'), upper(call, 'VM')];
  if (machine) moveDatabase(call, object, machine);
  if (id === object.id) return;
  const key = { ...keyOfRow(object), id };
  if (dictionary.find(key)) throw conflict(`${dictionary.describe(key)} already exists`);
  renameObject(dictionary, object, id);
};

function moveDatabase(call: Maintenance, { id }: DictionaryObject, machine: string): void {
  const { dictionary } = call;
  for (const old of dictionary.parents({ type: 'DA', id }, 'VM'))
    dictionary.put(
      withChildren(
        old,
        'DA',
        old.children.DA!.filter((other) => other !== id),
      ),
    );
  appendChildren(dictionary, editable(call, { type: 'VM', id: machine }), 'DA', [id]);
}

export const purge: MaintenanceFunction = (call): Outcome => {
  const { dictionary, type } = call;
  const object = dictionary.get(subjectOf(call));
  const confirmation = choice(call, 'CONFIRM', ['DELETE', 'SCRATCH', 'PREVIEW']);
  const scratches = ['DA', 'SY', 'US'].includes(type);
  if (!confirmation)
    throw invalid(
      `PURGE needs CONFIRM=DELETE${scratches ? ', or SCRATCH to take its dependants too; PREVIEW lists those' : ''}`,
    );
  if (confirmation !== 'DELETE' && !scratches) throw invalid('SCRATCH is for databases, systems and users');
  const doomed = confirmation === 'DELETE' ? [object] : withDependants(dictionary, object);
  const owners = confirmation === 'DELETE' || type !== 'US' ? [] : ownersHeldBy(dictionary, object);
  const ownerRows = owners.map((id) => rowOf({ type: 'OW', id }, { level: 2 }));
  if (confirmation === 'PREVIEW') {
    const rows = doomed
      .flatMap((each) => [each, ...belongingTo(dictionary, each)])
      .map((each) => rowOf(each));
    return { notes: ['CONFIRM=SCRATCH would remove these.'], rows: [...rows, ...ownerRows] };
  }
  purgeAll(dictionary, doomed);
  return { warnings: owners.flatMap((owner) => purgeOwner(dictionary, owner)) };
};

/** The descendants that nothing else holds. Those that hold only each other go too. */
function withDependants(dictionary: Dictionary, root: DictionaryObject): DictionaryObject[] {
  const childrenOf = (object: DictionaryObject) =>
    Object.keys(object.children)
      .filter((type) => type !== 'EL')
      .flatMap((type) => dictionary.children(object, type));
  const reach = (start: DictionaryObject[], stop?: DictionaryObject) => {
    const reached = new Set(start);
    for (const object of reached)
      for (const child of childrenOf(object)) if (child !== stop) reached.add(child);
    return reached;
  };
  const below = reach([root]);
  const heldOutside = [...below].filter(
    (object) => object !== root && dictionary.parents(object).some((parent) => !below.has(parent)),
  );
  const kept = reach(heldOutside, root);
  return [...below].filter((object) => !kept.has(object));
}

const ownersHeldBy = (dictionary: Dictionary, user: DictionaryObject) =>
  (user.owners ?? []).filter(
    (owner) => !dictionary.all('US').some((other) => other !== user && other.owners?.includes(owner)),
  );
