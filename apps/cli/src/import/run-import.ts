import type { StowageClient } from '@stowage/client';
import { ERROR_EXIT_CODE, type LoadReport } from '@stowage/contracts';
import { FormatError } from '@stowage/formats';
import { resolve } from 'node:path';
import { onInterrupt } from '../support/interrupt';
import { warn } from '../support/output';
import { Progress } from '../support/progress';
import { Upload } from '../support/upload';
import { fileNameOf, OpenFiles, readPaths } from './read-paths';
import { runPlan } from './send-plan';

export interface ImportOptions {
  library?: string;
  file?: string;
  encoding?: string;
  replace?: boolean;
}

/** Reads the files, sends what the server lacks of them, and follows the job to its end. */
export async function runImport(
  client: StowageClient,
  paths: string[],
  options: ImportOptions,
): Promise<LoadReport & { id: string }> {
  const { library, file, encoding, replace } = options;
  const [progress, opened] = [new Progress(), new OpenFiles()];
  const upload = new Upload(client, paths.map((path) => resolve(path)).join('\n'));
  const start = (index: string) =>
    client.call('startUploadedImport', {
      body: { fileName: fileNameOf(paths), library, file, encoding, replace, upload: upload.name, index },
    });
  const leave = () => {
    progress.clear();
    warn('Cancelled. Nothing was imported, and another run need not send again what has arrived.');
    process.exit(ERROR_EXIT_CODE);
  };
  try {
    const {
      id,
      status,
      cause,
      progress: batches,
    } = await onInterrupt(leave, async () =>
      runPlan(client, await readPaths(paths, options, opened, progress), { upload, progress, start }),
    );
    if (status === 'cancelled' && batches.done > 0)
      throw new Error(
        `The import was cancelled after ${batches.done} of ${batches.total} batches. To take those back: stowage undo ${id}`,
      );
    if (status !== 'completed') throw new Error(`Nothing was imported. ${cause}`);
    return { id, ...(await client.call('getImportReport', { params: { id } })) };
  } catch (error) {
    throw error instanceof FormatError ? new Error(`Nothing was imported. ${error.message}`) : error;
  } finally {
    progress.clear();
    opened.close();
  }
}
