import {
  directoryColumns,
  formFlags,
  resultOf,
  shortTime,
  sumCounters,
  textTable,
  type StoredObject,
} from '@stowage/contracts';
import { selectedForms } from '@stowage/directory';
import { OBJECT_TYPES } from '@stowage/natural';
import type { Context } from '../direct/context';
import { countListed, inFirstLibrary, listsLibraries } from './list-rules';
import { listMessages } from './messages';
import { criteriaOf, typesOf, type Execution, type PlacedCommand } from './placed-command';

export function list(command: PlacedCommand, context: Context): Promise<Execution> {
  return command.kind === 'error' ? listMessages(command, context) : listObjects(command, context);
}

export async function findListed(command: PlacedCommand, { projection }: Context): Promise<StoredObject[]> {
  const { name, forms, from: library, members } = command;
  const objects = await projection.all('findObjects', {
    query: { name, library, forms, types: typesOf(command), ...criteriaOf(command) },
  });
  const inSet = new Set(members);
  return members ? objects.filter((object) => inSet.has(object.name)) : objects;
}

/** LIST, FIND and LISTLIB. Leaving out what was not asked for is no rejection, unless nothing remains. */
async function listObjects(command: PlacedCommand, context: Context): Promise<Execution> {
  const { kind, name, forms, from: library, members } = command;
  const objects = inFirstLibrary(await findListed(command, context), command, context);
  const counters = sumCounters(['saved', 'cataloged']);
  for (const object of objects) countListed(counters, selectedForms(object, forms));
  if (objects.length === 0) {
    const query = {
      name,
      library,
      forms: forms === 'stowed' ? 'all' : forms,
      types: kind === 'objects' ? undefined : typesOf(command),
      limit: 1,
    };
    const named =
      members?.length === 0 ? [] : (await context.projection.call('findObjects', { query })).items;
    return { objects, counters, lines: [], result: resultOf({ processed: 0, rejected: named.length }) };
  }

  const result = resultOf({ processed: objects.length, rejected: 0 });
  if (!listsLibraries(command))
    return {
      objects,
      counters,
      result,
      lines: objectTable(objects, command.function === 'FIND', command.options.extend),
    };
  const libraries = librariesOf(objects);
  const rows = libraries.map(({ name: each, forms: flags, objects: number, at }) => [
    each,
    flags,
    number,
    shortTime(at),
  ]);
  const table = [['Library', 'S/C', 'Objects', 'Latest (UTC)'], ...rows].map((row) =>
    row.slice(0, command.options.extend ? undefined : 2),
  );
  return {
    libraries: libraries.map((each) => ({ name: each.name, forms: each.forms })),
    counters,
    result,
    lines: textTable(table),
  };
}

export function librariesOf(
  objects: StoredObject[],
): { name: string; forms: string; objects: number; at: string }[] {
  const libraries = new Map<
    string,
    Pick<StoredObject, 'saved' | 'cataloged'> & { objects: number; at: string }
  >();
  for (const { library, saved, cataloged } of objects) {
    const seen = libraries.get(library);
    const at = [seen?.at, saved?.at, cataloged?.at].filter(Boolean).sort().at(-1)!;
    libraries.set(library, {
      saved: seen?.saved ?? saved,
      cataloged: seen?.cataloged ?? cataloged,
      objects: (seen?.objects ?? 0) + 1,
      at,
    });
  }
  return [...libraries].map(([name, each]) => ({
    name,
    forms: formFlags(each),
    objects: each.objects,
    at: each.at,
  }));
}

export function objectTable(objects: StoredObject[], withLibrary: boolean, extend?: boolean): string[] {
  const shown = (row: (string | number)[]) => row.slice(withLibrary ? 0 : 1, extend ? undefined : 7);
  const heading = [
    'Library',
    'Name',
    'Type',
    'S/C',
    'Mode',
    'User',
    'Time (UTC)',
    'Terminal',
    'Size',
    'Code page',
    'Version',
  ];
  const rows = objects.map((object) => {
    const { library, name, type, saved, cataloged } = object;
    const [source, { terminal = '', naturalVersion = '' }] = [
      saved ?? cataloged?.source,
      (saved ?? cataloged)!,
    ];
    const extended = [
      terminal,
      (source ?? cataloged?.compiled)?.size ?? '',
      source?.encoding ?? '',
      naturalVersion,
    ];
    return [
      library,
      name,
      OBJECT_TYPES[type].label,
      formFlags(object),
      ...directoryColumns(object),
      ...extended,
    ];
  });
  return textTable([heading, ...rows].map(shown));
}
