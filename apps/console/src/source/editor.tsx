import { EditorView } from '@codemirror/view';
import { Problem, unlessNotFound, type ReplyOf, type StoredObject } from '@stowage/contracts';
import { canBeCataloged, namespaceOf } from '@stowage/natural';
import { useEffect, useRef, useState } from 'react';
import { useBlocker } from 'react-router';
import { api } from '../api/client';
import { useChange } from '../api/queries';
import { editorSetup } from '../editor/setup';
import { SideBySide } from '../editor/side-by-side';
import { Dialog } from '../parts/dialog';
import { Action, Check } from '../parts/forms';
import { localTime } from '../parts/objects';
import { Failure, Notice } from '../parts/states';

interface Props {
  object: StoredObject;
  source: ReplyOf<'getSource'>;
  onEnd: (saved?: ReplyOf<'putObject'>) => void;
}

interface Conflict {
  theirs?: StoredObject;
  theirText: string;
  mine: string;
  stow: boolean;
}

/** Keeps the source's code page, line ends and line numbers. */
export function Editor({ object, source, onEnd }: Props) {
  const { library, name, type } = object;
  const [parent, view] = [useRef<HTMLDivElement>(null), useRef<EditorView>(null)];
  const [isChanged, setChanged] = useState(false);
  const [asUtf8, setAsUtf8] = useState(false);
  const [conflict, setConflict] = useState<Conflict>();
  const blocker = useBlocker(isChanged);

  useEffect(() => {
    const listener = EditorView.updateListener.of(({ docChanged }) => docChanged && setChanged(true));
    const editor = new EditorView({
      parent: parent.current!,
      doc: source.text!,
      extensions: [editorSetup(`Source of ${name}`, type, true), listener],
    });
    view.current = editor;
    editor.focus();
    return () => editor.destroy();
  }, [parent, view, name, type, source]);
  useEffect(() => {
    const warn = (event: Event) => isChanged && event.preventDefault();
    addEventListener('beforeunload', warn);
    return () => removeEventListener('beforeunload', warn);
  }, [isChanged]);

  const saving = useChange(
    async ({ stow, expectedVersion = object.version }: { stow: boolean; expectedVersion?: number }) => {
      const mine = view.current!.state.doc.sliceString(
        0,
        undefined,
        source.text!.includes('\r\n') ? '\r\n' : '\n',
      );
      const [params, query] = [{ library, name }, { namespace: namespaceOf(type) }];
      setConflict(undefined);
      try {
        onEnd(
          await api().call('putObject', {
            params,
            body: {
              type,
              text: mine,
              encoding: asUtf8 || source.encoding === 'utf-8' ? undefined : source.encoding!,
              stow,
              expectedVersion,
            },
          }),
        );
      } catch (error) {
        if (!(error instanceof Problem) || error.code !== 'conflict') throw error;
        const theirs = await api().call('getObject', { params, query }).catch(unlessNotFound);
        if ((theirs?.version ?? 0) === expectedVersion) throw error;
        const theirText =
          theirs &&
          (await api().call('getSource', { params, query: { ...query, asOf: `@${theirs.version}` } })).text;
        setConflict({ theirs, theirText: theirText ?? '', mine, stow });
      }
    },
  );
  const save = (stow: boolean) => saving.isPending || saving.mutate({ stow });

  return (
    <div
      className="column"
      onKeyDown={(event) => {
        if (event.key !== 's' || !(event.ctrlKey || event.metaKey)) return;
        event.preventDefault();
        save(false);
      }}
    >
      <div className="bar">
        <span className="muted">
          Editing version {object.version}
          {isChanged && ', with changes that are not saved'}
        </span>
        {source.encoding !== 'utf-8' && (
          <Check
            label={`Save as UTF-8 in place of ${source.encoding}`}
            checked={asUtf8}
            onChange={({ target }) => setAsUtf8(target.checked)}
          />
        )}
        <span className="end" />
        <Action
          label={isChanged ? 'Discard' : 'Cancel'}
          confirm={isChanged ? 'Your changes will be lost.' : undefined}
          run={() => Promise.resolve(onEnd())}
        />
        <button onClick={() => save(false)} title="Ctrl+S">
          Save
        </button>
        {canBeCataloged(type) && (
          <button className="primary" onClick={() => save(true)}>
            Stow
          </button>
        )}
      </div>
      <Failure error={saving.error} />
      {/* What was typed during a save would not be part of it. */}
      <div className="code" ref={parent} inert={saving.isPending} />
      {conflict && (
        <ConflictDialog
          conflict={conflict}
          object={object}
          onClose={() => setConflict(undefined)}
          onDiscard={() => onEnd()}
          onOverwrite={() =>
            saving.mutate({ stow: conflict.stow, expectedVersion: conflict.theirs?.version ?? 0 })
          }
        />
      )}
      {blocker.state === 'blocked' && (
        <Dialog title="Leave without saving?" onClose={() => blocker.reset()}>
          <div className="bar">
            <button className="danger" onClick={() => blocker.proceed()}>
              Leave
            </button>
          </div>
        </Dialog>
      )}
    </div>
  );
}

function ConflictDialog({
  conflict: { theirs, theirText, mine },
  object,
  onClose,
  onDiscard,
  onOverwrite,
}: {
  conflict: Conflict;
  object: StoredObject;
  onClose: () => void;
  onDiscard: () => void;
  onOverwrite: () => void;
}) {
  const last =
    theirs &&
    [theirs.saved, theirs.cataloged]
      .filter((form) => form !== null)
      .sort((one, other) => other.at.localeCompare(one.at))[0];
  return (
    <Dialog title={`${object.name} has changed meanwhile`} wide onClose={onClose}>
      <Notice kind="warning">
        {last
          ? `${last.user} stored another version, dated ${localTime(last.at)}.`
          : 'It was deleted or moved.'}{' '}
        Yours is not saved.
      </Notice>
      <SideBySide
        type={object.type}
        left={{ title: 'Stored now', text: theirText }}
        right={{ title: 'Yours', text: mine }}
      />
      <div className="bar">
        <button className="primary" onClick={onClose}>
          Keep editing
        </button>
        <button onClick={onDiscard}>Discard mine</button>
        <button className="danger" onClick={onOverwrite}>
          Overwrite with mine
        </button>
      </div>
    </Dialog>
  );
}
