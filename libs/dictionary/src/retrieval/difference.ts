import type { DictionaryObject, ReportRow } from '@stowage/contracts';
import { choice, isYes, needed, neededId, rowOf } from '../call';
import { arePaired } from '../fields/standards';
import { keywordOf } from '../maintenance/content';
import { FIELD, FILE } from '../metamodel/attributes';
import { textOf } from '../store/values';
import type { RetrievalFunction } from './retrieval';

type Aspect = (object: DictionaryObject) => Record<string, string>;

const attributes =
  (names: string[]): Aspect =>
  (object) =>
    Object.fromEntries(names.map((name) => [keywordOf(name), textOf(object, name)]));
const shownBy = (option: string) =>
  Object.entries(FIELD).flatMap(([name, model]) => (model.shownBy === option ? name : []));

const ASPECTS: Record<string, Aspect> = {
  COMMENT: ({ abstract }) => ({ ABSTRACT: abstract.join('\n') }),
  OW: ({ owners = [] }) => ({ OWNERS: owners.join(' ') }),
  KEY: ({ keywords = [] }) => ({ KEYWORDS: keywords.join(' ') }),
  DESC: ({ description }) => ({ DESCRIPTION: description }),
  SYNONYM: attributes(['synonyms']),
  STANDARD: attributes(['standard-file', 'standard-field', 'non-standard']),
  VERIFICATION: ({ children }) => ({ VERIFICATIONS: children.VE?.join(' ') ?? '' }),
  'ADABAS-SEC': attributes(['access-level', 'update-level']),
  'FIELD-DEF': attributes(
    'type level format length decimals occurrences descriptor unique short-name suppression sources expression'.split(
      ' ',
    ),
  ),
  NATURAL: attributes(shownBy('NAT-OPTIONS')),
  '3GL-SPECIF': attributes(shownBy('3GL-SPEC')),
  VSAM: attributes(['vsam']),
};

export const DIFFERENCE_POSITIONS = [
  'FIRST-FILE',
  'SECOND-FILE',
  'LIST',
  'FILE-ATTR',
  'ORDER',
  'EXISTENCE',
  ...Object.keys(ASPECTS),
];

export function differingValues(one: Record<string, string>, other: Record<string, string>): string[] {
  const shown = (value = '') => (value ? value.replaceAll('\n', ' / ').slice(0, 60) : '(none)');
  return Object.keys({ ...one, ...other }).flatMap((name) =>
    (one[name] ?? '') === (other[name] ?? '') ? [] : `${name}: ${shown(one[name])} <> ${shown(other[name])}`,
  );
}

export const difference: RetrievalFunction = (call) => {
  const { dictionary, parameters } = call;
  const files = ['FIRST-FILE', 'SECOND-FILE'].map((keyword) =>
    dictionary.get({ type: 'FI', id: neededId(call, keyword) }),
  ) as [DictionaryObject, DictionaryObject];
  for (const keyword of ['LIST', 'FILE-ATTR']) needed(call, keyword);
  const [listsAll, comparesFiles] = [choice(call, 'LIST', ['A', 'D']) === 'A', isYes(call, 'FILE-ATTR')];
  const [first, second] = files[1].attributes.master === files[0].id ? [files[1], files[0]] : files;
  const [own, others] = [dictionary.children(first, 'EL'), dictionary.children(second, 'EL')];
  const partnerOf = (field: DictionaryObject) =>
    others.find((other) =>
      first.attributes.master === second.id ? arePaired(field, other) : field.id === other.id,
    );
  const partners = own.map(partnerOf);
  const [inFirstOrder, inSecondOrder] = [
    partners.filter(Boolean),
    others.filter((other) => partners.includes(other)),
  ];
  const aspects = Object.entries(ASPECTS).flatMap(([keyword, aspect]) =>
    keyword in parameters ? aspect : [],
  );

  const row = (field: DictionaryObject, lines: string[]): ReportRow[] =>
    lines.length > 0 || listsAll
      ? [rowOf(field, { lines, remark: lines.length > 0 ? 'differs' : undefined })]
      : [];
  const onlyIn = (field: DictionaryObject) =>
    row(field, 'EXISTENCE' in parameters ? [`Only in ${field.file}`] : []);
  const ofFile = attributes(Object.keys(FILE).filter((name) => name !== 'fields-modified'));
  return [
    ...(comparesFiles ? row(first, differingValues(ofFile(first), ofFile(second))) : []),
    ...own.flatMap((field, index) => {
      const partner = partners[index];
      if (!partner) return onlyIn(field);
      const isMoved =
        'ORDER' in parameters && inFirstOrder.indexOf(partner) !== inSecondOrder.indexOf(partner);
      const order = isMoved ? [`ORDER: ${index + 1} <> ${others.indexOf(partner) + 1}`] : [];
      return row(field, [
        ...order,
        ...aspects.flatMap((aspect) => differingValues(aspect(field), aspect(partner))),
      ]);
    }),
    ...others.filter((other) => !partners.includes(other)).flatMap(onlyIn),
  ];
};
