import { useLibrary } from '../api/addresses';
import { api } from '../api/client';
import { useAccess, useCall, useChange } from '../api/queries';
import { Failure, Loaded, Notice } from '../parts/states';
import { Undo } from '../parts/undo';
import { ReportTable } from './report-table';

export function DocumentationPage() {
  const params = { library: useLibrary() };
  const drift = useCall('getDrift', { params });
  const documenting = useChange(() => api().call('documentLibrary', { params }));
  const { notes, commandId } = documenting.data ?? {};
  return (
    <>
      <div className="bar">
        <button
          className="primary"
          disabled={!useAccess().allows('dictionary') || documenting.isPending}
          onClick={() => documenting.mutate()}
        >
          Document
        </button>
        <span className="muted">
          Writes the system, programs, files and links from the code. What people wrote stays.
        </span>
      </div>
      <Failure error={documenting.error} />
      {notes && <Notice kind="success">{notes.join(' ')}</Notice>}
      {commandId && <Undo key={commandId} commandIds={[commandId]} />}
      <Loaded query={drift}>
        {(report) => (
          <ReportTable report={report} label="Drift" empty="The documentation and the code agree." />
        )}
      </Loaded>
    </>
  );
}
