import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import { inRange, isExact, rowOf, upper } from '../call';
import {
  coupledFields,
  isNonStandard,
  isStandardFile,
  masterFieldOf,
  standardSignature,
  userviewsOf,
} from '../fields/standards';
import { everyObject } from '../maintenance/owners';
import { documentationTypes } from '../metamodel/types';
import { invalid } from '../problems';
import { groupBy, listOf, textOf } from '../store/values';
import { usersByOwner } from './presenter';
import { withRelatives, type Retrieval, type RetrievalFunction } from './retrieval';
import { currentObjects } from './selection';
import { ALL } from './standard';

const those =
  (fits: (object: DictionaryObject, call: Retrieval) => unknown): RetrievalFunction =>
  (call) =>
    currentObjects(call)
      .filter((object) => fits(object, call))
      .flatMap((object) => call.show.current(object));

const withRelated =
  (
    relativesOf: (object: DictionaryObject, call: Retrieval) => DictionaryObject[],
    more?: (other: DictionaryObject, object: DictionaryObject) => Partial<ReportRow>,
  ): RetrievalFunction =>
  (call) =>
    withRelatives(call, currentObjects(call), (object) =>
      relativesOf(object, call).flatMap((other) => call.show.related(other, more?.(other, object))),
    );

const bearers = (keyword: DictionaryObject, { dictionary }: Retrieval) =>
  dictionary.referrers(keyword).filter(({ keywords }) => keywords?.includes(keyword.id));

const objectsByOwner = ({ dictionary }: Retrieval) =>
  groupBy(
    everyObject(dictionary).flatMap((object) => (object.owners ?? []).map((owner) => ({ owner, object }))),
    ({ owner }) => owner,
  );

function reachedByUser(call: Retrieval): (user: DictionaryObject) => DictionaryObject[] {
  const owned = objectsByOwner(call);
  return (user) =>
    [
      ...new Set((user.owners ?? []).flatMap((owner) => owned.get(owner)!.map(({ object }) => object))),
    ].filter(({ type }) => type !== 'US');
}

const ownersOf = (call: Retrieval) =>
  [...objectsByOwner(call)]
    .filter(([id]) => inRange(upper(call, 'ID'))(id))
    .sort(([one], [other]) => (one < other ? -1 : 1));

/** An exact field with an exact file means the whole file. */
const ofWholeFile =
  (retrieve: RetrievalFunction): RetrievalFunction =>
  (call) =>
    retrieve(
      isExact(upper(call, 'ID')) && isExact(upper(call, 'FILE'))
        ? { ...call, parameters: { ...call.parameters, ID: '' } }
        : call,
    );

const isInStandardFile = ({ file }: DictionaryObject, { dictionary }: Retrieval) =>
  isStandardFile(dictionary.find({ type: 'FI', id: file! }));

function relatedFiles(file: DictionaryObject, { dictionary }: Retrieval): DictionaryObject[] {
  const master = dictionary.find({ type: 'FI', id: textOf(file, 'master') });
  const siblings = master ? userviewsOf(dictionary, master.id).filter((other) => other !== file) : [];
  return [...(master ? [master] : []), ...siblings, ...userviewsOf(dictionary, file.id)];
}

function staleDdms(verification: DictionaryObject, { dictionary }: Retrieval): DictionaryObject[] {
  const files = new Set(dictionary.parents(verification, 'EL').map(({ file }) => file!));
  const changed = verification.modified ?? verification.added ?? '';
  const isStale = (id: string) =>
    (textOf(dictionary.find({ type: 'EXT', id: 'DD', file: id }), 'generated') || changed) < changed;
  return textOf(verification, 'status') === 'A'
    ? [...files].filter(isStale).map((id) => dictionary.get({ type: 'FI', id }))
    : [];
}

/** A segment's parent is its master. */
const segments: RetrievalFunction = (call) =>
  currentObjects(call).flatMap((database) => {
    if (textOf(database, 'type') !== 'I') {
      if (isExact(upper(call, 'ID')))
        throw invalid(`DATABASE ${database.id} is not of type I, and has no segments`);
      return [];
    }
    const below = (file: DictionaryObject, level: number): ReportRow[] => [
      ...call.show.related(file, { level }),
      ...userviewsOf(call.dictionary, file.id).flatMap((segment) => below(segment, level + 1)),
    ];
    const roots = call.dictionary.children(database, 'FI').filter(({ attributes }) => !attributes.master);
    return [...call.show.current(database), ...roots.flatMap((root) => below(root, 2))];
  });

const duplicates: RetrievalFunction = (call) => {
  const fields = call.dictionary.allReal('EL').filter((field) => isInStandardFile(field, call));
  const hasFile = inRange(upper(call, 'FILE'));
  return [...groupBy(fields, standardSignature).values()]
    .filter((twins) => twins.length > 1 && twins.some(({ file }) => hasFile(file!)))
    .flat()
    .flatMap((field) => call.show.current(field));
};

export const TYPE_SPECIFIC: Record<string, RetrievalFunction> = {
  'UNUSED KY': those((keyword, call) => bearers(keyword, call).length === 0),
  'UNUSED ET': those(({ entries }) => !entries),
  'UNUSED US': (call) => {
    const reached = reachedByUser(call);
    return those((user) => reached(user).length === 0)(call);
  },
  'UNUSED SC': those(
    (space, { dictionary }) =>
      !dictionary.referrers(space).some(({ attributes }) => attributes.storagespace === space.id),
  ),
  'XREF KY': withRelated(bearers, ({ keywords }, { id }) => ({
    remark:
      keywords!.length > 1
        ? `Other keywords: ${keywords!.filter((other) => other !== id).join(', ')}`
        : undefined,
  })),
  'XREF ET': withRelated(({ entries = [] }, { dictionary }) =>
    entries.flatMap((key) => dictionary.find(key) ?? []),
  ),
  'XREF US': (call) => withRelated(reachedByUser(call))(call),
  'XREF OW': (call) =>
    ownersOf(call).flatMap(([id, owned]) => [
      call.show.ownerRow(id, 'CUR'),
      ...owned.flatMap(({ object }) => call.show.related(object)),
    ]),
  'LIST OW': (call) => ownersOf(call).map(([id]) => call.show.ownerRow(id, 'CUR')),
  'FREE OW': (call) => {
    const users = usersByOwner(call.dictionary);
    return ownersOf(call).flatMap(([id]) => (users.has(id) ? [] : call.show.ownerRow(id, 'CUR')));
  },
  'EMPTY OW': (call) => {
    const types =
      call.part && call.part !== ALL
        ? [call.part]
        : documentationTypes(call.dictionary.model).filter((type) => type !== 'KY');
    return types.flatMap((type) => those(({ owners }) => !owners)({ ...call, type }));
  },
  'NONSTANDARD EL': ofWholeFile(
    those(
      (field, call) =>
        !isInStandardFile(field, call) && (!field.attributes['standard-field'] || isNonStandard(field)),
    ),
  ),
  'STANDARD EL': ofWholeFile(
    withRelated(
      (field, { dictionary }) => coupledFields(dictionary, field),
      (field) => ({ remark: isNonStandard(field) ? 'non-standard' : undefined }),
    ),
  ),
  'RELATED EL': ofWholeFile(
    withRelated(
      (field, { dictionary }) => [masterFieldOf(dictionary, field) ?? []].flat(),
      () => ({ label: 'Master field' }),
    ),
  ),
  'RELATED FI': withRelated(relatedFiles, (other, file) => ({
    label:
      other.id === file.attributes.master
        ? 'Master'
        : other.attributes.master === file.id
          ? 'Userview'
          : 'Sibling',
  })),
  'REGENERATE VE': withRelated(staleDdms, () => ({ remark: 'Its DDM was generated before the change' })),
  'EXPLODE DA': segments,
  'DUPL-LIST EL': duplicates,
  'LIST AT': ({ dictionary }) =>
    [...dictionary.all('DA'), ...dictionary.all('FI')]
      .filter(({ attributes }) => attributes.vista)
      .map((object) => rowOf(object, { lines: listOf(object, 'vista') })),
};
