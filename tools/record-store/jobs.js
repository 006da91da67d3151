import { createHash } from 'node:crypto';
import { until } from './api.js';
import { withPausedConsumers } from './paused-consumers.js';
import { bundleOf, transferFileOf } from './uploads.js';

const contentOf = (name) => `/v1/work-files/content?name=${name}`;
const isRunning = ({ status }) => status === 'reading' || status === 'storing';

/** A job is known by its path. */
function jobsOf(api) {
  const startImport = async (library, bytes = bundleOf(library)) =>
    `/v1/imports/${(await api.post(`/v1/imports?library=${library}`, bytes)).id}`;
  const startTransfer = async (request, key) => {
    const { id } = await (key
      ? api.postWithKey(key, '/v1/transfers', request)
      : api.post('/v1/transfers', request));
    return `/v1/transfers/${id}`;
  };
  const reaches = (job, state, isSo) => until(`${job} is ${state}`, async () => isSo(await api.get(job)));
  return {
    startImport,
    startTransfer,
    reaches,
    async startLoad(library, more) {
      await api.put(contentOf(library), transferFileOf(library, await api.get(contentOf('template.txt'))));
      return startTransfer({ function: 'load', workFile: library, ...more }, library);
    },
    staged: (job) => reaches(job, 'staged', ({ status }) => status === 'storing'),
    async ended(starting, expected = 'completed') {
      const job = await starting;
      await reaches(job, 'over', (state) => !isRunning(state));
      const { status, cause } = await api.get(job);
      if (status !== expected) throw new Error(`${job} is ${status}, not ${expected}: ${cause}`);
      return job;
    },
  };
}

const unloadOf = (library, workFile, more) => ({
  function: 'unload',
  selectors: [{ library }],
  workFile,
  ...more,
});
const loadOf = (workFile, newLibrary) => ({
  function: 'load',
  workFile,
  selectors: [{ newLibrary }],
  xref: 'S',
});

/** Runs jobs of both kinds to each end. Gives them, and the SHA-256 of the work files. */
export async function finishJobs(api, databaseUrl) {
  const { startImport, startTransfer, startLoad, staged, ended } = jobsOf(api);
  const jobs = {
    import: await ended(startImport('TEMPLATE')),
    failedImport: await ended(startImport('IMP-TORN', bundleOf('IMP-TORN').subarray(0, 99)), 'failed'),
    unload: await ended(startTransfer(unloadOf('TEMPLATE', 'template.dat', { xref: 'S' }), 'unload')),
    textUnload: await ended(startTransfer(unloadOf('TEMPLATE', 'template.txt', { format: 'transfer' }))),
    scan: await ended(startTransfer({ function: 'scan', workFile: 'template.dat' })),
    load: await ended(startLoad('LOD-DONE')),
    limitedLoad: await ended(startLoad('LOD-SOME', { limit: 1, restartFile: 'limited' })),
  };

  await api.put(contentOf('torn.dat'), (await api.get(contentOf('template.dat'))).subarray(0, -20));
  jobs.failedLoad = await ended(startTransfer(loadOf('torn.dat', 'LOD-TORN')), 'failed');

  const cancelling = withPausedConsumers(databaseUrl, async (pause) => {
    await pause('objects', 'transfer');
    const job = await startLoad('LOD-QUIT', { restartFile: 'cancelled' });
    await staged(job);
    await api.post(`${job}/cancel`);
    return job;
  });
  jobs.cancelledLoad = await ended(cancelling, 'cancelled');

  await api.put(contentOf('removed.txt'), Buffer.from('removed'));
  await api.delete(contentOf('removed.txt'));
  const workFiles = {};
  for (const { name } of (await api.get('/v1/work-files')).items)
    workFiles[name] = createHash('sha256')
      .update(await api.get(contentOf(name)))
      .digest('hex');
  return { jobs, workFiles };
}

/** Pauses one consumer after another, from the last step of a job to the first, and leaves jobs waiting at each. */
export async function leaveJobsUnfinished(api, apiWithFewRights, pause) {
  const { startImport, startTransfer, startLoad, reaches, staged } = jobsOf(api);
  const jobs = {};
  async function startBoth(suffix, settles) {
    for (const [library, start] of [
      [`IMP-${suffix}`, startImport],
      [`LOD-${suffix}`, startLoad],
    ]) {
      jobs[library] = await start(library);
      await settles?.(jobs[library], library);
    }
  }

  // The objects are stored and confirmed, and the messages are not.
  await pause('messages', 'transfer');
  await startBoth('PART', (job) =>
    reaches(
      job,
      'at its messages',
      ({ status, progress }) => status === 'storing' && progress.done === progress.total - 1,
    ),
  );

  // Objects are stored, and the transfer service has not heard of it.
  await pause('transfer', 'objects');
  await startBoth('KEPT', (_, library) =>
    until(
      `${library} has objects`,
      async () => (await api.get(`/v1/objects?library=${library}`)).items.length > 0,
    ),
  );

  // Batches are staged, and nothing is stored.
  await pause('objects', 'transfer');
  await startBoth('WAIT', staged);
  await staged((jobs['INT-WAIT'] = await startTransfer(loadOf('template.dat', 'INT-WAIT'))));
  await staged((jobs.cancelling = await startLoad('LOD-STOP')));
  await api.post(`${jobs.cancelling}/cancel`);

  // The job is only asked for.
  await pause('transfer', 'transfer');
  await pause('transfer', 'work');
  await startBoth('READ');
  jobs['INT-READ'] = await startTransfer(loadOf('template.dat', 'INT-READ'));
  jobs.unloading = await startTransfer(unloadOf('TEMPLATE', 'late.dat', { xref: 'S' }));
  const template = await api.get(contentOf('template.txt'));
  await apiWithFewRights.put(contentOf('denied.txt'), transferFileOf('LOD-DENY', template));
  jobs.denied = await jobsOf(apiWithFewRights).startTransfer({ function: 'load', workFile: 'denied.txt' });

  const unfinished = {};
  for (const [name, path] of Object.entries(jobs)) {
    const left = await api.get(path);
    if (!isRunning(left)) throw new Error(`The job of ${name} is ${left.status}`);
    unfinished[name] = { path, left };
  }
  return unfinished;
}

/** Adds how each job ends, and its report. A consistency token depends on the order in which they go on. */
export async function outcomesOf(api, unfinished) {
  const outcomes = {};
  for (const [name, { path, left }] of Object.entries(unfinished)) {
    await jobsOf(api).reaches(path, 'over', (state) => !isRunning(state));
    const end = { ...(await api.get(path)), consistencyToken: undefined };
    outcomes[name] = { path, left, end, report: { ...(await api.get(`${path}/report`)), job: undefined } };
  }
  return outcomes;
}
