import { messageText, type Message } from '@stowage/contracts';
import type { Translation } from '@stowage/formats';
import { accepted, rejected, TEXTS, type Text, type Verdict } from '../range/verdict';
import type { MessageKey } from '../state/messages';

/** Takes the cells that differ from what is stored. */
export function decideTranslation(
  key: MessageKey,
  given: Translation,
  existing: Message | undefined,
  replace: boolean,
): Verdict {
  if (given.problem) return rejected(key, ['short'], { status: 'Text Error', detail: given.problem });
  const filledIn = TEXTS.filter((text) => given[text]);
  const texts = filledIn.filter((text) => plain(given[text]) !== plain(existing?.[text]));
  const refuse = (status: string, detail: string) =>
    rejected(key, texts, { status, detail: `line ${given.line}: ${detail}` });
  if (texts.length === 0) return accepted(key, filledIn, 'Unchanged', []);
  if (!given.short && !existing) return refuse('No Short Err', 'a long text needs its short text');

  const pick = (text: Text) => (texts.includes(text) ? given[text] : existing?.[text]);
  const after = { ...key, short: pick('short')!, long: pick('long') };
  const [fault] = messageText.safeParse(after).error?.issues ?? [];
  if (fault) return refuse('Text Error', `${fault.path.join('.')}: ${fault.message}`);
  if (texts.some((text) => hasLostCharacters(plain(given[text]), plain(existing?.[text])))) {
    return refuse('Text Error', 'characters have become question marks: save the file as UTF-8');
  }
  const replaces = texts.some((text) => existing?.[text]);
  if (replaces && !replace) return refuse('Not Replaced', 'the stored text differs');
  return accepted(key, texts, replaces ? 'Replaced' : 'Added', [{ before: existing, after }]);
}

/** Without what a trip through a spreadsheet changes. */
const plain = (text = '') => text.replace(/\r\n?/g, '\n').trim();

function hasLostCharacters(given: string, stored: string): boolean {
  const pairs =
    given.length === stored.length
      ? given.split('').map((character, index) => [character, stored[index]!] as const)
      : [];
  return (
    pairs.some(([character, was]) => character === '?' && was > '\x7f') &&
    pairs.every(([character, was]) => character === was || was > '\x7f')
  );
}
