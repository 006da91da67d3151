import type { DictionaryObject } from '@stowage/contracts';
import { compareCalls, compareFiles } from '../active/comparison';
import { fileFinder } from '../active/file-names';
import { choice, isYes, rowOf, type Maintenance, type MaintenanceFunction, type Outcome } from '../call';
import { editable } from '../maintenance/content';
import { editedList, LIST_KEYWORDS } from '../maintenance/lists';
import { ensureObjects } from '../maintenance/moving';
import { conflict, invalid } from '../problems';
import { entriesOf, ProgramIndex } from '../store/pointers';
import { asId, blank, withAttributes, withChildren } from '../store/values';
import { Naming, programAttributes } from './programs';

const markOf = (isUsed: boolean) => (isUsed ? '<active' : '<unused');

/** ACTIVE adds what XRef has. UPDATE also drops the unused. RESET drops what nothing documents. */
function syncMode(call: Maintenance, program: DictionaryObject) {
  const mode = choice(call, 'SYNC', ['ACTIVE', 'UPDATE', 'RESET']);
  if (mode && LIST_KEYWORDS.some((keyword) => call.parameters[keyword]))
    throw invalid(`SYNC goes without ${LIST_KEYWORDS.join(', ')}`);
  if (mode && mode !== 'RESET' && !call.survey?.members.length)
    throw conflict(`The pointer of PROGRAM ${program.id} finds no member with XRef data`);
  return mode;
}

export function syncList(call: Maintenance, program: DictionaryObject, type: string): Outcome {
  const { dictionary } = call;
  const [mode, members] = [syncMode(call, program), call.survey?.members ?? []];
  const comparisons =
    type === 'PR'
      ? compareCalls(
          { dictionary, programs: new ProgramIndex(dictionary), isImplemented: () => false },
          program,
          members.flatMap(({ targets }) => targets),
        )
      : compareFiles(
          dictionary,
          fileFinder(dictionary),
          program,
          members.flatMap(({ files }) => files),
          () => false,
        );
  const naming = new Naming(dictionary);
  const kept = comparisons
    .filter(({ isLinked, isUsed, object }) =>
      mode === 'RESET' ? isLinked && !object?.state : mode === 'ACTIVE' || isUsed,
    )
    .map(({ id, object, member, isUsed }) => {
      const key = { type, id: !object && member ? naming.claim(member) : asId(id) };
      if (!dictionary.findReal(key) && object?.state !== 'placeholder' && isUsed && isYes(call, 'CREATE'))
        dictionary.put({ ...blank(key), attributes: member ? programAttributes(member) : {} });
      return { key, isUsed };
    });
  ensureObjects(
    dictionary,
    kept.map(({ key }) => key),
  );
  dictionary.put(withChildren(program, type, [...new Set(kept.map(({ key }) => key.id))]));
  const rows = kept.map(({ key, isUsed }) =>
    rowOf(key, {
      flags: mode === 'RESET' ? undefined : markOf(isUsed),
      remark: dictionary.findReal(key) ? undefined : '*NOT DOCUMENTED*',
    }),
  );
  return { rows, isNumbered: true };
}

export const editEntries: MaintenanceFunction = (call) => {
  const program = editable(call);
  if (['N', 'S', undefined].includes(program.attributes.language as string | undefined))
    throw invalid(`PROGRAM ${program.id} has no entry points: they go with the 3GLs and system programs`);
  const mode = syncMode(call, program);
  const active =
    mode && mode !== 'RESET' ? call.survey!.members.flatMap(({ entries }) => entries) : undefined;
  const listed = [...new Set([...editedList(call, entriesOf(program)), ...(active ?? [])])].filter(
    (entry) => mode !== 'UPDATE' || active!.includes(entry),
  );
  const entries = choice(call, 'SORT', ['ID']) ? listed.toSorted() : listed;
  if (entries.join() !== entriesOf(program).join())
    call.dictionary.put(withAttributes(program, { entries: entries.join() }));
  return {
    rows: entries.map((id) => rowOf({ type: 'EN', id }, { flags: active && markOf(active.includes(id)) })),
    isNumbered: true,
  };
};
