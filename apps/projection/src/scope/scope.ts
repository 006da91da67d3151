import {
  Access,
  FOREIGN_LIBRARY_NAMES,
  NO_STRUCTURE,
  Problem,
  RUNTIME_STRUCTURE,
  systemFileOf,
  type DictionaryObject,
  type ReplyOf,
} from '@stowage/contracts';
import { findDictionaryObjects, findLibraries, type Library } from '@stowage/directory';
import { pointerOf, pointsInto } from '@stowage/dictionary';
import { sql, type Db } from '@stowage/event-store';
import {
  absoluteLibrary,
  fileKey,
  libraryIn,
  searchOrder,
  splitLibrary,
  SYSTEM_LIBRARY,
} from '@stowage/natural';
import { requireLibrary } from '../lists/libraries';
import { XrefEntryEntity } from '../references/xref-tables';

/** Where a question is asked: the current library, and the libraries that its structure adds. */
export interface Scope {
  db: Db;
  library: string;
  /** In search order. It holds the current library, though not always first. */
  order: string[];
  isRuntime: boolean;
  languagePosition: number;
  access: Access;
}

export type Place = Pick<Scope, 'db' | 'languagePosition' | 'access'>;
type StructureRow = ReplyOf<'getStructure'>['items'][number];

export async function scopeOf(place: Place, library: string, structure = RUNTIME_STRUCTURE): Promise<Scope> {
  const rows = await searchedIn(place.db, library, structure);
  const order = rows.filter((row) => pointsInto(row, row.library)).map((row) => row.library);
  return { ...place, library, order: [...new Set(order)], isRuntime: structure === RUNTIME_STRUCTURE };
}

export async function structureOf(db: Db, library: string, structure: string): Promise<StructureRow[]> {
  const rows = await searchedIn(db, library, structure);
  if (isNamed(structure)) return rows;
  const systems = await sql`SELECT object FROM dictionary WHERE type = 'SY' ORDER BY id`.rows<{
    object: DictionaryObject;
  }>(db);
  return rows.map((row) => ({
    system: systemDocumenting(
      row.library,
      systems.map(({ object }) => object),
    ),
    ...row,
  }));
}

const isNamed = (structure: string) => structure !== RUNTIME_STRUCTURE && structure !== NO_STRUCTURE;

async function searchedIn(db: Db, library: string, structure: string): Promise<StructureRow[]> {
  const stored = (await findLibraries(db, [library])).get(library);
  const isForeign =
    !stored && (FOREIGN_LIBRARY_NAMES.includes(library) || (await db.existsBy(XrefEntryEntity, { library })));
  if (!stored && !isForeign) await requireLibrary(db, library);
  if (isNamed(structure)) return namedStructure(db, library, structure, isForeign);

  const libraries =
    structure === NO_STRUCTURE || isForeign ? [library] : searchOrder(library, stored?.steplibs ?? []);
  return libraries.map((name) => ({ library: name, ...systemFileOf(name) }));
}

async function namedStructure(
  db: Db,
  library: string,
  id: string,
  isForeign: boolean,
): Promise<StructureRow[]> {
  const [structure] = await findDictionaryObjects(db, 'LS', [id]);
  if (!structure) throw new Problem('not-found', `There is no library structure ${id}`);
  const rows = (await findDictionaryObjects(db, 'SY', structure.children.SY ?? [])).flatMap(
    (system): StructureRow[] => {
      const pointer = pointerOf(system);
      if (!pointer.library) return [];
      // A pointer without file numbers follows the current library into its file.
      const near = absoluteLibrary(pointer.library, library);
      const { dbid = systemFileOf(near).dbid, fnr = systemFileOf(near).fnr } = pointer;
      const isForeignLibrary = FOREIGN_LIBRARY_NAMES.includes(pointer.library);
      return [
        {
          system: system.id,
          dbid,
          fnr,
          library: isForeignLibrary
            ? pointer.library
            : libraryIn(splitLibrary(near).name, fileKey({ dbid, fnr })),
        },
      ];
    },
  );
  if (!rows.some((row) => pointsInto(row, library))) {
    throw new Problem(
      'invalid-request',
      `Library structure ${id} has no system that points to library ${library}`,
    );
  }
  const system = absoluteLibrary(SYSTEM_LIBRARY, library);
  const hasSteplib = isForeign || rows.some((row) => pointsInto(row, system));
  return hasSteplib ? rows : [...rows, { library: system, ...systemFileOf(system) }];
}

/** The one with the fullest pointer. */
function systemDocumenting(library: string, systems: DictionaryObject[]): string | undefined {
  const fullness = ({ attributes }: DictionaryObject) =>
    attributes.fnr ? 1 + Number('dbid' in attributes) : 0;
  const pointing = systems.filter(
    (system) => system.attributes.library && pointsInto(pointerOf(system), library),
  );
  return pointing.sort((one, other) => fullness(other) - fullness(one))[0]?.id;
}

/** The search order of every library at run time. One of other languages has only itself. */
export async function runtimeOrders(db: Db): Promise<RuntimeOrders> {
  const libraries = await sql`SELECT name, steplibs FROM library`.rows<Library>(db);
  const orders = new Map(libraries.map(({ name, steplibs }) => [name, searchOrder(name, steplibs)]));
  return Object.assign((library: string) => orders.get(library) ?? [library], {
    usersOf: (library: string) =>
      [...orders].flatMap(([name, order]) => (order.includes(library) ? name : [])),
  });
}

interface RuntimeOrders {
  (library: string): string[];
  /** The libraries that search in this one, which is among them. */
  usersOf(library: string): string[];
}

/** The libraries whose objects run together with those of the current one. */
export async function relatedLibraries({ db, library, order }: Scope): Promise<string[]> {
  return [...order, ...(await runtimeOrders(db)).usersOf(library)];
}
