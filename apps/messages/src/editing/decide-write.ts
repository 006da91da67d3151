import type { InputOf, Message } from '@stowage/contracts';
import { accepted, rejected, type Verdict } from '../range/verdict';
import type { MessageKey } from '../state/messages';

type Request = InputOf<'writeMessages'>['body'];

/** SYSERR's AD, MO and TR. `isKnown` says that the number exists in some language. */
export function decideWrite(
  key: MessageKey,
  existing: Message | undefined,
  { mode, short, long }: Request,
  isKnown: boolean,
): Verdict {
  const text = short === undefined ? 'long' : 'short';
  const refuse = (status: string, detail: string) => rejected(key, [text], { status, detail });
  if (mode === 'translate' && !isKnown) return refuse('Not Found', 'there is no message to translate');
  if (text === 'long' && !existing) return refuse('No Short Err', 'a long text needs its short text');
  if (mode === 'modify' && !existing?.[text]) return refuse('Not Found', 'there is no text to change');
  if (mode !== 'modify' && existing?.[text]) return refuse('Not Replaced', 'the number is in use');
  const after = { ...key, short: short ?? existing!.short, long: (long ?? existing?.long) || undefined };
  return accepted(key, [text], { add: 'Added', modify: 'Modified', translate: 'Translated' }[mode], [
    { before: existing, after },
  ]);
}
