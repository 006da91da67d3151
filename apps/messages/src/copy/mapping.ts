import { MAX_MESSAGE_NUMBER, Problem, type InputOf } from '@stowage/contracts';
import { sql, type Db } from '@stowage/event-store';
import { holdsSystemMessages } from '../range/system-rules';
import type {} from '../range/verdict';
import type { MessageKey } from '../state/messages';

export type CopyBody = InputOf<'copyMessages'>['body'] & { newFrom?: number };

const invalid = (detail: string) => new Problem('invalid-request', detail);

/** Where each message of a request goes. A request that cannot hold as a whole is refused here, before any change. */
export function mappingOf(library: string, body: CopyBody): (key: MessageKey) => MessageKey {
  const { from, to, newFrom = from, languages, targetLanguages, target = library } = body;
  if (targetLanguages && targetLanguages.length !== languages?.length)
    throw invalid('Expected as many languages for the source as for the target');
  const newTo = newFrom + to - from;
  if (newTo > MAX_MESSAGE_NUMBER)
    throw invalid(`The new numbers would run to ${newTo}; the last is ${MAX_MESSAGE_NUMBER}`);
  if (holdsSystemMessages(library) !== holdsSystemMessages(target))
    throw invalid('System messages and user messages cannot be exchanged');
  const sharesLanguage =
    !targetLanguages || targetLanguages.some((language) => languages!.includes(language));
  if (target === library && sharesLanguage && newFrom <= to && newTo >= from) {
    throw invalid(`Source and target overlap in ${library}: ${from} to ${to}, and ${newFrom} to ${newTo}`);
  }
  return ({ number, language }) => ({
    library: target,
    number: number - from + newFrom,
    language: targetLanguages?.[languages!.indexOf(language)] ?? language,
  });
}

export async function selectKeys(
  db: Db,
  library: string,
  { from, to, languages, only }: InputOf<'deleteMessages'>['body'],
): Promise<MessageKey[]> {
  if (from > to) throw invalid(`body.to: expected ${from} or more`);
  return sql`
    SELECT library, number, language FROM message
    WHERE library = ${library} AND number BETWEEN ${from} AND ${to}
      AND ${languages ? sql`language = ANY(${languages})` : sql`true`}
      AND ${only ? sql`number || '/' || language = ANY(${only})` : sql`true`}
    ORDER BY number, language`.rows(db);
}
