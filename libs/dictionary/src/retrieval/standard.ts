import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import { isExact, upper } from '../call';
import { documentationTypes, parentTypesOf } from '../metamodel/types';
import { notFound } from '../problems';
import { specialLinks } from '../store/links';
import { numberOf, textOf } from '../store/values';
import { withRelatives, type Retrieval, type RetrievalFunction } from './retrieval';
import { currentObjects } from './selection';

export const ALL = 'ALL';
export const ANY = 'ANY';

type Direction = 'parents' | 'children';

const possibleTypes = ({ dictionary, type }: Retrieval, direction: Direction) =>
  direction === 'parents'
    ? parentTypesOf(dictionary.model, type)
    : Object.keys(dictionary.typeModel(type).children);

const namedTypes = (call: Retrieval, direction: Direction) =>
  !call.part || call.part === ALL || call.part === ANY ? possibleTypes(call, direction) : [call.part];

function relatives(
  call: Retrieval,
  object: DictionaryObject,
  direction: Direction,
  types = namedTypes(call, direction),
): ReportRow[] {
  const { dictionary, show } = call;
  return types.flatMap((type) =>
    dictionary[direction](object, type).flatMap((other) => {
      const [parent, child] = direction === 'parents' ? [other, object] : [object, other];
      const association = dictionary.typeModel(parent.type).children[child.type]!;
      const label = direction === 'parents' ? association.passive : association.label;
      return show.related(other, {
        label,
        facts: show.linkFacts(parent, child),
        remark: misfit(call, parent, child),
      });
    }),
  );
}

/** Checks a file's physical attributes against its Adabas database. */
function misfit(
  { dictionary }: Retrieval,
  database: DictionaryObject,
  file: DictionaryObject,
): string | undefined {
  if (database.type !== 'DA' || textOf(database, 'type') !== 'A' || file.type !== 'FI' || file.state)
    return undefined;
  const physical = (each: DictionaryObject) =>
    database.links?.[`FI ${each.id}`]?.['physical-fnr'] ?? numberOf(each, 'fnr');
  const [number, dbid] = [physical(file), numberOf(file, 'dbid')];
  const twin = dictionary
    .children(database, 'FI')
    .find((other) => other !== file && !other.attributes.master && physical(other) === number);
  if (!number) return '>>> no file number <<<';
  if (twin && !file.attributes.master) return `>>> ${twin.id} has the same file number <<<`;
  return dbid && dbid !== (numberOf(database, 'dbid') ?? dbid)
    ? `>>> its database number is ${dbid} <<<`
    : undefined;
}

export const objects: RetrievalFunction = (call) => {
  const { dictionary, show, type } = call;
  const id = upper(call, 'ID');
  if (type === ALL)
    return documentationTypes(dictionary.model).flatMap((each) =>
      currentObjects({ ...call, type: each }).flatMap((object) => show.current(object)),
    );
  if (call.verb !== 'DISPLAY' || !isExact(id))
    return currentObjects(call).flatMap((object) => show.current(object));
  const found = [...currentObjects(call), ...currentObjects(call, false)];
  if (found.length === 0) throw notFound(`The dictionary has no ${dictionary.describe({ type, id })}`);
  return found.flatMap((object) => [
    ...show.current(object),
    ...relatives(
      call,
      object,
      'children',
      possibleTypes(call, 'children').filter((child) => child !== 'EL' || show.mode !== 'D'),
    ),
    ...relatives(call, object, 'parents'),
    ...specialLinks(object).flatMap(({ label, to }) =>
      [dictionary.find(to) ?? []].flat().flatMap((other) => show.related(other, { label })),
    ),
    ...(object.entries ?? []).flatMap((key) =>
      [dictionary.find(key) ?? []].flat().flatMap((other) => show.related(other, { label: 'Holds' })),
    ),
  ]);
};

export const linked =
  (direction: Direction): RetrievalFunction =>
  (call) =>
    withRelatives(call, currentObjects(call), (object) => relatives(call, object, direction));

export const unlinked =
  (direction: Direction): RetrievalFunction =>
  (call) => {
    const types = namedTypes(call, direction);
    return currentObjects(call).flatMap((object) => {
      const missing = types.filter((type) => call.dictionary[direction](object, type).length === 0);
      if (missing.length === 0 || (call.part === ANY && missing.length < types.length)) return [];
      const named =
        call.show.mode === 'S' && missing.length > 1 ? 'of some types' : `of type ${missing.join(', ')}`;
      return call.show.current(object, {
        remark: `No ${direction === 'parents' ? 'parent' : 'child'} ${named}`,
      });
    });
  };

export const dummies: RetrievalFunction = (call) => {
  const { show, part } = call;
  const wanted = { D: 'dummy', P: 'placeholder' }[show.options.get('DUMMY-CUR') ?? ''];
  return currentObjects(call, false)
    .filter(({ state }) => state === (wanted ?? state))
    .flatMap((object) => {
      const parents = relatives(call, object, 'parents');
      if (part && part !== ALL && parents.length === 0) return [];
      return [...show.current(object), ...(show.mode === 'S' ? [] : parents)];
    });
};
