import type { DictionaryObject, PredictReport, ReportRow, Survey, SurveyedMember } from '@stowage/contracts';
import type { MemberIndex } from '../active/code';
import { compareCalls, compareFiles, flagsOf, type Comparison } from '../active/comparison';
import { fileFinder } from '../active/file-names';
import { rowOf } from '../call';
import { asExternal, differenceRows } from '../external/compare';
import { readDdm } from '../external/ddm';
import type { Dictionary } from '../store/dictionary';
import { isDynamic, pointerOf, pointsInto, ProgramIndex } from '../store/pointers';
import { isSame, textOf } from '../store/values';
import { abstractOf } from './programs';

/** Where the documentation of a library and its code differ. What is missing on both sides alike is no drift. */
export function driftOf(
  dictionary: Dictionary,
  library: string,
  { members, ddms, warnings }: Survey,
  index: MemberIndex,
): PredictReport {
  const [programs, fileNamed] = [new ProgramIndex(dictionary), fileFinder(dictionary)];
  const isImplemented = (program: DictionaryObject) =>
    isDynamic(program) || index.implementing(program).length > 0;

  function ofMember(member: SurveyedMember): ReportRow[] {
    const program = programs.documenting(member);
    if (!program) return [{ level: 1, type: 'ME', id: member.name, library, remark: 'is not documented' }];
    const parted = (type: string, verb: string, comparisons: Comparison[]) =>
      comparisons
        .filter(({ isLinked, isUsed }) => isLinked !== isUsed)
        .map((each) =>
          rowOf(program, {
            flags: flagsOf(each),
            remark: each.isUsed
              ? `${verb} ${type} ${each.id}, without a link`
              : `no longer ${verb} ${type} ${each.id}`,
          }),
        );
    const hasNewHead =
      program.derived?.attributes.member && !isSame(program.derived.abstract, abstractOf(member));
    return [
      ...parted(
        'PR',
        'calls',
        compareCalls({ dictionary, programs, isImplemented }, program, member.targets),
      ),
      ...parted(
        'FI',
        'uses',
        compareFiles(dictionary, fileNamed, program, member.files, () => false),
      ),
      ...(hasNewHead ? [rowOf(program, { remark: 'has other head comments' })] : []),
    ];
  }

  function ofDdm({ name, text }: Survey['ddms'][number]): ReportRow[] {
    const file = fileNamed(name);
    if (!file || file.state) return [rowOf({ type: 'FI', id: name }, { remark: 'is not documented' })];
    const isComplete = dictionary
      .children(file, 'EL')
      .every(({ attributes }) => attributes.format ?? attributes.type);
    if (!isComplete) return [rowOf(file, { remark: 'has a field without a format' })];
    return differenceRows('DD', asExternal(dictionary, file, 'DD', {})[0]!, readDdm(text)[0]!, file.id);
  }

  const names = new Set(ddms.map(({ name }) => name));
  const rows = [
    ...members.flatMap(ofMember),
    ...dictionary
      .allReal('PR')
      .filter(
        (program) =>
          program.attributes.library &&
          program.attributes.member &&
          pointsInto(pointerOf(program), library) &&
          !isImplemented(program),
      )
      .map((program) => rowOf(program, { remark: 'has lost its member' })),
    ...ddms.filter((ddm) => ddm.library === library).flatMap(ofDdm),
    ...dictionary
      .all('EXT')
      .filter(
        (each) => each.id === 'DD' && textOf(each, 'library') === library && !names.has(textOf(each, 'name')),
      )
      .map(({ file }) => rowOf({ type: 'FI', id: file! }, { remark: 'has lost its DDM' })),
  ];
  return { title: `Drift in ${library}`, rows, hasFindings: rows.length > 0, warnings };
}
