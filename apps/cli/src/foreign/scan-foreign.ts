import { StowageClient } from '@stowage/client';
import { counted, type ScannedProgram } from '@stowage/contracts';
import { decodeText, describeSource } from '@stowage/formats';
import { classifyFile, type Language } from '@stowage/scanners';
import { findFiles } from '../import/read-paths';
import { readAt } from '../import/walk';

export interface ScanOptions {
  library?: string;
  language?: Language;
  encoding?: string;
}

/** With the members, a request stays below the server's limit for a body. */
const PROGRAM_CHARACTERS = 4 * 1024 * 1024;
const MEMBER_CHARACTERS = 12 * 1024 * 1024;
const PROGRAMS_PER_REQUEST = 2000;

/** Includes of several languages share this extension. */
const isMember = (path: string) => classifyFile(path)?.role === 'member' || /\.inc$/i.test(path);
export const isForeignSource = (path: string) => isMember(path) || classifyFile(path) !== undefined;

/** Sends the 3GL programs below these paths to be scanned, with every copy member found there. */
export async function scanForeign(
  client: StowageClient,
  paths: string[],
  { library, language, encoding }: ScanOptions,
  admits: (path: string) => boolean = () => true,
): Promise<ScannedProgram[]> {
  const rows: ScannedProgram[] = [];
  const isWanted = (path: string) =>
    isForeignSource(path) || (language !== undefined && !/\/\.[^/]*$/.test(path));
  const sources = findFiles(paths, isWanted)
    .filter(({ path, skipped }) => isWanted(path) && admits(path) && !skipped)
    .flatMap(({ path, location, unreadable }) => {
      try {
        if (!location) throw new Error(unreadable);
        const bytes = readAt(location);
        return { path, text: decodeText(bytes, describeSource(bytes, 'T', encoding).encoding) };
      } catch (error) {
        rows.push({
          path,
          library: library ?? '',
          name: '',
          status: 'rejected',
          cause: (error as Error).message,
          diagnostics: 0,
        });
        return [];
      }
    });

  const members = sources.filter(({ path }) => isMember(path) || !classifyFile(path));
  if (members.reduce((size, { text }) => size + text.length, 0) > MEMBER_CHARACTERS) {
    throw new Error(
      `The copy members hold more than ${MEMBER_CHARACTERS} characters: scan the programs in parts, each with its members`,
    );
  }
  const pending = sources
    .filter(({ path }) => !isMember(path))
    .map((source) => ({ ...source, language: classifyFile(source.path)?.language ?? language! }));
  while (pending.length > 0) {
    let size = 0;
    const full = pending.findIndex(
      ({ text }, index) => (size += text.length) > PROGRAM_CHARACTERS || index === PROGRAMS_PER_REQUEST,
    );
    const programs = pending.splice(0, full < 0 ? pending.length : Math.max(1, full));
    rows.push(...(await client.call('scanPrograms', { body: { library, programs, members } })).items);
  }
  return rows;
}

export function scanLines(programs: ScannedProgram[]): string[] {
  const taken = programs.filter(({ status }) => status !== 'rejected');
  return [
    ...programs
      .filter(({ status }) => status === 'rejected')
      .map(({ path, cause }) => `Rejected   ${path}: ${cause}`),
    ...[...new Set(taken.map(({ library }) => library))].sort().map((library) => {
      const own = taken.filter((program) => program.library === library);
      const statuses = [...new Set(own.map(({ status }) => status))].map(
        (status) => `${own.filter((each) => each.status === status).length} ${status}`,
      );
      const diagnostics = own.reduce((sum, program) => sum + program.diagnostics, 0);
      const hint =
        diagnostics > 0
          ? `; see ${counted(diagnostics, 'diagnostic')} with: stowage diagnostics "${library}"`
          : '';
      return `${counted(own.length, '3GL program')} in ${library} (XRef data only): ${statuses.join(', ')}${hint}`;
    }),
  ];
}
