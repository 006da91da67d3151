import {
  entryName,
  keyOfRow,
  type DictionaryKey,
  type DictionaryObject,
  type Metamodel,
  type PredictCall,
} from '@stowage/contracts';
import { isOffered } from '@stowage/dictionary';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { Link, useParams } from 'react-router';
import { useAddressQuery, withQuery } from '../api/addresses';
import { api } from '../api/client';
import { useAccess, useAll, useCall } from '../api/queries';
import { Action, Form } from '../parts/forms';
import { Badge, Heading } from '../parts/headings';
import { localTime, ObjectLink } from '../parts/objects';
import { Loaded, Notice, Warnings } from '../parts/states';
import { Table } from '../parts/table';
import { LinkList } from './link-list';
import { ObjectActions } from './object-actions';
import { AttributeFields, changedValues, ContentFields, valuesIn } from './object-form';
import { AddForm } from './objects-page';
import { callOn, predict, useMetamodel } from './predict';
import { ReportTable } from './report-table';

const usePredict = (call: PredictCall, enabled = true) =>
  useQuery({ queryKey: ['predict', call], queryFn: () => predict(call), enabled });

export function DictionaryObjectPage() {
  const [{ type = '', id = '' }, [{ file }], { model }] = [useParams(), useAddressQuery(), useMetamodel()];
  const object = useCall('getDictionaryObject', { params: { type, id }, query: { file } });
  const mayEdit = useAccess().allows(model[type]?.role === 'administration' ? 'admin' : 'dictionary');
  const key = keyOfRow({ type, id, file });
  const { member, library } = object.data?.attributes ?? {};
  return (
    <>
      <Heading title={file ? `${file}.${id}` : id}>
        <Link to={withQuery('/dictionary', { type })}>{model[type]?.word.toLowerCase()}</Link>
        {object.data?.state && <Badge tone="warn">{object.data.state}</Badge>}
        {member && library && <ObjectLink library={String(library)} name={String(member)} />}
        <span className="end" />
        {object.data && model[type] && mayEdit && (
          <ObjectActions key={entryName(key)} object={object.data} type={model[type]} />
        )}
      </Heading>
      <div className="sheet">
        <Loaded query={object}>
          {(data) =>
            model[type] && <Sections key={entryName(key)} object={data} model={model} mayEdit={mayEdit} />
          }
        </Loaded>
        <History entry={key} />
      </div>
    </>
  );
}

interface ObjectProps {
  object: DictionaryObject;
  model: Metamodel;
  mayEdit: boolean;
}

function Sections({ object, model, mayEdit }: ObjectProps) {
  const type = model[object.type]!;
  const related = usePredict(callOn(object, 'DISPLAY', { MODE: 'S' }));
  const ownLabels = Object.values(type.children).map(({ label }) => label);
  const isChild = (row: { type: string; id: string; label?: string }) =>
    ownLabels.includes(row.label!) && object.children[row.type]?.includes(row.id);
  return (
    <>
      {object.state === 'dummy' && mayEdit && <AddForm type={type} id={object.id} file={object.file} />}
      {!object.state && <Editor object={object} model={model} mayEdit={mayEdit} />}
      {Object.entries(object.state ? {} : type.children)
        .filter(([, association]) => isOffered(association, object.attributes))
        .map(([child, { label }]) => (
          <LinkList key={child} parent={object} label={label} child={model[child]!} mayEdit={mayEdit} />
        ))}
      <h2>Related</h2>
      <Loaded query={related}>
        {(report) => (
          <ReportTable
            report={{
              ...report,
              rows: report.rows
                .filter((row) => row.level > 1 && !isChild(row))
                .map((row) => ({ ...row, level: 1 })),
            }}
            label="Related"
            empty="Nothing links to it."
          />
        )}
      </Loaded>
    </>
  );
}

/** Sends only what was changed here, so that it keeps what others change meanwhile. */
function Editor({ object, model, mayEdit }: ObjectProps) {
  const type = model[object.type]!;
  const needsSkeleton = !object.description && type.role === 'documentation';
  const skeleton = usePredict(callOn(object, 'EDIT', {}, 'DESCRIPTION'), needsSkeleton);
  const [opened, setOpened] = useState<DictionaryObject>();
  const shown = opened ?? object;
  const before = { ...valuesIn(shown), ...(needsSkeleton && { DESCRIPTION: skeleton.data?.text ?? '' }) };
  const fixed = Object.entries(object.attributes).filter(([name]) => type.attributes[name]?.byRename);
  return (
    <fieldset disabled={!mayEdit} aria-label="Attributes" onInput={() => setOpened(shown)}>
      {fixed.length > 0 && (
        <p className="muted">Changed by renaming: {fixed.map((pair) => pair.join(' ')).join(', ')}</p>
      )}
      <Form
        submit="Save"
        run={async (values) => {
          const changed = changedValues(values, before);
          const taken = Object.keys(changed).find(
            (keyword) => valuesIn(object)[keyword] !== valuesIn(shown)[keyword],
          );
          if (taken)
            throw new Error(
              `Someone else has changed ${taken} since you began. Copy your text, and reload the page.`,
            );
          const report = await predict(
            callOn(object, 'MODIFY', { ...changed, EXPECTED: object.modified ?? object.added ?? '' }),
          );
          setOpened(undefined);
          return report;
        }}
        shown={({ warnings }) =>
          warnings?.length ? <Warnings warnings={warnings} /> : <Notice kind="success">Saved.</Notice>
        }
      >
        <AttributeFields
          key={`attributes ${shown.modified}`}
          type={type}
          object={shown}
          fits={({ byRename }) => !byRename}
        />
        <ContentFields
          key={`content ${shown.modified}`}
          type={type}
          object={shown}
          skeleton={before.DESCRIPTION}
        />
      </Form>
    </fieldset>
  );
}

function History({ entry }: { entry: DictionaryKey }) {
  const changes = useAll('listHistory', { query: { entry: entryName(entry) } });
  const mayUndo = useAccess().allows('undo');
  return (
    <>
      <h2>History</h2>
      <Loaded query={changes}>
        {(rows) => (
          <Table
            label="History"
            rows={rows}
            rowKey={({ position }) => position}
            empty="It has never existed."
            columns={[
              { title: 'Time', width: 11, value: ({ time }) => localTime(time) },
              { title: 'User', width: 8, value: ({ actor }) => actor },
              { title: 'Command', value: ({ command }) => command },
              {
                title: 'Actions',
                width: 6,
                cell: ({ commandId, command }) => (
                  <Action
                    label="Undo"
                    disabled={!mayUndo}
                    confirm={`This reverses all of: ${command}`}
                    run={() => api().call('undo', { body: { commandId } })}
                  />
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </>
  );
}
