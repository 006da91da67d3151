import { Cursor } from '../syntax/cursor';
import { parsed, refuse, type Parsed } from '../syntax/parsed';
import { readLogon } from '../syntax/values';
import { isWord, wordAt, type Word } from '../syntax/word';
import { TRANSFER_UTILITIES, type TransferUtility } from '../transfer/command';
import {
  ASSIGN_CHARACTER,
  BATCH_CHARACTER,
  isAssignCharacter,
  isBatchCharacter,
  type BatchCharacters,
} from './command-lines';

export type Utility = 'sysmain' | 'syserr' | 'xref' | 'predict' | TransferUtility;

/** What a line of a job means outside a utility. */
export type JobStep =
  | { step: 'end' }
  | { step: 'logon'; library: string }
  | { step: 'globals'; characters: Partial<BatchCharacters> }
  /** Without an alias it is UNMAP. */
  | { step: 'map'; alias?: string; user?: string }
  /** Without a command, the utility reads the next lines. */
  | { step: 'utility'; utility: Utility; command?: string };

const OPENERS: [RegExp, Utility][] = [
  [/^SYSMAIN(?![^\s,])/i, 'sysmain'],
  [/^SYSERR(?![^\s,])/i, 'syserr'],
  [/^PREDICT(?![^\s,])/i, 'predict'],
  ...TRANSFER_UTILITIES.map((name): [RegExp, Utility] => [new RegExp(`^${name}(?![^\\s,])`, 'i'), name]),
  [/^L(?:IST)?[\s,]+X(?:REF)?(?![^\s,])/i, 'xref'],
];
const SYSTEM_COMMANDS = ['XREF', 'SAVE', 'STOW', 'CAT', 'CATALOG', 'UNCAT', 'UNCATALOG'];
const EXPECTED =
  'a utility such as SYSMAIN or SYSOBJH, LOGON, GLOBALS, MAP, UNMAP, XREF, CATALL, SAVE, CATALOG, STOW, UNCAT or FIN';

export function parseJobStep(text: string): Parsed<JobStep> {
  return parsed<JobStep>(text, () => {
    for (const [opener, utility] of OPENERS) {
      if (opener.test(text))
        return {
          step: 'utility',
          utility,
          command: text.replace(opener, '').replace(/^[\s,]+/, '') || undefined,
        };
    }
    if (/^GLOBALS\b/i.test(text)) return { step: 'globals', characters: readGlobals(text) };
    const cursor = new Cursor([...text.matchAll(/[^\s,]+/g)].map((match) => wordAt(match[0], match.index)));
    const first = cursor.take(EXPECTED);
    if (isWord(first, ...SYSTEM_COMMANDS)) return { step: 'utility', utility: 'sysmain', command: text };
    if (isWord(first, 'LOGON', '//LOGON')) return { step: 'logon', library: readLogon(cursor).library };
    if (isWord(first, 'MAP', 'UNMAP')) return readMapping(cursor, first);
    if (!isWord(first, 'FIN', '//FIN', 'CATALL')) refuse(first, `expected ${EXPECTED}`);
    const range = isWord(first, 'CATALL') && cursor.peek() ? cursor.take('a range').text : '*';
    cursor.expectEnd();
    return isWord(first, 'CATALL')
      ? { step: 'utility', utility: 'sysmain', command: `CATALOG ${range}` }
      : { step: 'end' };
  });
}

const SETTINGS: Record<string, keyof BatchCharacters> = { ID: 'delimiter', CF: 'continuation', IA: 'assign' };

function readGlobals(text: string): Partial<BatchCharacters> {
  const characters: Partial<BatchCharacters> = {};
  for (const match of [...text.matchAll(/\w+=(?:'.'|\S)(?![^\s,])|[^\s,]+/g)].slice(1)) {
    const [, name, character = ''] = /^(ID|CF|IA)='?(.)'?$/i.exec(match[0]) ?? [];
    const setting = name && SETTINGS[name.toUpperCase()];
    if (!setting || !(setting === 'assign' ? isAssignCharacter : isBatchCharacter)(character))
      refuse(
        wordAt(match[0], match.index),
        `expected ID= or CF=, and ${BATCH_CHARACTER}; or IA=, and ${ASSIGN_CHARACTER}`,
      );
    characters[setting] = character;
  }
  return characters;
}

/** Host, port and password are those of the original's server, and mean nothing here. */
function readMapping(cursor: Cursor, first: Word): JobStep {
  if (first.upper === 'UNMAP') {
    cursor.expectEnd();
    return { step: 'map' };
  }
  const word = cursor.take('ENVIRONMENT=alias');
  const alias = /^(?:ENV(?:IRONMENT)?=)?(\w{1,32})$/.exec(word.upper)?.[1];
  return {
    step: 'map',
    alias: alias ?? refuse(word, 'expected ENVIRONMENT=alias'),
    user: cursor.peek(2)?.upper,
  };
}
