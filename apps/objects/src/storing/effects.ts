import type { InputOf, ObjectState } from '@stowage/contracts';
import { isUsable, keyOf, objectSubject } from '@stowage/directory';
import type { NewEvent } from '@stowage/event-store';
import { onBehalfOf, Transport, type Principal } from '@stowage/platform';
import { objectChangesOf } from './object-events';

/** What a change takes away from callers, and what it gives them. */
export type Effects = Pick<InputOf<'findOrphans'>['body'], 'removed' | 'added'>;

export function effectsOf(events: NewEvent[], before: Map<string, ObjectState>): Effects {
  const effects: Effects = { removed: [], added: [] };
  for (const after of objectChangesOf(events)) {
    const { library, name, type, from, cataloged } = after;
    const earlier = before.get(objectSubject(keyOf(after)));
    if (earlier && isUsable(earlier)) effects.removed.push({ library, name, type: earlier.type });
    if (!isUsable(after)) continue;
    const origin = from ?? (after.forms.includes('cataloged') ? undefined : { library, name });
    effects.added.push({ library, name, type, externalName: cataloged?.source?.externalName, from: origin });
  }
  return effects;
}

/** For a dry run: what XRef data says these changes would break. */
export async function warningsAbout(
  transport: Transport,
  caller: Principal,
  effects: Effects[],
): Promise<string[] | undefined> {
  if (effects.length === 0) return undefined;
  const body = {
    removed: effects.flatMap((each) => each.removed),
    added: effects.flatMap((each) => each.added),
  };
  return (await transport.client('projection', onBehalfOf(caller)).call('findOrphans', { body })).warnings;
}
