import { setFlagsFromString } from 'node:v8';
import type { StowageClient } from '@stowage/client';
import type { LoadReport } from '@stowage/contracts';
import { Progress } from '../support/progress';
import { uploadOf } from './upload';

export interface ImportOptions {
  library?: string;
  file?: string;
  encoding?: string;
  replace?: boolean;
}

const POLL_MS = 400;

/** Uploads the files and follows the job to its end. */
export async function runImport(
  client: StowageClient,
  paths: string[],
  { library, file, encoding, replace }: ImportOptions,
): Promise<LoadReport & { id: string }> {
  // V8 would let the garbage of a large tree grow to several times what is live.
  setFlagsFromString('--heap-growing-percent=30');
  const progress = new Progress();
  try {
    const { fileName, body } = uploadOf(paths, (done, total) =>
      progress.show(`Sending: ${done} of ${total} files`),
    );
    const query = { fileName, library, file, encoding, replace: replace ? 'true' : 'false' } as const;
    let job = await client.call('startImport', { query, body });
    const params = { id: job.id };
    while (job.status === 'reading' || job.status === 'storing') {
      const { done, total } = job.progress;
      const counts =
        total > 0 ? `: ${done} of ${total} ${job.status === 'reading' ? 'files' : 'batches'}` : '';
      progress.show(`${job.status === 'reading' ? 'Reading' : 'Storing'}${counts}`);
      job = await client.call('getImport', { params, query: { waitMs: POLL_MS } }).catch((error: Error) => {
        throw new Error(
          `${error.message}. The server has the upload, and will finish import ${params.id} itself`,
        );
      });
    }
    if (job.status === 'failed') throw new Error(`Nothing was imported. ${job.cause}`);
    return { ...params, ...(await client.call('getImportReport', { params })) };
  } finally {
    progress.clear();
  }
}
