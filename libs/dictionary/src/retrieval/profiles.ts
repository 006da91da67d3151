import type { Parameters } from '@stowage/contracts';
import { choice, type Call } from '../call';
import { listOf, unpacked } from '../store/values';

export const DEFAULT_PROFILE = 'SYSTEM';

/** A user's name can be longer than an ID, and hold what an ID cannot. */
export function personalId(user: string): string {
  const name = user.toUpperCase();
  if (/^[^\s*,=]{1,32}$/.test(name)) return name;
  const digest = [...name].reduce(
    (sum, character) => BigInt.asUintN(60, sum * 1_000_003n + BigInt(character.codePointAt(0)!)),
    7n,
  );
  return `${name.replace(/[\s*,=]/g, '_').slice(0, 19)}~${digest.toString(36).toUpperCase()}`;
}

/** The restrictions or output options of the source that RES or OUT picks. */
export function chosenOptions(call: Call, kind: 'restrictions' | 'output'): Parameters {
  const { dictionary, session, user } = call;
  const source =
    choice(call, kind === 'output' ? 'OUT' : 'RES', ['U', 'A', 'D', 'T', 'E']) ?? (session[kind] ? 'T' : 'A');
  if (source === 'E' || source === 'T') return (source === 'T' && session[kind]) || {};
  const own = personalId(user);
  const candidates = { U: [own], D: [DEFAULT_PROFILE], A: [session.profile ?? own, DEFAULT_PROFILE] }[source];
  const [profile] = candidates.flatMap((id) => dictionary.find({ type: 'PRF', id }) ?? []);
  return unpacked(listOf(profile, kind));
}
