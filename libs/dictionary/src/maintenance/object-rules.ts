import { FOREIGN_LIBRARIES, FOREIGN_LIBRARY_NAMES, type DictionaryObject } from '@stowage/contracts';
import { checkSql } from '../fields/sql-syntax';
import { checkRedefinition } from '../fields/structure';
import { SQL_VIEW_TYPES, STANDARD_FILE } from '../metamodel/attributes';
import { conflict, invalid } from '../problems';
import { pathsOf } from '../retrieval/models';
import { checkValues } from '../rules/generate';
import type { Dictionary } from '../store/dictionary';
import { isDynamic, isSystemProgram, pointerOf } from '../store/pointers';
import { textOf } from '../store/values';

const MAX_SYSTEMS = 15;
const MAX_NATURAL_SYSTEMS = 10;

export interface Checked {
  dictionary: Dictionary;
  object: DictionaryObject;
  before?: DictionaryObject;
  isNaturalLibrary: (library: string) => boolean;
  refuse: (reason: string) => Error;
}

const hasChanged = ({ object, before }: Checked, name: string) =>
  textOf(object, name) !== textOf(before, name);

/** What the metamodel cannot say. */
export const OBJECT_RULES: Record<string, (checked: Checked) => void> = {
  LS({ dictionary, object, isNaturalLibrary }) {
    const systems = dictionary.children(object, 'SY');
    const libraries = new Set(systems.map((system) => textOf(system, 'library')));
    const natural = [...libraries].filter(
      (library) => !FOREIGN_LIBRARY_NAMES.includes(library) && isNaturalLibrary(library),
    );
    if (systems.length > MAX_SYSTEMS || natural.length > MAX_NATURAL_SYSTEMS)
      throw invalid(
        `A library structure holds at most ${MAX_SYSTEMS} systems, of which ${MAX_NATURAL_SYSTEMS} are Natural libraries`,
      );
  },

  PR({ dictionary, object, refuse }) {
    const { type, 'sql-data': sqlData, 'specific-name': specific, collection } = object.attributes;
    const rivals = (isRival: (other: DictionaryObject) => boolean) =>
      dictionary.all('PR').find((other) => other.id !== object.id && isRival(other));
    if (
      isDynamic(object) &&
      Object.entries(object.children).some(([child, ids]) => child !== 'PR' && ids.length > 0)
    )
      throw refuse('a dynamic program has only programs as children');
    if (sqlData === 'M' && type !== 'R') throw refuse('only a procedure can modify SQL data');
    if ((collection === 'Y') !== 'collection-id' in object.attributes)
      throw refuse('collection Y and collection-id go together');
    const twin = specific && rivals(({ attributes }) => attributes['specific-name'] === specific);
    if (twin) throw conflict(`The function ${twin.id} already has the specific name ${specific}`);
    if (!isSystemProgram(object)) return;
    const { member, library } = pointerOf(object);
    if (!member || library !== FOREIGN_LIBRARIES.system)
      throw invalid(`A system program needs a member, and the library ${FOREIGN_LIBRARIES.system}`);
    const rival = rivals((other) => isSystemProgram(other) && pointerOf(other).member === member);
    if (rival) throw conflict(`The system program ${rival.id} already documents ${member}`);
  },

  VM({ dictionary, object }) {
    for (const database of dictionary.children(object, 'DA')) {
      const other = dictionary.parents(database, 'VM').find(({ id }) => id !== object.id);
      if (other)
        throw conflict(`DATABASE ${database.id} belongs to ${other.id}. RENAME DATABASE with VM= moves it`);
    }
  },

  FI(checked) {
    const { dictionary, object, refuse } = checked;
    const seen = new Set<string>();
    for (
      let file: DictionaryObject | undefined = object;
      file;
      file = dictionary.find({ type: 'FI', id: textOf(file, 'master') })
    )
      if (seen.size === seen.add(file.id).size) throw refuse('it would be its own master');
    if (hasChanged(checked, 'check-expression'))
      checkSql(textOf(object, 'check-expression'), 'expression', refuse);
    if (!hasChanged(checked, 'subquery')) return;
    const isDocumented = (table: string) =>
      dictionary
        .allReal('FI')
        .some((file) =>
          [file.id, file.id.replaceAll('-', '_'), textOf(file, 'external-name').toUpperCase()].includes(
            table,
          ),
        );
    const unknown = checkSql(textOf(object, 'subquery'), 'query', refuse).find(
      (table) => !isDocumented(table),
    );
    if (unknown) throw refuse(`the subquery names the table ${unknown}, which is not documented`);
  },

  EL(checked) {
    const { dictionary, object, refuse } = checked;
    const typeOfFile = (id: string) => textOf(dictionary.find({ type: 'FI', id }), 'type');
    const standard = textOf(object, 'standard-file');
    if (Boolean(standard) !== 'standard-field' in object.attributes)
      throw refuse('standard-file and standard-field go together');
    if (
      standard &&
      hasChanged(checked, 'standard-file') &&
      (typeOfFile(standard) !== STANDARD_FILE || typeOfFile(object.file!) === STANDARD_FILE)
    )
      throw refuse(
        `only a field outside standard files is coupled, and only to a file of type ${STANDARD_FILE}`,
      );
    checkRedefinition(object, refuse);
    if (!hasChanged(checked, 'expression') || !object.attributes.expression) return;
    if (!SQL_VIEW_TYPES.includes(typeOfFile(object.file!)))
      throw refuse(`only files of type ${SQL_VIEW_TYPES.join(', ')} have expressions`);
    checkSql(textOf(object, 'expression'), 'expression', refuse);
  },

  VE: ({ object, refuse }) => void (object.attributes.values && checkValues(object, refuse)),
  RMO: ({ dictionary, object }) => void pathsOf(dictionary, object),
};
