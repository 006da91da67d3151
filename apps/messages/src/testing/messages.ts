import type { Message } from '@stowage/contracts';

/** `APP/7/2` is message 7 of APP, in language 2. */
export function aKey(written: string): Pick<Message, 'library' | 'number' | 'language'> {
  const [library, number, language] = written.split('/');
  return { library: library!, number: Number(number), language: Number(language) };
}

/** `APP/7/2 short text|long text`. */
export function aMessage(written: string): Message {
  const match = /^(\S+) ([^|]*)(?:\|(.*))?$/s.exec(written);
  if (!match) throw new Error(`Expected a message such as "APP/7/1 short|long", not "${written}"`);
  return { ...aKey(match[1]!), short: match[2]!, long: match[3] };
}

export const written = ({ library, number, language, short, long }: Message) =>
  `${library}/${number}/${language} ${short}${long === undefined ? '' : `|${long}`}`;

/** Looks for a key among these messages. */
export function finderOf(held: string[]) {
  const messages = held.map(aMessage);
  return (key: ReturnType<typeof aKey>) =>
    messages.find(
      ({ library, number, language }) =>
        library === key.library && number === key.number && language === key.language,
    );
}
