import { withLocalServer } from './local-server.js';
import { peakMiB } from './memory.js';

/** Any XRef read waits until every object of an import is analysed and in the views. */
export const untilXrefAnswers = (stowage, library) =>
  stowage('xref', '-l', library, 'PROG *DYNAMIC REF PROG');

/** Imports a tree into a new local store through the CLI, and asks who calls what. */
export function timeImport(tree, home, importOptions) {
  return withLocalServer(home, async ({ stowage, pids }) => {
    const start = performance.now();
    const { libraries, totals } = await stowage('import', tree, ...importOptions);
    await untilXrefAnswers(stowage, libraries[0]);
    const seconds = (performance.now() - start) / 1000;

    await stowage('search', 'CALLNAT', '--limit', '1');
    const searchable = (performance.now() - start) / 1000;
    return {
      seconds,
      searchable,
      peakMiB: peakMiB(pids.server),
      objects: totals.objects.imported,
      messages: totals.messages.imported,
    };
  });
}
