import type { Message, MessageOutcome } from '@stowage/contracts';
import type { NewEvent } from '@stowage/event-store';
import type { Refusal } from '@stowage/platform';
import { messageEvent, type MessageKey } from '../state/messages';

export type Text = MessageOutcome['texts'][number];

export const TEXTS: Text[] = ['short', 'long'];

/** A message before and after. Undefined where it does not exist. */
export interface Write {
  before?: Message;
  after?: Message;
}

export interface Verdict {
  outcome: MessageOutcome;
  writes: Write[];
}

/** The messages that a batch has read, as its own writes have left them. */
export type Find = (key: MessageKey) => Message | undefined;

export function accepted(
  { number, language }: MessageKey,
  texts: Text[],
  status: string,
  writes: Write[],
  to?: MessageKey,
): Verdict {
  const renamed = {
    newNumber: to?.number === number ? undefined : to?.number,
    newLanguage: to?.language === language ? undefined : to?.language,
  };
  return { outcome: { number, language, texts, rejected: false, status, ...renamed }, writes };
}

export function rejected(
  { number, language }: MessageKey,
  texts: Text[],
  { status, detail }: Refusal,
): Verdict {
  return { outcome: { number, language, texts, rejected: true, status, detail }, writes: [] };
}

export function eventOf({ before, after }: Write): NewEvent {
  return after ? messageEvent(before ? 'replaced' : 'added', after) : messageEvent('deleted', before!);
}
