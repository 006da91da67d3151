import { formatSysmain, type SysmainFunctionCommand, type SysmainSide } from '@stowage/commands';
import {
  HOLDERS,
  homeOf,
  libraryIn,
  parseFileKey,
  splitLibrary,
  SYSTEM_LIBRARY,
  type FileNumbers,
} from '@stowage/natural';
import type { Context } from '../direct/context';
import { Files, type Role } from './files';
import { isLibraryRange, type PlacedCommand } from './placed-command';

const STORING = ['COPY', 'MOVE', 'RENAME'];

/** Fills in libraries, files and XREF. The context that it returns has the command's protected files open. */
export async function place(
  command: SysmainFunctionCommand,
  outer: Context,
): Promise<{ placed: PlacedCommand; context: Context }> {
  const { function: action, kind, options } = command;
  const files = new Files(outer);
  const holder = kind in HOLDERS ? HOLDERS[kind as keyof typeof HOLDERS] : undefined;
  const searchesAll = action === 'FIND' || action === 'LISTLIB';
  const implied = searchesAll ? '*' : kind === 'ddm' ? SYSTEM_LIBRARY : splitLibrary(outer.library).name;
  const sourceName = holder ?? command.source.library ?? implied;
  const targetName = holder ?? command.target?.library ?? sourceName;

  const planned = {
    source: numbersFor(files, command.source, sourceName, 'source'),
    target: command.target && numbersFor(files, command.target, targetName, 'target'),
  };
  const byExit = await outer.exits.require('files', outer.caller, {
    function: action,
    source: { library: sourceName, ...planned.source.numbers },
    target: planned.target && { library: targetName, ...planned.target.numbers },
  });

  async function placeSide(role: Role, side: SysmainSide, name: string) {
    const numbers = byExit[role] ?? planned[role]!.numbers;
    const isExplicit = byExit[role] !== undefined || planned[role]!.isExplicit;
    const keys = homeOf(name) === 'FDIC' ? { ...side.dic, ...side } : side;
    const file = await files.open(numbers, keys);
    if (side.sec) await files.openAs('FSEC', side.sec, role);
    if (side.dic && (options.xref ?? 'N') !== 'N') await files.openAs('FDIC', side.dic, role);
    const library = isLibraryRange(name) ? (isExplicit ? `${name}:${file}` : name) : libraryIn(name, file);
    // A range without a file covers FNAT and FUSER, so its report names neither.
    const shown = {
      ...side,
      library: holder ? undefined : name,
      ...((isExplicit || !isLibraryRange(name)) && numbers),
    };
    return { library, shown };
  }

  const source =
    action === 'IMPORT'
      ? { library: '', shown: command.source }
      : await placeSide('source', command.source, sourceName);
  const target = command.target && (await placeSide('target', command.target, targetName));
  const carriesXref = STORING.includes(action) && kind === 'objects';
  const placed = {
    ...command,
    source: source.shown,
    target: target?.shown,
    from: source.library,
    to: (target ?? source).library,
    options: carriesXref ? { xref: 'N' as const, ...options } : options,
    xrefDefaulted: carriesXref && !options.xref,
  };
  return { placed, context: outer.with({ access: files.access, commandText: formatSysmain(placed) }) };
}

function numbersFor(
  files: Files,
  side: SysmainSide,
  name: string,
  role: Role,
): { numbers: FileNumbers; isExplicit: boolean } {
  const kind = homeOf(name);
  const written = kind === 'FDIC' ? { ...side.dic, ...side } : side;
  const isGiven = Boolean(written.dbid || written.fnr || files.assigned(kind, role));
  const given = isGiven ? written : parseFileKey(files.access.grantedFile(name) ?? '');
  return { numbers: files.numbersOf(given ?? {}, kind, role), isExplicit: given !== undefined };
}
