import type { RequestOf, TransferJob } from '@stowage/contracts';
import { splitLibrary } from '@stowage/natural';
import { useState } from 'react';
import { Outlet, useNavigate } from 'react-router';
import { api } from '../api/client';
import { useCall, useChange } from '../api/queries';
import { Opener } from '../parts/dialog';
import { Action, Field, Form, LibraryField, type Values } from '../parts/forms';
import { Heading, Tabs } from '../parts/headings';
import { localTime } from '../parts/objects';
import { Failure, Loaded } from '../parts/states';
import { Table } from '../parts/table';
import { unloadFileName } from './file-name';
import { FormatChoice, UploadProgress } from './job-progress';
import { downloadWorkFile, jobAddress, scan, uploadAndScan } from './work-files';

export function TransferFrame() {
  return (
    <>
      <Heading title="Transfer" />
      <Tabs
        label="Transfer"
        tabs={{ 'Work files': '/transfer', Jobs: '/transfer/jobs', Workplans: '/transfer/workplans' }}
      />
      <Outlet />
    </>
  );
}

export function WorkFilesPage() {
  const [files, navigate] = [useCall('listWorkFiles', {}), useNavigate()];
  const show = async (job: Promise<TransferJob>) => navigate(jobAddress(await job));
  const [sent, setSent] = useState(0);
  const uploading = useChange((file: File) => show(uploadAndScan(file, { onProgress: setSent })));

  function unload({ library: given = '', name, format }: Values) {
    const { name: library, file } = splitLibrary(given);
    const body = {
      function: 'unload',
      selectors: [{ library, file, name, kinds: name ? ['object' as const] : undefined }],
      workFile: unloadFileName(library, format),
      format: format as 'internal',
      xref: format === 'internal' ? 'S' : 'N',
    } satisfies RequestOf<'startTransfer'>['body'];
    return show(api().call('startTransfer', { body }));
  }
  return (
    <>
      <div className="bar">
        <label className="button primary">
          Upload a work file
          <input
            type="file"
            onChange={({ target }) => {
              if (target.files?.[0]) uploading.mutate(target.files[0]);
              target.value = '';
            }}
          />
        </label>
        <Opener label="Unload a library">
          {() => (
            <Form submit="Unload" run={unload}>
              <LibraryField label="Library" name="library" required />
              <Field label="Only these objects" name="name" placeholder="all, and messages" />
              <FormatChoice />
            </Form>
          )}
        </Opener>
      </div>
      {uploading.isPending && <UploadProgress share={sent} />}
      <Failure error={uploading.error} />
      <Loaded query={files}>
        {({ items }) => (
          <Table
            label="Work files"
            rowKey={(row) => row.name}
            rows={items}
            empty="You have no work files. An upload is scanned first, and changes nothing until you load it."
            columns={[
              { title: 'Name', value: (row) => row.name, className: 'name' },
              {
                title: 'Bytes',
                width: 9,
                value: (row) => row.size,
                cell: (row) => row.size.toLocaleString('en'),
                className: 'number',
              },
              {
                title: 'Written',
                width: 11,
                value: (row) => row.writtenAt,
                cell: (row) => localTime(row.writtenAt),
              },
              {
                title: 'Actions',
                width: 17,
                cell: ({ name }) => (
                  <>
                    <Action label="Scan" run={() => show(scan(name))} />{' '}
                    <Action label="Download" run={() => downloadWorkFile(name)} />{' '}
                    <Action
                      label="Remove"
                      confirm={`${name} is taken off the list.`}
                      run={() => api().call('removeWorkFile', { query: { name } })}
                    />
                  </>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </>
  );
}
