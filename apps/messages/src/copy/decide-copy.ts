import type { InputOf, Message } from '@stowage/contracts';
import { accepted, rejected, TEXTS, type Text, type Verdict, type Write } from '../range/verdict';
import type { MessageKey } from '../state/messages';

export type TextSelector = InputOf<'deleteMessages'>['body']['texts'];

export interface CopyOptions {
  status: string;
  texts: TextSelector;
  keepOriginal: boolean;
  replace: boolean;
}

const EXT_EXISTS = { status: 'Ext Exists', detail: 'its long text would be left without the short one' };

const textsOf = (message: Message, selector: TextSelector) =>
  TEXTS.filter((text) => message[text] && [text, 'all'].includes(selector));

function without(message: Message, texts: Text[]): Write {
  return { before: message, after: texts.includes('short') ? undefined : { ...message, long: undefined } };
}

export function decideDelete(message: Message | undefined, selector: TextSelector): Verdict | undefined {
  const texts = message ? textsOf(message, selector) : [];
  if (!message || texts.length === 0) return undefined;
  if (selector === 'short' && message.long) return rejected(message, texts, EXT_EXISTS);
  return accepted(message, texts, 'Deleted', [without(message, texts)]);
}

/** COPY, MOVE and RENAME of one number and language. */
export function decideCopy(
  source: Message | undefined,
  to: MessageKey,
  existing: Message | undefined,
  options: CopyOptions,
): Verdict | undefined {
  const texts = source ? textsOf(source, options.texts) : [];
  if (!source || texts.length === 0) return undefined;
  if (!options.keepOriginal && options.texts === 'short' && source.long)
    return rejected(source, texts, EXT_EXISTS);
  if (!texts.includes('short') && !existing)
    return rejected(source, texts, { status: 'No Short Err', detail: 'the target has no short text' });
  const replaces = texts.some((text) => existing?.[text]);
  if (replaces && !options.replace) return rejected(source, texts, { status: 'Not Replaced' });

  const after = {
    ...to,
    short: texts.includes('short') ? source.short : existing!.short,
    long: texts.includes('long') ? source.long : existing?.long,
  };
  const writes = [{ before: existing, after }, ...(options.keepOriginal ? [] : [without(source, texts)])];
  return accepted(source, texts, replaces ? 'Replaced' : options.status, writes, to);
}
