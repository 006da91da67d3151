import { Cursor } from '../syntax/cursor';
import { refuse } from '../syntax/parsed';
import { isWord } from '../syntax/word';
import type { FileAssignmentCommand } from './command';
import { WHERE_ITEMS } from './keywords';
import { WHERE_READERS } from './where-items';

const ITEMS = ['DBID', 'FNR', 'PASSWORD', 'PSW', 'CIPHER'];

/** What SYSMAIN asks for in a window follows the command here. Items before FM or TO hold for both sides. */
export function readFileAssignment(
  cursor: Cursor,
  kind: FileAssignmentCommand['kind'],
): FileAssignmentCommand {
  const command: FileAssignmentCommand = { command: 'set-file', kind };
  let sides: ('source' | 'target')[] = ['source', 'target'];
  while (cursor.peek()) {
    const word = cursor.take('an item');
    const item = WHERE_ITEMS.match(word);
    if (isWord(word, 'FM', 'FROM', 'TO')) sides = [word.upper === 'TO' ? 'target' : 'source'];
    else if (item && ITEMS.includes(item)) {
      const value = WHERE_READERS[item](cursor);
      for (const side of sides) command[side] = { ...command[side], ...value };
    } else if (!isWord(word, 'WHERE')) refuse(word, 'expected FM, TO, DBID, FNR, PASSWORD or CIPHER');
  }
  return command;
}
