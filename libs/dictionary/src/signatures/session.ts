import type { Metamodel } from '@stowage/contracts';
import { DEFAULT_NOUNS, defaultKeywords } from '../administration/defaults';
import { EXTERNAL_TYPES } from '../metamodel/externals';
import { documentationTypes } from '../metamodel/types';
import { OUTPUT_KEYWORDS } from '../retrieval/output-options';
import { RESTRICTION_KEYWORDS } from '../retrieval/restrictions';
import { inArea, type Signature } from './signature';

const ofSession = inArea('session');
const stores = inArea('maintenance', { subject: undefined });

export function sessionSignatures(model: Metamodel): Signature[] {
  const types = documentationTypes(model);
  const generated = Object.values(EXTERNAL_TYPES)
    .filter(({ needs }) => !needs)
    .map(({ code }) => code);
  const enters = (verb: string, within: string[]) =>
    [verb, ...within.map((type) => `${verb} ${type}`)].map((command) =>
      ofSession(command, { does: 'ENTER' }),
    );
  return [
    ...enters('MAINTAIN', types),
    ...enters('RETRIEVE', [...types, 'OW']),
    ...enters('ACTIVE', ['ME', 'EL', 'FI', 'PR', 'SY', 'VE']),
    ...['MAIN', 'MENU', 'LAST', 'RESETHOT', 'COORDINATOR', 'BACK', 'END', 'FIN', 'LOGOFF', '??'].map((verb) =>
      ofSession(verb),
    ),
    ofSession('NEXT', { positions: 'WHICH' }),
    ofSession('?', { positions: 'TOPIC NUMBER' }),
    ofSession('LOGON', { positions: 'LIBRARY USER PASSWORD' }),
    ofSession('SET VM', { positions: 'ID' }),
    stores('PLAN', { keywords: 'ADD DONE CLEAR' }),
    stores('PROFILE', { positions: 'ID' }),
    stores('SET RESTRICTION', { does: 'SET', keywords: [...RESTRICTION_KEYWORDS, 'SAVE'] }),
    stores('SET OUTPUT', { does: 'SET', keywords: [...OUTPUT_KEYWORDS, 'SAVE'] }),
    ...[...types, ...generated, ...DEFAULT_NOUNS].map((noun) =>
      stores(`DEFAULT ${noun}`, { does: 'DEFAULT', keywords: defaultKeywords(noun, types.includes(noun)) }),
    ),
    stores('DEFAULT', { does: 'DEFAULT' }),
    stores('SPECIAL CONSISTENCY', { positions: 'FUNCTION UPDATE OBJ-ID TYPE' }),
    stores('SPECIAL IMPLEMENTATION', {
      positions: 'OLD-DBNR OLD-FNR OLD-LIB NEW-LIB ACTIVE DOC DEL-XREF FILL LIST ADD-TO-WP',
    }),
    stores('SPECIAL RECOVER', { positions: 'FILE-ID' }),
    stores('SPECIAL REFRESH'),
    stores('SPECIAL SET', { positions: 'TO-DATE' }),
    stores('SPECIAL XREF', { positions: 'FUNCTION PR LIB FNR DBNR' }),
    stores('SPECIAL STANDARD'),
    stores('SPECIAL DELETE', { positions: 'TO-DATE ID' }),
    ofSession('SPECIAL HELP', { does: '??' }),
  ];
}
