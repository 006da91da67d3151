import { Injectable } from '@nestjs/common';
import { formatToken, type Access, type InputOf, type ReplyOf } from '@stowage/contracts';
import { LibraryEntity, readable, toStoredObject, type Library, type ObjectRow } from '@stowage/directory';
import { Commands, Database, sql, type Caller } from '@stowage/event-store';
import { lockedProblem, readCursor, toPage, Transport } from '@stowage/platform';
import { isDeepStrictEqual } from 'node:util';
import { cleanSteplibs, libraryEvent } from './library-events';

const DIRECTORY_PAGE = 2000;

@Injectable()
export class LibrariesService {
  constructor(
    private readonly commands: Commands,
    private readonly database: Database,
    private readonly transport: Transport,
  ) {}

  async put(input: InputOf<'putLibrary'>, caller: Caller): Promise<ReplyOf<'putLibrary'>> {
    const name = input.params.library;
    const steplibs = cleanSteplibs(name, input.body.steplibs);
    // Cataloging takes names out of a steplib's copycode and data areas.
    for (const steplib of steplibs) caller.access.require('read', steplib);
    const consistencyToken = await this.change(
      { ...caller, commandText: `steplibs ${name} ${steplibs.join(' ') || '--none'}` },
      input,
      (existing) => ({
        ...unlocked(existing),
        name,
        steplibs,
      }),
    );
    return { name, steplibs, consistencyToken };
  }

  async secure(input: InputOf<'putLibrarySecurity'>, caller: Caller): Promise<ReplyOf<'putLibrarySecurity'>> {
    const blank = await this.blankOf(input.params.library);
    const consistencyToken = await this.change(
      { ...caller, commandText: `security ${input.params.library}` },
      input,
      (existing) => ({
        ...(unlocked(existing) ?? blank),
        security: input.body,
      }),
    );
    return { ...input.body, consistencyToken };
  }

  async lock(input: InputOf<'putLibraryLock'>, caller: Caller): Promise<ReplyOf<'putLibraryLock'>> {
    const [name, { locked }] = [input.params.library, input.body];
    const blank = await this.blankOf(name);
    const consistencyToken = await this.change(
      { ...caller, commandText: `${locked ? 'lock' : 'unlock'} ${name}` },
      input,
      (existing) => ({
        ...(existing ?? blank),
        locked: locked || null,
      }),
    );
    return { name, locked, consistencyToken };
  }

  async state({ params }: InputOf<'readLibraryState'>): Promise<ReplyOf<'readLibraryState'>> {
    const library = await this.database.pool.findOneBy(LibraryEntity, { name: params.library });
    return { steplibs: library?.steplibs ?? [], locked: Boolean(library?.locked), exists: library !== null };
  }

  async directory(
    { params, query }: InputOf<'readDirectory'>,
    access: Access,
  ): Promise<ReplyOf<'readDirectory'>> {
    const [name, namespace] = readCursor(query.cursor, ['', '']);
    const rows = await sql`
      SELECT *, command_id AS "commandId" FROM object
      WHERE library = ${params.library} AND (name, namespace) > (${name}, ${namespace}) AND ${readable(access, sql`library`, sql`type`)}
      ORDER BY name, namespace LIMIT ${DIRECTORY_PAGE + 1}`.rows<ObjectRow>(this.database.pool);
    const { items, next } = toPage(rows, DIRECTORY_PAGE, (row) => [row.name, row.namespace]);
    return { items: items.map(toStoredObject), next };
  }

  /** A library that holds only messages has no entry here yet. One that projection does not know either is mistyped. */
  private async blankOf(name: string): Promise<Library> {
    if (!(await this.database.pool.existsBy(LibraryEntity, { name })))
      await this.transport.client('projection').call('getLibrary', { params: { library: name } });
    return { name, steplibs: [] };
  }

  private async change(
    caller: Caller,
    input: { params: { library: string } },
    decide: (existing: Library | null) => Library,
  ): Promise<string> {
    caller.access.require('configure', input.params.library, 'all');
    const { position } = await this.commands.begin(caller, input).step(async (db) => {
      const existing = await db.findOneBy(LibraryEntity, { name: input.params.library });
      const library = decide(existing);
      const isSame = isDeepStrictEqual(library, existing);
      return { events: isSame ? [] : [libraryEvent(existing ? 'changed' : 'created', library)], reply: null };
    });
    return formatToken({ objects: position });
  }
}

function unlocked(library: Library | null): Library | null {
  if (library?.locked) throw lockedProblem(library.name);
  return library;
}
