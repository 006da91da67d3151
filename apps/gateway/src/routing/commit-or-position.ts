import { Problem, unlessNotFound } from '@stowage/contracts';

const HASH = /^[0-9a-f]{4,64}$/i;
const NUMBER = /^\d{1,15}$/;
/** As git abbreviates. Shorter hashes that are all digits would often collide with positions. */
const SHORT_HASH_DIGITS = 7;

export interface Past {
  findCommit(hash: string): Promise<{ commit: { hash: string }; asOf: string }>;
  lastPosition(): Promise<number>;
}

/** When the commit with this hash was synced. Undefined if the text is a position, or no hash at all. */
export async function commitTimeOf(text: string, past: Past): Promise<string | undefined> {
  if (!HASH.test(text)) return undefined;
  if (!NUMBER.test(text)) return (await past.findCommit(text)).asOf;

  const last = await past.lastPosition();
  const isInLog = Number(text) <= last;
  const looksLikePosition = isInLog && !text.startsWith('0');
  if (looksLikePosition && text.length < SHORT_HASH_DIGITS) return undefined;
  const found = await past.findCommit(text).catch(unlessNotFound);
  if (found && looksLikePosition)
    throw new Problem(
      'invalid-request',
      `${text} is both a position and a commit. Write @${text} for the position, or ${found.commit.hash.slice(0, 16)} for the commit`,
    );
  if (found ?? isInLog) return found?.asOf;
  throw new Problem(
    'invalid-request',
    `The log ends at position ${last}, before ${text}, and no commit ${text} has been synced. A date is written like 2026-03-01`,
  );
}
