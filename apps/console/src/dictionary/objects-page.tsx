import type { DictionaryObject, TypeModel } from '@stowage/contracts';
import { Outlet, useNavigate } from 'react-router';
import { useAddressQuery } from '../api/addresses';
import { useAccess, useAll } from '../api/queries';
import { Opener } from '../parts/dialog';
import { Choice, Field, Form } from '../parts/forms';
import { Badge, Heading, Tabs } from '../parts/headings';
import { count, localTime } from '../parts/objects';
import { Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { AttributeFields, changedValues, ContentFields } from './object-form';
import { dictionaryAddress, predict, useMetamodel } from './predict';
import { RowLink } from './report-table';

export function DictionaryFrame() {
  return (
    <>
      <Heading title="Dictionary" />
      <Tabs label="Dictionary" tabs={{ Objects: '/dictionary', Retrieval: '/dictionary/retrieval' }} />
      <Outlet />
    </>
  );
}

export function AddForm({
  type,
  id,
  file,
  onAdded,
}: {
  type: TypeModel;
  id?: string;
  file?: string;
  onAdded?: () => void;
}) {
  const navigate = useNavigate();
  return (
    <Form
      submit="Add"
      run={async (values) => {
        await predict({ verb: 'ADD', type: type.code, parameters: changedValues(values, {}) });
        onAdded?.();
        await navigate(
          dictionaryAddress({
            type: type.code,
            id: values.ID!.toUpperCase(),
            file: values.FILE?.toUpperCase(),
          }),
        );
      }}
    >
      <Field label="ID" name="ID" required maxLength={32} className="name" defaultValue={id} />
      {type.code === 'EL' && <Field label="File" name="FILE" required className="name" defaultValue={file} />}
      <AttributeFields type={type} fits={() => true} />
      <ContentFields type={type} />
    </Form>
  );
}

export function DictionaryObjectsPage() {
  const [{ type = 'PR', text = '' }, change] = useAddressQuery();
  const { model } = useMetamodel();
  const objects = useAll('listDictionary', { params: { type }, query: { limit: 10_000 } });
  const types = Object.values(model).filter(({ role }) => role !== 'internal');
  const mayAdd =
    useAccess().allows(model[type]?.role === 'administration' ? 'admin' : 'dictionary') && type !== 'RT';
  const fits = ({ id, file, abstract }: DictionaryObject) =>
    [file, id, ...abstract].join(' ').toUpperCase().includes(text.toUpperCase());
  return (
    <>
      <div className="bar">
        <Choice
          label="Type"
          value={type}
          onChange={({ target }) => change({ type: target.value })}
          options={types.map(({ code, word }) => [code, word.toLowerCase()])}
        />
        <Field
          label="ID or abstract"
          type="search"
          value={text}
          onChange={({ target }) => change({ text: target.value }, true)}
        />
        <span role="status" className="muted">
          {objects.data && count(objects.data.length, 'object')}
        </span>
        <span className="end" />
        <Opener
          label="New"
          title={`New ${model[type]?.word.toLowerCase()}`}
          wide
          disabled={!mayAdd || !model[type]}
        >
          {() => <AddForm type={model[type]!} />}
        </Opener>
      </div>
      <Loaded query={objects}>
        {(all) => (
          <Table
            label="Documentation objects"
            rows={all.filter(fits)}
            empty={
              all.length > 0
                ? 'No object passes this filter.'
                : "There is none yet. A library's page Documentation writes its programs and files."
            }
            columns={[
              {
                title: 'ID',
                width: 20,
                value: ({ id, file = '' }) => file + id,
                cell: (object) => <RowLink row={object} />,
              },
              {
                title: 'Kind',
                width: 8,
                value: ({ state, attributes }) => state ?? attributes.type,
                cell: ({ state, attributes }) =>
                  state ? <Badge tone="warn">{state}</Badge> : attributes.type,
              },
              { title: 'Abstract', value: ({ abstract }) => abstract.join(' ') },
              { title: 'Changed', width: 11, value: ({ added, modified = added }) => localTime(modified) },
            ]}
          />
        )}
      </Loaded>
    </>
  );
}
