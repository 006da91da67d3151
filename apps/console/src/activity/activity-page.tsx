import {
  authorName,
  isLibraryEvent,
  isMessageEvent,
  isObjectEvent,
  messageName,
  provenanceOf,
  shortHash,
  type StowageEvent,
} from '@stowage/contracts';
import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import { Link } from 'react-router';
import { libraryAddress, useAddressQuery, withQuery } from '../api/addresses';
import { api } from '../api/client';
import { useAccess } from '../api/queries';
import { Dialog } from '../parts/dialog';
import { LibraryField, Question } from '../parts/forms';
import { Badge, Heading } from '../parts/headings';
import { LibraryLink, localTime, ObjectLink } from '../parts/objects';
import { Outcomes } from '../parts/outcomes';
import { Failure, Loaded, Warnings } from '../parts/states';
import { Table } from '../parts/table';
import { Undo } from '../parts/undo';

const [KEPT, EARLIER_EVENTS, REDRAW_MS] = [5000, 200, 250];
const LOGS = { objects: 'object.*,library.*,promotion.*', messages: 'message.*' } as const;

/** The latest changes, the newest first. A hidden tab gives up its connections, of which a browser has few. */
function useFeed(library?: string) {
  const [events, setEvents] = useState<StowageEvent[]>([]);
  const [state, setState] = useState<'connecting' | 'live' | Error>('connecting');
  useEffect(() => {
    const cursors: Partial<Record<string, string | number>> = {};
    let [connection, arrived] = [new AbortController(), [] as StowageEvent[]];
    async function follow(log: keyof typeof LOGS, { signal }: AbortController) {
      cursors[log] ??= Math.max(
        0,
        (await api().call('listEvents', { query: { log, from: 'now', limit: 1 } })).position - EARLIER_EVENTS,
      );
      const options = {
        log,
        library,
        type: LOGS[log],
        after: cursors[log],
        signal,
        onOpen: () => setState('live'),
        onWait: () => setState('connecting'),
      };
      for await (const { event, cursor } of api().subscribe(options)) {
        if (signal.aborted) return;
        cursors[log] = cursor;
        arrived.push(event);
      }
    }
    function connect() {
      connection.abort();
      connection = new AbortController();
      if (!document.hidden)
        for (const log of ['objects', 'messages'] as const) follow(log, connection).catch(setState);
    }
    const timer = setInterval(() => {
      const fresh = arrived.reverse();
      arrived = [];
      if (fresh.length > 0)
        setEvents((known) =>
          [...fresh, ...known].sort((one, other) => other.time.localeCompare(one.time)).slice(0, KEPT),
        );
    }, REDRAW_MS);
    connect();
    document.addEventListener('visibilitychange', connect);
    return () => {
      connection.abort();
      clearInterval(timer);
      document.removeEventListener('visibilitychange', connect);
    };
  }, [library]);
  return { events, state };
}

export function ActivityPage() {
  const [{ library }] = useAddressQuery();
  const [attempt, setAttempt] = useState(0);
  return (
    <>
      <Heading title="Activity" />
      <Question submit="Filter">
        {(query) => (
          <LibraryField label="Libraries" name="library" placeholder="all" defaultValue={query.library} />
        )}
      </Question>
      <Feed key={`${library} ${attempt}`} library={library} retry={() => setAttempt(attempt + 1)} />
    </>
  );
}

function Feed({ library, retry }: { library?: string; retry: () => void }) {
  const { events, state } = useFeed(library);
  const [undoing, setUndoing] = useState<StowageEvent>();
  const access = useAccess();
  return (
    <>
      {state instanceof Error ? (
        <Failure error={state} retry={retry} />
      ) : (
        <p role="status">
          <Badge tone={state === 'live' ? 'good' : 'warn'}>{state}</Badge>
        </p>
      )}
      <Table
        label="Changes"
        rows={events}
        empty="Changes appear here as they happen."
        columns={[
          { title: 'Time', width: 11, cell: (event) => localTime(event.time) },
          { title: 'User', width: 8, value: (event) => event.actor },
          { title: 'Change', width: 11, value: (event) => event.type.split('.').slice(1, 3).join(' ') },
          { title: 'What', width: 20, cell: (event) => <Subject event={event} /> },
          { title: 'Command', value: commandOf, className: 'name muted' },
          {
            title: 'Actions',
            width: 7,
            cell: (event) =>
              (isObjectEvent(event) || isMessageEvent(event)) &&
              access.allows('undo', event.data.library) && (
                <button onClick={() => setUndoing(event)}>Undo…</button>
              ),
          },
        ]}
      />
      {undoing && <UndoDialog event={undoing} onClose={() => setUndoing(undefined)} />}
    </>
  );
}

function commandOf(event: StowageEvent): string {
  const { commit } = provenanceOf(event) ?? {};
  return commit
    ? `${shortHash(commit.hash)} ${authorName(commit.author)}: ${commit.subject}`
    : (event.commandtext ?? event.cause);
}

function Subject({ event }: { event: StowageEvent }) {
  if (isObjectEvent(event)) {
    const { library, name, saved, cataloged } = event.data;
    return (
      <>
        <LibraryLink library={library} /> /{' '}
        {(saved ?? cataloged) ? <ObjectLink {...event.data} /> : <span className="name">{name}</span>}
      </>
    );
  }
  if (isMessageEvent(event))
    return (
      <Link
        className="name"
        to={withQuery(libraryAddress(event.data.library, 'messages'), { text: event.data.number })}
      >
        {event.data.library} / {messageName(event.data)}
      </Link>
    );
  return isLibraryEvent(event) ? <LibraryLink library={event.data.library} /> : event.subject;
}

function UndoDialog({
  event: { commandid: commandId },
  onClose,
}: {
  event: StowageEvent;
  onClose: () => void;
}) {
  const preview = useQuery({
    queryKey: ['undo preview', commandId],
    queryFn: () => api({ dryRun: true }).call('undo', { body: { commandId } }),
    gcTime: 0,
    staleTime: 'static',
  });
  return (
    <Dialog title="Undo the whole command" wide onClose={onClose}>
      <Loaded query={preview}>
        {({ undone, changes, warnings }) => (
          <>
            <p>
              <code>{undone.command}</code> by {undone.actor}, {localTime(undone.time)}
            </p>
            <Warnings warnings={warnings} />
            <Outcomes
              isPreview
              rows={changes.map(({ library, name, type, effect }) => ({
                name: `${library} / ${name}`,
                type,
                status: effect,
              }))}
            />
            <Undo commandIds={[commandId]} />
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
