import { messageSubject } from '@stowage/contracts';
import { keyOf, objectSubject } from '@stowage/directory';
import type { JobRun } from '../jobs/job-run';
import type { Difference } from './compare';

const SUBJECTS_PER_REQUEST = 1000;

interface Share {
  lost: number;
  of: number;
}

/** Why a sync would lose too much of a library, if it would. */
export async function heavyLossIn(
  run: JobRun,
  { library, gone, stored }: Difference,
  firstSyncAt: string | undefined,
): Promise<string | undefined> {
  const lost = gone.filter(({ to }) => !to).map(({ entry }) => entry);
  const objects = lost.flatMap((entry) => (entry.kind === 'object' ? objectSubject(keyOf(entry)) : []));
  const messages = lost.flatMap((entry) => (entry.kind === 'message' ? messageSubject(entry) : []));
  const atMost = [
    { lost: objects.length, of: stored.objects },
    { lost: messages.length, of: stored.messages },
  ] as const;
  if (!heavyPartOf(...atMost)) return undefined;

  // What was added in Stowage stays without --force. Counting it would advise the very flag that deletes it.
  const shareOf = async (service: 'objects' | 'messages', subjects: string[]): Promise<Share> => {
    const share = { lost: 0, of: stored[service] - subjects.length };
    while (subjects.length > 0) {
      const body = { subjects: subjects.splice(0, SUBJECTS_PER_REQUEST), firstSyncAt };
      const { length } = (await run.transport.client(service).call('findSyncedSubjects', { body })).subjects;
      share.lost += length;
      share.of += length;
    }
    return share;
  };
  const part = heavyPartOf(await shareOf('objects', objects), await shareOf('messages', messages));
  return part && `${part} of ${library.name}`;
}

/** Many messages must not hide the loss of most objects. */
function heavyPartOf(objects: Share, messages: Share): string | undefined {
  if (objects.lost > objects.of / 2) return `${objects.lost} of the ${objects.of} objects`;
  const [lost, of] = [objects.lost + messages.lost, objects.of + messages.of];
  return lost > of / 2 ? `${lost} of the ${of} objects and messages` : undefined;
}
