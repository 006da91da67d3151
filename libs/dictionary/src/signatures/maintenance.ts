import type { AttributeModel, TypeModel } from '@stowage/contracts';
import { FIELD_LIST_KEYWORDS } from '../fields/field-list';
import { attributeKeywords, CONTENT_KEYWORDS } from '../maintenance/content';
import { LIST_KEYWORDS } from '../maintenance/lists';
import { EDITED_TEXTS, TEXT_KEYWORDS } from '../maintenance/texts';
import { REDOCUMENT_POSITIONS } from '../documenting/redocument';
import { inArea, OUTLET_KEYWORDS, type Signature } from './signature';

const changes = inArea('maintenance', { positions: 'ID', reusesId: true });
const once = inArea('maintenance');
const isEntered = ({ isInternal }: AttributeModel) => !isInternal;
const SYNC_KEYWORDS = ['SYNC', 'CREATE'];

/** The standard functions, which follow for any type from its model. */
export function standardMaintenance(model: TypeModel): Signature[] {
  const { code, children, parent, role } = model;
  const key = code === 'EL' ? ['ID', 'FILE'] : ['ID'];
  const content = [...attributeKeywords(model, isEntered), ...CONTENT_KEYWORDS];
  const standard = (verb: string, positions: string[], keywords: string[], part = '') =>
    changes(`${verb} ${code} ${part}`.trim(), { does: verb, positions: [...key, ...positions], keywords });
  const text = (part: string, keywords: string[] = []) => ({
    ...standard('EDIT', [], [...TEXT_KEYWORDS, ...OUTLET_KEYWORDS, ...keywords], part),
    does: part === 'RULE' ? 'EDIT RULE' : 'EDIT TEXT',
  });
  const listKeywords = (child: string) => [
    ...LIST_KEYWORDS,
    'EXPECTED',
    ...(child === 'EL' ? FIELD_LIST_KEYWORDS : ['WITH', 'FOR']),
    ...(code === 'PR' && (child === 'PR' || child === 'FI') ? SYNC_KEYWORDS : []),
  ];
  const creating = [
    {
      ...standard('ADD', code === 'EL' ? ['POSITION'] : [], [...content, ...(parent ? ['PARENT'] : [])]),
      reusesId: false,
    },
    standard('COPY', code === 'EL' ? ['COPY-ID', 'COPY-FILE'] : ['COPY-ID'], content),
  ];
  return [
    ...(code === 'RT' ? [] : creating),
    standard('MODIFY', [], [...content, 'EXPECTED']),
    standard('PURGE', ['CONFIRM'], []),
    ...(role === 'documentation'
      ? [
          standard(
            'RENAME',
            ['NEW-ID'],
            [...attributeKeywords(model, ({ byRename }) => byRename), ...(code === 'DA' ? ['VM'] : [])],
          ),
          ...(code === 'KY' ? [] : [{ ...standard('EDIT', [], LIST_KEYWORDS, 'OWNER'), does: 'EDIT OWNER' }]),
          text('DESCRIPTION'),
          ...Object.keys(EDITED_TEXTS[code] ?? {}).map((part) => text(part, part === 'RULE' ? ['SAVE'] : [])),
          ...Object.keys(children).map((child) => standard('LINK', [], listKeywords(child), child)),
        ]
      : []),
    ...(code === 'EL' ? [standard('BROWSE', [], content), standard('MOVE', ['POSITION'], [])] : []),
  ];
}

const ofField = { positions: 'ID FILE' };
const onExtract = { positions: 'ID - DROP-OBJECTS LIST-OBJECTS' };

export const SPECIFIC_MAINTENANCE: Signature[] = [
  changes('EDIT FI EL', { does: 'LINK', keywords: [...LIST_KEYWORDS, ...FIELD_LIST_KEYWORDS] }),
  changes('EDIT PR ENTRY', { keywords: [...LIST_KEYWORDS, 'SYNC'] }),
  changes('EDIT ET OBJECTS', { ...onExtract, keywords: 'ADD REMOVE' }),
  changes('BUILD ET', { ...onExtract, keywords: 'COMMAND' }),
  changes('OPERATE ET', { ...onExtract, keywords: 'OPERATION EXTRACTS' }),
  changes('EXPORT ET', { keywords: ['INTERNAL-IDS', ...OUTLET_KEYWORDS] }),
  changes('EDIT KY OBJECTS', { keywords: 'ADD REMOVE' }),
  once('RENAME OW', { positions: 'ID NEW-ID' }),
  once('PURGE OW', { positions: 'ID' }),
  changes('REDEFINE EL', { does: 'MODIFY', ...ofField, keywords: 'REDEFINITION' }),
  changes('MODIFY ADA-ATTR', { does: 'MODIFY', subject: 'FI', positions: 'ID ADABAS' }),
  changes('MODIFY VISTA-FI', { does: 'MODIFY', subject: 'FI', positions: 'ID VISTA' }),
  changes('MODIFY VISTA-DA', { does: 'MODIFY', subject: 'DA', positions: 'ID VISTA' }),
  changes('PUSH FI', { positions: 'ID STANDARD' }),
  changes('FORCE FI'),
  once('SHIFT EL', { positions: 'FILE ID TO-FILE' }),
  once('REASSIGN EL', { positions: 'FILE ID TO-FILE TO-ID' }),
  changes('GENERATE RU', { subject: 'VE', positions: 'ID TARGET' }),
  changes('CHECK RU', { subject: 'VE' }),
  changes('RUN RU', { subject: 'VE', positions: 'ID VALUE LENGTH' }),
  once('REDOCUMENT PR', { positions: REDOCUMENT_POSITIONS }),
  once('DOCUMENT LB', { positions: 'LIBRARY' }),
  once('IMPORT', { positions: 'FROM-PATH', keywords: 'TEXT' }),
  ...['CHECK', 'CLEAR', 'CONTINUE'].map((verb) => once(verb)),
];
