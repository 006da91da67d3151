import { systemFileOf, type DictionaryObject, type ReportRow } from '@stowage/contracts';
import { inRange, rowOf, upper } from '../call';
import { invalid } from '../problems';
import { currentObjects } from '../retrieval/selection';
import { isDynamic, pointerOf, pointsInto, systemOf } from '../store/pointers';
import { groupBy, textOf } from '../store/values';
import { libraryTest, type Active, type ActiveFunction } from './active';
import { memberRow } from './code';
import { adviceFor, compareCalls, compareFiles, flagsOf, type Comparison } from './comparison';
import { fileFinder } from './file-names';
import { documentedMemberRow } from './members';

export const comparisonRow = (type: string, comparison: Comparison, level = 2): ReportRow =>
  rowOf({ type, id: comparison.id }, { level, flags: flagsOf(comparison), remark: adviceFor(comparison) });

const librariesOf = ({ members }: Active) => groupBy(members.withXref, ({ library }) => library);

const librariesOfSystem = (system: DictionaryObject, libraries: Iterable<string>) =>
  system.attributes.library ? [...libraries].filter((library) => pointsInto(pointerOf(system), library)) : [];

/** The libraries of LIB-STRUCTURE, in their order. */
function structureOrder(call: Active): string[] | undefined {
  const { dictionary } = call;
  const range = upper(call, 'LIB-STRUCTURE');
  if (!range) return undefined;
  const structures = dictionary.allReal('LS').filter(({ id }) => inRange(range)(id));
  if (structures.length !== 1)
    throw invalid(
      `LIB-STRUCTURE: ${range} names ${structures.map(({ id }) => id).join(', ') || 'no structure'}; expected one`,
    );
  const systems = dictionary.children(structures[0]!, 'SY');
  const { library, fnr, dbid } = systems[0] ? pointerOf(systems[0]) : {};
  if (!library || !fnr || !dbid)
    throw invalid(`LIB-STRUCTURE: the first system of ${structures[0]!.id} needs LIBRARY, FNR and DBNR`);
  const libraries = new Set(call.members.all.map((member) => member.library));
  return systems.flatMap((system) => librariesOfSystem(system, libraries));
}

const isInStructure = (object: DictionaryObject, order: string[] | undefined) =>
  !order ||
  (Boolean(object.children.PR) &&
    Boolean(object.attributes.library) &&
    order.some((library) => pointsInto(pointerOf(object), library)));

function using(type: 'PR' | 'FI'): ActiveFunction {
  return async (call) => {
    const { dictionary, members, programs, code } = call;
    const order = structureOrder(call);
    const implementing = (program: DictionaryObject) =>
      members.implementing(program).filter(({ library }) => order?.includes(library) ?? true);
    const parents = currentObjects(call).filter(
      (program) => !isDynamic(program) && isInStructure(program, order),
    );
    const uses = await code.usesOf(parents.flatMap(implementing));
    const [fileNamed, ddms] = [fileFinder(dictionary), await code.ddmNames()];
    const sides = {
      dictionary,
      programs,
      isImplemented: (program: DictionaryObject) => isDynamic(program) || implementing(program).length > 0,
    };
    return parents.flatMap((parent) => {
      const own = implementing(parent).map((member) => ({ member, ...uses.get(member)! }));
      const comparisons =
        type === 'PR'
          ? compareCalls(
              sides,
              parent,
              own.flatMap(({ member, calls }) => calls.map((each) => members.resolve(member, each, order))),
            )
          : compareFiles(
              dictionary,
              fileNamed,
              parent,
              own.flatMap(({ files }) => [...files.keys()]),
              (name) => ddms.has(name),
            );
      return comparisons.length > 0
        ? [
            ...call.show.current(parent, {
              remark: own.length > 0 ? undefined : '>>>no member, so it uses nothing<<<',
            }),
            ...comparisons.map((each) => comparisonRow(type, each)),
          ]
        : [];
    });
  };
}

const containing: ActiveFunction = (call) => {
  const { dictionary, members, programs } = call;
  const [order, libraries] = [structureOrder(call), librariesOf(call)];
  return currentObjects(call)
    .filter((system) => isInStructure(system, order))
    .flatMap((system) => {
      const own = librariesOfSystem(system, new Set([...libraries.keys(), textOf(system, 'library')]));
      const linked = programsOfSystem(call, system).map((object): Comparison => {
        const implementations = members.implementing(object);
        const isUsed = implementations.some(({ library }) => own.includes(library));
        return { id: object.id, object, isLinked: true, isImplemented: implementations.length > 0, isUsed };
      });
      const covered = new Set(linked.flatMap(({ object }) => members.implementing(object!)));
      const unlinked = own
        .flatMap((library) => libraries.get(library) ?? [])
        .filter((member) => !covered.has(member))
        .map((member) => {
          const object = programs.documenting(member);
          const row = comparisonRow('PR', {
            id: object?.id ?? member.name,
            object,
            isLinked: false,
            isImplemented: true,
            isUsed: true,
          });
          return object ? row : memberRow(member, { level: 2, flags: row.flags, remark: row.remark });
        });
      const rows = [...linked.map((each) => comparisonRow('PR', each)), ...unlinked];
      return rows.length > 0 ? [...call.show.current(dictionary.get(system)), ...rows] : [];
    });
};

/** A subsystem without a library of its own only divides its parent's list. */
export function programsOfSystem(
  { dictionary }: Pick<Active, 'dictionary'>,
  system: DictionaryObject,
): DictionaryObject[] {
  const parts = dictionary.children(system, 'SY').filter(({ attributes }) => !attributes.library);
  return [system, ...parts].flatMap((each) => dictionary.children(each, 'PR'));
}

const missingSystems: ActiveFunction = (call) => {
  const libraries = [...librariesOf(call).keys()];
  return currentObjects(call).flatMap((system) => {
    if (librariesOfSystem(system, libraries).length > 0) return [];
    const { library, plan } = system.attributes;
    if (plan && !library)
      call.notes.push(`The plan of ${system.id} cannot be looked up without a live DB2 system.`);
    return call.show.current(system, {
      remark: library ? undefined : plan ? '>>>not in catalog<<<' : '>>>no pointer<<<',
    });
  });
};

/** ID and the other criteria of systems narrow the libraries only when they are given. */
function libraryRows(
  call: Active,
  keeps: (system: DictionaryObject | undefined) => boolean,
  withMembers = false,
): ReportRow[] {
  const hasLibrary = libraryTest(call);
  const [hasId, hasType] = [inRange(upper(call, 'ID')), inRange(upper(call, 'TYPE'))];
  return [...librariesOf(call)]
    .sort(([one], [other]) => systemFileOf(one).dbid - systemFileOf(other).dbid)
    .flatMap(([library, members]) => {
      const system = systemOf(call.dictionary, library);
      if (
        !hasLibrary(library) ||
        !keeps(system) ||
        !hasId(system?.id ?? '') ||
        !hasType(textOf(system, 'type'))
      )
        return [];
      const facts = {
        ...systemFileOf(library),
        members: members.length,
        ...(system && { system: system.id }),
      };
      const row = rowOf(
        { type: 'LB', id: library },
        { facts, remark: system ? undefined : '>>>library not documented<<<' },
      );
      return [row, ...(withMembers ? members.map((member) => documentedMemberRow(call, member, 2)) : [])];
    });
}

export const PROGRAM_FUNCTIONS: Record<string, ActiveFunction> = {
  'NOTEXIST PR': (call) =>
    currentObjects(call)
      .filter((program) => !isDynamic(program) && call.members.implementing(program).length === 0)
      .filter(({ attributes: { library } }) => !library || call.code.mayRead(String(library)))
      .flatMap((program) =>
        call.show.current(program, { remark: program.attributes.member ? undefined : '>>>no pointer<<<' }),
      ),
  'USING PR': using('PR'),
  'USING FI': using('FI'),
  'CONTAINING PR': containing,
  'NOTEXIST SY': missingSystems,
  'LIST LB': (call) => libraryRows(call, () => true),
  'UNDEFINED LB': (call) => libraryRows(call, (system) => !system),
  'ELEMENTS LB': (call) => libraryRows(call, () => true, true),
};
