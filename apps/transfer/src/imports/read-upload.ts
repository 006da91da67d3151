import type { LoadOptions } from '@stowage/contracts';
import { packPlan, readImport } from '@stowage/formats';
import { ScratchFile } from '@stowage/scratch';
import type { JobRun } from '../jobs/job-run';
import { select } from './selection';

/** Does for a file that came as it is what the CLI does before it uploads. Gives the hash of the index. */
export async function readUpload(
  run: JobRun,
  chunkOf: (hash: string) => Promise<Buffer>,
  chunks: string[],
  options: LoadOptions,
): Promise<string> {
  const [file, scratch] = [new ScratchFile(), new ScratchFile()];
  try {
    for (const hash of chunks) file.append(await chunkOf(hash));
    const plan = await readImport(file, { ...options, scratch }, async (done, total) => {
      await run.progress(done, total);
      await new Promise(setImmediate);
    });
    return await packPlan(
      options.selection ? select(plan, options.selection) : plan,
      async ({ contents }) => {
        await run.uploads.put(run.job.upload, [...contents.values()]);
        await run.progress(plan.objects.length, plan.objects.length);
      },
    );
  } finally {
    file.close();
    scratch.close();
  }
}
