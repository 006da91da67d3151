import { Injectable } from '@nestjs/common';
import {
  FOREIGN_LIBRARIES,
  FOREIGN_LIBRARY_NAMES,
  formatToken,
  libraryName,
  Problem,
  type InputOf,
  type ReplyOf,
  type ScannedProgram,
} from '@stowage/contracts';
import { pointerOf } from '@stowage/dictionary';
import { DictionaryEntity, LibraryEntity } from '@stowage/directory';
import { Commands, ContentStore, findAll, type Caller, type Db, type NewEvent } from '@stowage/event-store';
import { Analyser } from '../analysis/analyser';
import { XrefEntity, xrefRecorded, xrefRemoved, xrefSubject } from '../recording/state';
import { memberNameOf } from './scan-task';

const MAX_NAME_LENGTH = 64;

@Injectable()
export class ForeignProgramsService {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly analyser: Analyser,
  ) {}

  async scan({ body }: InputOf<'scanPrograms'>, caller: Caller): Promise<ReplyOf<'scanPrograms'>> {
    caller.access.require('dictionary', libraryName.safeParse(body.library).data);
    const scanned = await this.analyser.scanAll({ programs: body.programs, members: body.members });
    const hashes = await this.contents.putAll(scanned.map(({ json }) => Buffer.from(json)));
    const programs = body.programs.map(({ path, language }, index) => ({
      path,
      language,
      library: body.library ?? FOREIGN_LIBRARIES[language],
      name: memberNameOf(path),
      hash: hashes[index]!,
      diagnostics: scanned[index]!.diagnostics,
    }));

    const { reply: items, position } = await this.commands.begin(caller, programs).step(async (db, at) => {
      if (body.library) await requireForeignLibrary(db, body.library);
      const stored = new Map(
        (await findAll(db, XrefEntity, programs)).map((each) => [xrefSubject(each), each.hash]),
      );
      const taken = new Map<string, (typeof programs)[number]>();
      const events: NewEvent[] = [];
      const reply = programs.map((program): ScannedProgram => {
        const { hash, language, ...row } = program;
        const [subject, { library, name }] = [xrefSubject(row), row];
        const twin = taken.get(subject);
        if (name === '' || name.length > MAX_NAME_LENGTH || name.includes('*')) {
          return {
            ...row,
            status: 'rejected',
            cause: `a name has 1 to ${MAX_NAME_LENGTH} characters, and no *`,
          };
        }
        if (twin && twin.hash !== hash)
          return { ...row, status: 'rejected', cause: `${name} is taken from ${twin.path}, which differs` };
        taken.set(subject, program);
        if (twin || stored.get(subject) === hash) return { ...row, status: 'unchanged' };
        events.push(
          xrefRecorded({
            library,
            name,
            type: 'P',
            hash,
            language,
            user: caller.actor,
            terminal: caller.terminal,
            at,
          }),
        );
        return { ...row, status: stored.has(subject) ? 'replaced' : 'imported' };
      });
      return { events, reply };
    });
    return { items, consistencyToken: formatToken({ predict: position }) };
  }

  async remove(
    { params }: InputOf<'removeScannedProgram'>,
    caller: Caller,
  ): Promise<ReplyOf<'removeScannedProgram'>> {
    const { position } = await this.commands.begin(caller, params).step(async (db) => {
      const language = (await db.findOneBy(XrefEntity, params))?.language;
      if (!language || language === 'system')
        throw new Problem('not-found', `Library ${params.library} has no scanned program ${params.name}`);
      return { events: [xrefRemoved(params)], reply: null };
    });
    return { consistencyToken: formatToken({ predict: position }) };
  }
}

async function requireForeignLibrary(db: Db, library: string): Promise<void> {
  const refuse = (cause: string) =>
    new Problem('invalid-request', `Library ${library} cannot take these programs: ${cause}`);
  if (library === FOREIGN_LIBRARIES.system) throw refuse('it holds the system programs of the dictionary');
  if (FOREIGN_LIBRARY_NAMES.includes(library)) return;
  if (await db.existsBy(LibraryEntity, { name: library })) throw refuse('it is a Natural library');
  const systems = await db.findBy(DictionaryEntity, { type: 'SY' });
  if (!systems.some(({ object }) => pointerOf(object).library === library))
    throw refuse('no system of the dictionary points to it');
}
