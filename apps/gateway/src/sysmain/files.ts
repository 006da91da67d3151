import type { CommandFile, FileAssignmentCommand } from '@stowage/commands';
import { Access, Problem, type DirectCommandReply, type Policy } from '@stowage/contracts';
import {
  FILE_KINDS,
  fileKey,
  homeOf,
  parseFileKey,
  splitLibrary,
  STANDARD_FILES,
  type FileKind,
  type FileNumbers,
} from '@stowage/natural';
import type { Context } from '../direct/context';
import { passFor, unlock, withOpenFile } from '../sign-in/file-keys';

export type Role = 'source' | 'target';

/** Turns DBID and FNR into system files, and opens those whose keys a command gives. */
export class Files {
  access: Access;
  private readonly policy: Policy;

  constructor(private readonly context: Context) {
    this.access = context.caller.access;
    this.policy = context.policies.latest;
  }

  /** What stands in for omitted numbers, unless it is the installation's default: SET's file, or the current library's. */
  assigned(kind: FileKind, role: Role): FileNumbers | undefined {
    const { dbid, fnr } = this.context.session.files?.[kind]?.[role] ?? {};
    if (dbid && fnr) return { dbid, fnr };
    const { name, file } = splitLibrary(this.context.library);
    return file && homeOf(name) === kind ? parseFileKey(file) : undefined;
  }

  numbersOf(given: CommandFile, kind: FileKind, role: Role): FileNumbers {
    const renumbered = this.policy.files.find((each) => each.isDefault && each.kind === kind);
    const defaults =
      this.assigned(kind, role) ?? (renumbered ? parseFileKey(renumbered.file)! : STANDARD_FILES[kind]);
    return { dbid: given.dbid || defaults.dbid, fnr: given.fnr || defaults.fnr };
  }

  /** The file as the API writes it. */
  async open(numbers: FileNumbers, { password, cipher }: CommandFile): Promise<string> {
    const file = fileKey(numbers);
    const stored = this.stored(file);
    if (stored?.isDefault) return fileKey(STANDARD_FILES[stored.kind]);
    const passes = Object.values(this.context.session.files ?? {}).flatMap(({ source, target }) => [
      source?.pass,
      target?.pass,
    ]);
    if (password ?? cipher) this.access = await unlock(this.access, this.policy, file, { password, cipher });
    else if (stored?.secrets && passes.includes(this.passFor(numbers)))
      this.access = withOpenFile(this.access, file);
    this.access.requireFile(file);
    return file;
  }

  /** For DIC, SEC and SET, which name a file of one kind. */
  async openAs(kind: FileKind, given: CommandFile, role: Role): Promise<FileNumbers> {
    const numbers = this.numbersOf(given, kind, role);
    const file = await this.open(numbers, given);
    if (file === fileKey(STANDARD_FILES[kind]) || this.stored(file)?.kind === kind) return numbers;
    const what = kind === 'FDIC' ? 'a valid Predict file' : `an ${kind}`;
    throw new Problem(
      'invalid-request',
      `System file DBID ${numbers.dbid} FNR ${numbers.fnr} is not ${what}`,
    );
  }

  passFor(numbers: FileNumbers): string | undefined {
    return passFor(this.context.config.serviceToken, this.context.user, this.stored(fileKey(numbers)));
  }

  kindOf(file: string | undefined): FileKind | undefined {
    return FILE_KINDS.find((kind) => fileKey(STANDARD_FILES[kind]) === file) ?? this.stored(file)?.kind;
  }

  private stored(file: string | undefined) {
    return this.policy.files.find((each) => each.file === file);
  }
}

export async function assignFile(
  { kind, ...sides }: FileAssignmentCommand,
  context: Context,
): Promise<DirectCommandReply> {
  const files = new Files(context);
  const assignment = { ...context.session.files?.[kind] };
  const lines = [];
  for (const role of ['source', 'target'] as const) {
    const given = sides[role];
    const numbers = given ? await files.openAs(kind, given, role) : files.numbersOf({}, kind, role);
    if (given) assignment[role] = { ...numbers, pass: files.passFor(numbers) };
    lines.push(
      `${kind} ${role}: DBID ${numbers.dbid} FNR ${numbers.fnr}${assignment[role]?.pass ? ' PASSWORD ********' : ''}`,
    );
  }
  if (!sides.source && !sides.target)
    lines.push(`To change it: SET ${kind} [FM|TO] DBID n FNR n PASSWORD word CIPHER word`);
  return {
    exitCode: 0,
    report: lines.join('\n'),
    session: { ...context.session, files: { ...context.session.files, [kind]: assignment } },
  };
}
