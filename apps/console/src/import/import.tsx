import { isRunning, type Job } from '@stowage/contracts';
import type { ChangeEvent } from 'react';
import { useRef, useState } from 'react';
import { useNavigate } from 'react-router';
import { api } from '../api/client';
import { useChange } from '../api/queries';
import { uploadInParts } from '../api/upload-in-parts';
import { Action, Check, Field, valuesOf } from '../parts/forms';
import { Failure } from '../parts/states';
import { JobProgress, UploadProgress } from '../transfer/job-progress';
import { jobAddress, uploadAndScan } from '../transfer/work-files';
import { ImportReport } from './import-report';
import { droppedOf, isInternalWorkFile, pickedOf, uploadOf, type Picked } from './upload';

export function Import({ isFirst, onStart }: { isFirst: boolean; onStart: () => void }) {
  const [navigate, options] = [useNavigate(), useRef<HTMLFormElement>(null)];
  /** The share that has been uploaded, and then the job. */
  const [progress, setProgress] = useState<number | Job>(0);
  const [isOver, setOver] = useState(false);
  const stopping = useRef<AbortController>(null);

  const importing = useChange(async (finding: Promise<Picked[]>) => {
    const { signal } = (stopping.current = new AbortController());
    const picked = await finding;
    const uploading = { onProgress: setProgress, signal };
    const orCancelled = (error: unknown) => {
      throw signal.aborted ? new Error('The upload was cancelled, and nothing was imported.') : error;
    };
    if (picked.length === 1 && (await isInternalWorkFile(picked[0]!.file)))
      return void navigate(jobAddress(await uploadAndScan(picked[0]!.file, uploading).catch(orCancelled)));
    const { library, encoding, replace } = valuesOf(options.current!);
    const { fileName, body } = uploadOf(picked);
    const sent = await uploadInParts(fileName, body, uploading).catch(orCancelled);
    const { id } = await api().call('startUploadedImport', {
      body: { ...sent, fileName, library, encoding, replace: Boolean(replace) },
    });
    const params = { id };
    let job = await api().call('getJob', { params });
    for (; isRunning(job); job = await api().call('getJob', { params, query: { waitMs: 400 } }))
      setProgress(job);
    if (job.status === 'failed') throw new Error(`Nothing was imported. ${job.cause}`);
    if (job.status === 'cancelled') return void navigate(jobAddress(job));
    return { id, report: await api().call('getImportReport', { params }) };
  });
  function start(finding: Promise<Picked[]>) {
    if (importing.isPending) return;
    onStart();
    setProgress(0);
    importing.mutate(finding);
  }
  function onChange({ target }: ChangeEvent<HTMLInputElement>) {
    start(Promise.resolve(pickedOf(target.files!)));
    target.value = '';
  }

  return (
    <>
      <section
        className={`drop ${isOver ? 'over' : ''} ${isFirst ? 'first' : ''}`}
        aria-label="Import"
        onDragOver={(event) => (event.preventDefault(), setOver(true))}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => (event.preventDefault(), setOver(false), start(droppedOf(event.dataTransfer)))}
      >
        <h2>{isFirst ? 'Nothing is stowed here yet' : 'Import'}</h2>
        <p>Drop a NaturalONE project, a library folder, a zip or a work file here.</p>
        <div className="bar">
          <label className="button primary">
            Choose a folder
            <input type="file" {...{ webkitdirectory: '' }} onChange={onChange} />
          </label>
          <label className="button">
            Choose files
            <input type="file" multiple onChange={onChange} />
          </label>
        </div>
        <form className="bar" ref={options} onSubmit={(event) => event.preventDefault()}>
          <Field label="Into library" name="library" placeholder="as the files say" />
          <Field label="Code page" name="encoding" placeholder="guess" size={14} />
          <Check label="Replace what differs" name="replace" />
        </form>
      </section>
      {importing.isPending && (
        <div className="bar">
          {typeof progress === 'number' ? (
            <>
              <UploadProgress share={progress} />
              <button onClick={() => stopping.current?.abort()}>Cancel</button>
            </>
          ) : (
            <>
              <JobProgress job={progress} />
              <Action label="Cancel" run={() => api().call('cancelJob', { params: { id: progress.id } })} />
            </>
          )}
        </div>
      )}
      <Failure error={importing.error} />
      {importing.data && <ImportReport key={importing.data.id} {...importing.data} />}
    </>
  );
}
