import type { StoredObject } from '@stowage/contracts';
import { useEffect, useEffectEvent, useId, useState } from 'react';
import { useMatch, useNavigate } from 'react-router';
import { libraryAddress, objectAddress, withQuery } from '../api/addresses';
import { useAll, useCall } from '../api/queries';
import { Dialog } from '../parts/dialog';
import { typeName } from '../parts/objects';
import { CommandRun } from './command-run';
import { readCommand, type CommandOrder } from './read-command';

const SUGGESTED = 8;

interface Suggestion {
  label: string;
  remark: string;
  to?: string;
  order?: CommandOrder;
}

export function CommandBar() {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function onKey(event: KeyboardEvent) {
      const isTyping = (event.target as HTMLElement).closest(
        'input, textarea, select, [contenteditable=true], dialog',
      );
      if (!(event.key === 'k' && (event.ctrlKey || event.metaKey)) && (event.key !== '/' || isTyping)) return;
      event.preventDefault();
      setOpen(true);
    }
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <>
      <button className="command end" onClick={() => setOpen(true)} aria-keyshortcuts="Control+K Meta+K">
        Object or command <kbd>Ctrl K</kbd>
      </button>
      {isOpen && <Prompt onClose={() => setOpen(false)} />}
    </>
  );
}

function useSuggestions(text: string, current?: string): { suggestions: Suggestion[]; isSettled: boolean } {
  const [, inLibrary, name] = /^(?:([\w-]+)\/)?([^\s,]+)$/.exec(text.toUpperCase()) ?? [];
  const objects = useCall(
    'findObjects',
    { query: { library: inLibrary, name: `${name?.replace(/\*$/, '')}*`, limit: 200 } },
    { enabled: Boolean(name) },
  );
  const libraries = useAll('listLibraries', {}).data ?? [];
  const rank = (object: StoredObject) =>
    2 * Number(object.name !== name) + Number(object.library !== current);
  const suggestions = [
    ...libraries
      .filter((each) => name && !inLibrary && each.name.startsWith(name))
      .slice(0, 3)
      .map((each) => ({ label: each.name, remark: 'library', to: libraryAddress(each.name) })),
    ...(objects.data?.items ?? [])
      .toSorted((one, other) => rank(one) - rank(other))
      .slice(0, SUGGESTED)
      .map((each) => ({
        label: each.name,
        remark: `${typeName(each.type)} in ${each.library}`,
        to: objectAddress(each),
      })),
    ...(text ? readCommand(text) : []).map((order) => ({
      label: order.command,
      remark: `${order.utility === 'xref' ? 'LIST XREF' : order.utility.toUpperCase()} command`,
      order,
    })),
    ...(text ? [{ label: text, remark: 'search the sources', to: withQuery('/search', { text }) }] : []),
  ];
  return { suggestions, isSettled: !objects.isLoading };
}

function Prompt({ onClose }: { onClose: () => void }) {
  const [library, navigate, id] = [
    useMatch('/libraries/:library/*')?.params.library?.toUpperCase(),
    useNavigate(),
    useId(),
  ];
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const [started, setStarted] = useState<{ order: CommandOrder; library?: string; count: number }>();
  const { suggestions, isSettled } = useSuggestions(text.trim(), library);
  const listed = started ? [] : suggestions;
  // Enter can come before the objects that it is meant for.
  const [isWaiting, setWaiting] = useState(false);

  function choose({ to, order }: Suggestion) {
    setWaiting(false);
    if (order) return setStarted({ order, library, count: (started?.count ?? 0) + 1 });
    onClose();
    void navigate(to!);
  }
  const chooseActive = useEffectEvent(() =>
    suggestions[active] ? choose(suggestions[active]) : setWaiting(false),
  );
  useEffect(() => {
    if (isWaiting && isSettled) queueMicrotask(chooseActive);
  }, [isWaiting, isSettled]);

  return (
    <Dialog
      title={['Command', (started ?? { library }).library].filter(Boolean).join(' in ')}
      wide
      onClose={onClose}
    >
      <input
        className="prompt name"
        role="combobox"
        aria-label="Object or command"
        aria-expanded={listed.length > 0}
        aria-controls={id}
        aria-activedescendant={listed[active] && `${id}-${active}`}
        placeholder="ORDER1, or COPY ORD* FM DEV TO TEST, or PROG ORDER1 REF PROG"
        spellCheck={false}
        autoComplete="off"
        value={text}
        onChange={({ target }) => (
          setText(target.value),
          setActive(0),
          setStarted(undefined),
          setWaiting(false)
        )}
        onKeyDown={(event) => {
          const step = { ArrowDown: 1, ArrowUp: listed.length - 1 }[event.key];
          if (step !== undefined && listed.length > 0) setActive((active + step) % listed.length);
          if (event.key === 'Enter') setWaiting(true);
          if (step !== undefined || event.key === 'Enter') event.preventDefault();
        }}
      />
      <ul
        id={id}
        role="listbox"
        aria-label="Suggestions"
        className="suggestions"
        hidden={listed.length === 0}
      >
        {listed.map((each, index) => (
          <li
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === active}
            onClick={() => choose(each)}
          >
            <span className="name">{each.label}</span> <span className="muted end">{each.remark}</span>
          </li>
        ))}
      </ul>
      {started && <CommandRun key={started.count} order={started.order} library={started.library} />}
    </Dialog>
  );
}
