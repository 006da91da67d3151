import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import { upper } from '../call';
import { invalid } from '../problems';
import type { Dictionary } from '../store/dictionary';
import { specialLinks } from '../store/links';
import { compareText, listOf, textOf } from '../store/values';
import type { Retrieval, RetrievalFunction } from './retrieval';
import { currentObjects } from './selection';

const MAX_TREE = { rows: 100_000, levels: 500 };
const DETAILS = ['ABSTRACT', 'ATTR', 'DESC', 'KEY', 'OW', 'EXTRACT'];

/** `A>B` leads from an A to its children of type B, and to each B whose attributes name it. `A<B` leads back. */
const SUPPLIED: Record<string, { type?: string; paths: string }> = {
  EX: { paths: 'LS>SY SY>SY SY>PR PR>PR PR>FI FI>FI FI<DA' },
  IM: { type: 'EL', paths: 'EL<FI FI<FI FI<PR FI<DA PR<PR PR<SY SY<SY' },
  XR: { type: 'EL', paths: 'EL>EL EL>RL EL<FI FI<PR' },
};
const MODEL_OF_VERB: Record<string, string> = { IMPLODE: 'IM', XREF: 'XR' };

type Path = [from: string, direction: string, to: string];
const asPath = (text: string) => text.toUpperCase().split(/\s*([<>])\s*/) as Path;

export function pathsOf(dictionary: Dictionary, model: DictionaryObject): Path[] {
  const refuse = (reason: string) => invalid(`MODEL ${model.id}: ${reason}`);
  if (model.id in SUPPLIED) throw refuse('a supplied model has that name');
  const odd = listOf(model, 'details').find((detail) => !DETAILS.includes(detail.toUpperCase()));
  if (odd) throw refuse(`DETAILS: expected some of ${DETAILS.join(', ')}, not "${odd}"`);
  dictionary.typeModel(textOf(model, 'type'));
  return listOf(model, 'paths').map((text) => {
    const [from, direction, to, ...rest] = asPath(text);
    const [above, below] = direction === '>' ? [from, to] : [to, from];
    const refers = Object.values(dictionary.model[below]?.attributes ?? {}).some(
      ({ refers }) => refers?.type === above,
    );
    if (rest.length > 0 || !(refers || dictionary.model[above]?.children[below]))
      throw refuse(`"${text}" is no link. Expected steps such as SY>PR or FI<DA`);
    return [from, direction, to];
  });
}

const modelName = (call: Pick<Retrieval, 'verb' | 'parameters'>) =>
  MODEL_OF_VERB[call.verb] ?? upper(call, 'MODEL') ?? 'EX';

/** The details of a model, as output options. Those of the caller can only take from them. */
export function modelOptions(
  call: Omit<Retrieval, 'show'>,
  options: Record<string, string>,
): { options: Record<string, string>; mode: 'T' | 'X' } {
  const model = call.dictionary.find({ type: 'RMO', id: modelName(call) });
  const details = model ? listOf(model, 'details').map((detail) => detail.toUpperCase()) : ['ABSTRACT'];
  const detailOf = (name: string) => name.replace(/-(CUR|REL)$/, '').replace('COMMENT', 'ABSTRACT');
  const shown = (detail: string) => (/ATTR|DESC/.test(detail) ? 'Y' : '99');
  return {
    options: {
      ...Object.fromEntries(model ? details.map((detail) => [detail, shown(detail)]) : []),
      ...Object.fromEntries(
        Object.entries(options).filter(
          ([name]) => !DETAILS.includes(detailOf(name)) || details.includes(detailOf(name)),
        ),
      ),
    },
    mode: call.verb === 'XREF' || textOf(model, 'layout') === 'FLAT' ? 'X' : 'T',
  };
}

function stepsFrom(
  dictionary: Dictionary,
  object: DictionaryObject,
  paths: Path[],
): { label: string; object: DictionaryObject }[] {
  return paths
    .filter(([from]) => from === object.type)
    .flatMap(([from, direction, to]) => {
      const isDown = direction === '>';
      const association = dictionary.typeModel(isDown ? from : to).children[isDown ? to : from];
      const standard = association ? dictionary[isDown ? 'children' : 'parents'](object, to) : [];
      const special = isDown
        ? dictionary
            .referrers(object)
            .filter(
              (other) =>
                other.type === to && specialLinks(other).some((link) => dictionary.find(link.to) === object),
            )
            .map((other) => ({ label: to === 'FI' ? 'Has direct views' : `Named by ${to}`, object: other }))
        : specialLinks(object).flatMap(({ label, to: key }) =>
            key.type === to && dictionary.find(key) ? { label, object: dictionary.get(key) } : [],
          );
      return [
        ...standard.map((other) => ({ label: association![isDown ? 'label' : 'passive'], object: other })),
        ...special,
      ];
    });
}

export const executeModel: RetrievalFunction = (call) => {
  const { dictionary, show, type } = call;
  const name = modelName(call);
  const supplied = SUPPLIED[name];
  const model = supplied ? undefined : dictionary.get({ type: 'RMO', id: name });
  const paths = supplied?.paths.split(' ').map(asPath) ?? pathsOf(dictionary, model!);
  const start = supplied ? supplied.type : textOf(model, 'type');
  if (start ? start !== type : !paths.some(([from]) => from === type))
    throw invalid(`The model ${name} does not start at the type ${type}`);

  const rows: ReportRow[] = [];
  function grow(object: DictionaryObject, above: DictionaryObject[]): void {
    if (rows.length > MAX_TREE.rows || above.length > MAX_TREE.levels)
      throw invalid(
        `The tree has more than ${MAX_TREE.rows} lines or ${MAX_TREE.levels} levels. MODE=X lists each object once`,
      );
    for (const step of stepsFrom(dictionary, object, paths)) {
      const [isCycle, level] = [above.includes(step.object), above.length + 1];
      const shown = show.related(step.object, {
        level,
        label: `${level} ${step.label}`,
        remark: isCycle ? '>>> cycle <<<' : undefined,
      });
      rows.push(...shown);
      if (!isCycle) grow(step.object, [...above, step.object]);
    }
  }
  for (const root of currentObjects(call)) {
    rows.push(...show.current(root));
    if (show.mode === 'T') grow(root, [root]);
    else for (const object of reachable(dictionary, root, paths)) rows.push(...show.related(object));
  }
  return rows;
};

function reachable(dictionary: Dictionary, root: DictionaryObject, paths: Path[]): DictionaryObject[] {
  const reached = new Set([root]);
  for (const object of reached)
    for (const step of stepsFrom(dictionary, object, paths)) reached.add(step.object);
  return [...reached]
    .slice(1)
    .sort((one, other) => compareText(one.type, other.type) || compareText(one.id, other.id));
}
