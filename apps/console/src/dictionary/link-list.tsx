import type { DictionaryObject, Parameters, TypeModel } from '@stowage/contracts';
import { useId, useState } from 'react';
import { useCall } from '../api/queries';
import { Opener } from '../parts/dialog';
import { Action, Field, Form } from '../parts/forms';
import { Table } from '../parts/table';
import { AddForm } from './objects-page';
import { callOn, predict } from './predict';
import { RowLink } from './report-table';

interface Props {
  parent: DictionaryObject;
  label: string;
  child: TypeModel;
  mayEdit: boolean;
}

const movedUp = (ids: string[], id: string) =>
  ids.filter((other) => other !== id).toSpliced(ids.indexOf(id) - 1, 0, id);

export function LinkList({ parent, label, child, mayEdit }: Props) {
  const ids = parent.children[child.code] ?? [];
  const isField = child.code === 'EL';
  const link = (parameters: Parameters) =>
    predict(
      callOn(parent, 'LINK', { ...parameters, EXPECTED: parent.modified ?? parent.added ?? '' }, child.code),
    );
  return (
    <section>
      <div className="bar">
        <h2>{label}</h2>
        <span className="end" />
        {mayEdit && ids.length > 1 && child.code !== 'VE' && (
          <Action label="Sort" run={() => link({ SORT: 'ID' })} />
        )}
        <Opener
          label={`${isField ? 'Add' : 'Link'} ${child.word.toLowerCase()}`}
          wide={isField}
          disabled={!mayEdit}
        >
          {(close) =>
            isField ? (
              <AddForm type={child} file={parent.id} onAdded={close} />
            ) : (
              <LinkForm type={child.code} link={(ADD) => link({ ADD }).then(close)} />
            )
          }
        </Opener>
      </div>
      <Table
        label={label}
        className="short"
        rows={ids}
        rowKey={(id) => id}
        empty="None."
        columns={[
          {
            title: 'ID',
            cell: (id) => <RowLink row={{ type: child.code, id, file: isField ? parent.id : undefined }} />,
          },
          {
            title: 'Link',
            cell: (id) =>
              Object.entries(parent.links?.[`${child.code} ${id}`] ?? {})
                .map((pair) => pair.join(' '))
                .join(', '),
          },
          {
            title: 'Actions',
            width: 12,
            cell: (id) => (
              <>
                <Action
                  label="Up"
                  disabled={!mayEdit || id === ids[0]}
                  run={() => link({ ORDER: movedUp(ids, id).join(' ') })}
                />{' '}
                <Action
                  label="Remove"
                  disabled={!mayEdit}
                  confirm={isField ? `This purges the field ${id}.` : undefined}
                  run={() => link({ REMOVE: id })}
                />
              </>
            ),
          },
        ]}
      />
    </section>
  );
}

function LinkForm({ type, link }: { type: string; link: (ids: string) => Promise<void> }) {
  const [typed, setTyped] = useState('');
  const list = useId();
  const known = useCall('listDictionary', { params: { type }, query: { id: `${typed.trim()}*`, limit: 20 } });
  return (
    <Form submit="Link" run={({ ids = '' }) => link(ids)}>
      <Field
        label="IDs"
        name="ids"
        required
        list={list}
        className="name"
        size={32}
        onChange={({ target }) => setTyped(target.value)}
      />
      <datalist id={list}>
        {known.data?.items.map(({ id }) => (
          <option key={id} value={id} />
        ))}
      </datalist>
      <p className="muted whole">An ID that is not documented becomes a dummy.</p>
    </Form>
  );
}
