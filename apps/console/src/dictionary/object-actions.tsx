import type { DictionaryObject, TypeModel } from '@stowage/contracts';
import { useQuery } from '@tanstack/react-query';
import { useNavigate } from 'react-router';
import { withQuery } from '../api/addresses';
import { Opener } from '../parts/dialog';
import { Action, Field, Form } from '../parts/forms';
import { Loaded } from '../parts/states';
import { AttributeFields, changedValues, valuesIn } from './object-form';
import { callOn, dictionaryAddress, predict } from './predict';
import { ReportTable } from './report-table';

interface Props {
  object: DictionaryObject;
  type: TypeModel;
}

export function ObjectActions({ object, type }: Props) {
  const navigate = useNavigate();
  const goTo = (id: string) => navigate(dictionaryAddress({ ...object, id: id.toUpperCase() }));
  const isReal = !object.state;
  return (
    <>
      <Opener label="Copy" disabled={!isReal || type.code === 'RT'}>
        {(close) => (
          <Form
            submit="Copy"
            run={({ id = '' }) =>
              predict(callOn(object, 'COPY', { 'COPY-ID': id })).then(() => (close(), goTo(id)))
            }
          >
            <Field label="New ID" name="id" required className="name" />
          </Form>
        )}
      </Opener>
      <Opener label="Rename" disabled={!isReal || type.role !== 'documentation'}>
        {(close) => (
          <Form
            submit="Rename"
            run={(values) =>
              predict(callOn(object, 'RENAME', changedValues(values, valuesIn(object)))).then(
                () => (close(), goTo(values['NEW-ID']!)),
              )
            }
          >
            <Field label="New ID" name="NEW-ID" required className="name" defaultValue={object.id} />
            <AttributeFields type={type} object={object} fits={({ byRename }) => Boolean(byRename)} />
          </Form>
        )}
      </Opener>
      <Opener label="Purge" title={`Purge ${object.id}?`} wide>
        {() => <Purging object={object} type={type} />}
      </Opener>
    </>
  );
}

function Purging({ object, type }: Props) {
  const navigate = useNavigate();
  const scratches = ['DA', 'SY', 'US'].includes(type.code);
  const preview = useQuery({
    queryKey: ['scratch', object],
    queryFn: () => predict(callOn(object, 'PURGE', { CONFIRM: 'PREVIEW' })),
    enabled: scratches,
    staleTime: 'static',
    gcTime: 0,
  });
  const purge = (CONFIRM: string) => async () => {
    await predict(callOn(object, 'PURGE', { CONFIRM }));
    await navigate(withQuery('/dictionary', { type: type.code }));
  };
  return (
    <>
      <p>
        Purging removes the object and its links{type.code === 'FI' && ', and its fields'}. It can be undone.
      </p>
      {scratches && (
        <Loaded query={preview}>
          {(report) => <ReportTable report={report} label="Dependants" empty="" />}
        </Loaded>
      )}
      <div className="bar">
        <Action label="Purge" primary run={purge('DELETE')} />
        {scratches && (
          <Action label="Purge with all that is listed" disabled={!preview.data} run={purge('SCRATCH')} />
        )}
      </div>
    </>
  );
}
