import {
  counted,
  MAX_LIST_LENGTH,
  type DictionaryKey,
  type DictionaryObject,
  type Survey,
} from '@stowage/contracts';
import { splitLibrary } from '@stowage/natural';
import { externalOf, fileFinder } from '../active/file-names';
import type { Maintenance, MaintenanceFunction } from '../call';
import { readDdm } from '../external/ddm';
import { uniqueNames } from '../external/described';
import { connect } from '../external/generate';
import { purgeAll } from '../maintenance/moving';
import type { Dictionary } from '../store/dictionary';
import { childKeys } from '../store/links';
import { systemOf } from '../store/pointers';
import { asId, blank, isSame, textOf } from '../store/values';
import { isUntouched, NOTHING, withDerived, type Derived } from './derived';
import { abstractOf, Naming, pointerTo, programAttributes } from './programs';

function derive(dictionary: Dictionary, key: DictionaryKey, derived: Partial<Derived>): void {
  if (dictionary.find(key)?.state === 'placeholder') return;
  const children = Object.fromEntries(
    Object.entries(derived.children ?? {}).filter(([, ids]) => ids.length > 0),
  );
  dictionary.put(withDerived(dictionary.findReal(key) ?? blank(key), { ...NOTHING, ...derived, children }));
}

/** A DDM of the same name in another library does not take the file over. */
function documentFile(
  call: Maintenance,
  known: DictionaryObject | undefined,
  { library, name, text }: Survey['ddms'][number],
): string[] {
  const { dictionary } = call;
  const file = known?.id ?? asId(name);
  const external = externalOf(dictionary, file, 'DD');
  if (known?.state === 'placeholder') return [`DDM ${name} is left out, as FILE ${file} is a placeholder.`];
  if (external && textOf(external, 'library') !== library) return [];
  const { attributes, fields: given } = readDdm(text)[0]!;
  const unique = uniqueNames(32, '-');
  const fields = given.map((field) => ({ ...field, type: 'EL', id: unique(asId(field.id)), file }));
  const ids = new Set(fields.map(({ id }) => id));
  const gone = known
    ? dictionary.children(known, 'EL').filter((field) => field.derived && !ids.has(field.id))
    : [];
  purgeAll(dictionary, gone.filter(isUntouched));
  for (const field of fields) derive(dictionary, field, { attributes: field.attributes });
  derive(dictionary, { type: 'FI', id: file }, { attributes, children: { EL: [...ids] } });
  // A field that people wrote about stays listed, though the DDM has lost it.
  const merged = dictionary.get({ type: 'FI', id: file });
  const listed = [
    ...new Set([
      ...(merged.children.EL ?? []),
      ...ids,
      ...gone.filter((field) => !isUntouched(field)).map(({ id }) => id),
    ]),
  ];
  dictionary.put({ ...merged, children: { ...merged.children, ...(listed.length > 0 && { EL: listed }) } });
  const hasChanged = childKeys(merged, 'EL').some(
    (key) => !isSame(dictionary.find(key), dictionary.base?.find(key)),
  );
  if (!external || hasChanged) connect(call, 'DD', file, 'Incorporated', { name, library });
  return [];
}

/** A list holds only so many programs, so a large library gets subsystems. */
function documentSystem(dictionary: Dictionary, library: string, programs: string[]): string {
  const isFree = (id: string) =>
    dictionary.find({ type: 'SY', id })?.state !== 'placeholder' && !dictionary.findReal({ type: 'SY', id });
  const name = splitLibrary(library).name.replaceAll('*', '');
  let id = systemOf(dictionary, library)?.id;
  for (let attempt = 1; !id; attempt++) id = [attempt > 1 ? `${name}-${attempt}` : name].find(isFree);
  const size = MAX_LIST_LENGTH / 2;
  const parts = Array.from(
    { length: programs.length > size ? Math.ceil(programs.length / size) : 0 },
    (_, index) => `${id.slice(0, 24)}-PART${index + 1}`,
  );
  for (const [index, part] of parts.entries())
    derive(
      dictionary,
      { type: 'SY', id: part },
      { children: { PR: programs.slice(index * size, (index + 1) * size) } },
    );
  derive(
    dictionary,
    { type: 'SY', id },
    { attributes: pointerTo(library), children: { PR: parts.length > 0 ? [] : programs, SY: parts } },
  );
  return id;
}

export const document: MaintenanceFunction = (call) => {
  const { dictionary, library } = call;
  const { members, ddms, warnings } = call.survey!;
  const fileNamed = fileFinder(dictionary);
  const skipped = ddms.flatMap((ddm) => documentFile(call, fileNamed(ddm.name), ddm));

  const naming = new Naming(dictionary);
  const ids = members.map((member) => naming.claim(member));
  // What is called in a steplib gets its pointer now, and the rest when that library is documented.
  for (const place of members.flatMap(({ targets }) => targets.flatMap(({ found }) => found)))
    if (!naming.known(place))
      derive(dictionary, { type: 'PR', id: naming.claim(place) }, { attributes: programAttributes(place) });
  for (const [index, member] of members.entries()) {
    const key = { type: 'PR', id: ids[index]! };
    const children = { PR: naming.programsOf(member), FI: naming.filesOf(member) };
    // One that stands for members of several libraries keeps its loose pointer.
    const before = dictionary.findReal(key);
    const { library: name, dbid, fnr, ...rest } = programAttributes(member);
    const attributes =
      before && !before.derived?.attributes.library
        ? rest
        : { ...rest, library: name!, dbid: dbid!, fnr: fnr! };
    if (before?.attributes.type !== 'I')
      derive(dictionary, key, { attributes, abstract: abstractOf(member), children });
  }
  const system = documentSystem(dictionary, library, ids);
  return {
    notes: [
      `SYSTEM ${system} documents ${library}: ${counted(members.length, 'program')}, ${counted(ddms.length, 'file')}.`,
    ],
    warnings: [...warnings, ...skipped],
  };
};
