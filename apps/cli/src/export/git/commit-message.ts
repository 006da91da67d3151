import { eventCursor, parseEventCursor, provenanceOf, type StowageEvent } from '@stowage/contracts';
import { createHash } from 'node:crypto';
import type { NewCommit, Tree } from './fast-import';
import type { Log } from './library-log';

/** How far an export has come. Each commit says so itself, so that a clone can be appended to. */
export interface Bookmark {
  library: string;
  /** The library's last event in each log. */
  events: Record<Log, { position: number; id?: string }>;
  /** Tells a commit that was amended or rebased. */
  files: string;
}

export function digestOf(tree: Tree): string {
  const lines = [...tree].map(([path, id]) => `${id} ${path}`).sort();
  return createHash('sha256').update(lines.join('\n')).digest('hex').slice(0, 16);
}

/** The commit for the command that `event` belongs to. */
export function commitOf(event: StowageEvent, { library, events, files }: Bookmark): NewCommit {
  const { commit } = provenanceOf(event) ?? {};
  const committer = { who: event.actor, time: event.time };
  const subject = (commit?.subject || (event.commandtext ?? event.cause)).replace(/\p{Cc}+/gu, ' ').trim();
  const trailers = [
    `Stowage-Command: ${event.commandid}`,
    ...(commit ? [`Stowage-Synced-Commit: ${commit.hash}`] : []),
    `Stowage-State: ${library} ${eventCursor(events.objects)} ${eventCursor(events.messages)} ${files}`,
  ];
  return {
    author: commit ? { who: commit.author, time: commit.time } : committer,
    committer,
    message: `${subject}\n\n${trailers.join('\n')}\n`,
  };
}

export function bookmarkIn(message: string): Bookmark | undefined {
  const found = [...message.matchAll(/^Stowage-State: (\S+) (\S+) (\S+) (\S+)$/gm)].at(-1);
  if (!found) return undefined;
  const [objects, messages] = [parseEventCursor(found[2]!), parseEventCursor(found[3]!)];
  return objects && messages && { library: found[1]!, events: { objects, messages }, files: found[4]! };
}
