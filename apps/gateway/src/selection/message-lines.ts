import { messageLines, messageName, messageTable } from '@stowage/contracts';
import type { Context } from '../direct/context';
import { inFirstLibrary, listsLibraries } from '../sysmain/list-rules';
import { findMessages } from '../sysmain/messages';
import type { PlacedCommand } from '../sysmain/placed-command';
import { listed, type Line, type List } from './line';

export async function messageList(command: PlacedCommand, context: Context): Promise<List> {
  const messages = inFirstLibrary(await findMessages(command, context), command, context);
  if (listsLibraries(command)) {
    const lines = [...new Set(messages.map(({ library }) => library))].map((name): Line => {
      const own = messages.filter(({ library }) => library === name);
      return {
        row: { name, type: 'library', forms: own.some(({ long }) => long) ? 'S/E' : 'S' },
        show: { L: () => listed(messageTable(own)) },
      };
    });
    return { lines, readOnly: { L: 'its messages' }, maintenance: {} };
  }
  const lines = messages.map((message): Line => ({
    row: {
      name: messageName(message),
      type: 'message',
      forms: message.long ? 'S/E' : 'S',
      library: message.library,
    },
    show: { L: () => listed(messageLines(message)) },
    narrow: (action) =>
      action === 'E' && !message.long
        ? undefined
        : { options: { ...command.options, texts: action as 'A' | 'S' | 'E' } },
  }));
  return {
    lines,
    readOnly: { L: 'show the texts' },
    maintenance: { A: 'both texts', S: 'the short text', E: 'the long text' },
  };
}
