import { Injectable } from '@nestjs/common';
import { formatToken, Problem, type InputOf, type ReplyOf, type StoredObject } from '@stowage/contracts';
import { findLibraries, findObjects, objectSubject, type ObjectKey } from '@stowage/directory';
import { Commands, ContentStore, type Caller } from '@stowage/event-store';
import { namespaceOf, OBJECT_TYPES, objectNameProblem } from '@stowage/natural';
import { lockedProblem } from '@stowage/platform';
import { writeForms } from '../catalog/decide-catalog';
import { nameSubroutines } from '../catalog/subroutine-names';
import { NO_XREF_RULE, XrefRules } from '../catalog/xref-rules';
import { libraryCreation, requireHolder } from '../libraries/library-events';
import { NOT_DOCUMENTED } from '../storing/xref-refusal';
import { givenSource } from './given-source';
import { keyInNamespace } from './key-in-namespace';

@Injectable()
export class SaveService {
  constructor(
    private readonly commands: Commands,
    private readonly contents: ContentStore,
    private readonly rules: XrefRules,
  ) {}

  async put({ params, body }: InputOf<'putObject'>, caller: Caller): Promise<ReplyOf<'putObject'>> {
    const { type, stow, expectedVersion } = body;
    const key = keyInNamespace(params, namespaceOf(type));
    caller.access.require('edit', key.library, type);
    requireHolder(key.library, type);
    const { bytes, source, warnings } = givenSource(body);
    if (body.xref && !stow) throw new Problem('invalid-request', 'body.xref: goes with "stow"');
    const rule = stow ? await this.rules.of(key.library, body.xref) : NO_XREF_RULE;
    if (!rule.admits({ ...key, type }))
      throw new Problem('conflict', `${key.name} was not stowed: ${NOT_DOCUMENTED.detail}`);
    if (!caller.dryRun) await this.contents.put(bytes);

    const command = this.commands.begin(
      { ...caller, commandText: `${stow ? 'STOW' : 'SAVE'} ${key.name} IN ${key.library}` },
      {
        key,
        type,
        source,
        stow,
        expectedVersion,
        xref: body.xref,
      },
    );
    const { reply: state, position } = await command.smallStep(async (db, at) => {
      const existing = (await findObjects(db, [key])).get(objectSubject(key));
      const library = (await findLibraries(db, [key.library])).get(key.library);
      if (library?.locked) throw lockedProblem(key.library);
      refuseUnlessSavable(key, body, existing);
      const { saved = null, cataloged = null } = existing ?? {};
      const written = writeForms(
        { library: key.library, name: key.name, type, saved, cataloged },
        { ...source, file: saved?.file },
        stow ? 'stowed' : 'saved',
        { user: caller.actor, terminal: caller.terminal, at },
        rule,
      );
      if (!caller.dryRun) await nameSubroutines(db, this.contents, [written.event]);
      return {
        events: [...(library ? [] : await libraryCreation(db, key.library)), written.event],
        readSet: [key.library],
        reply: written.state,
      };
    });
    const object = { ...state, version: position, commandId: command.id };
    return { commandId: command.id, object, warnings, consistencyToken: formatToken({ objects: position }) };
  }
}

function refuseUnlessSavable(
  { library, name, namespace }: ObjectKey,
  { type, expectedVersion }: InputOf<'putObject'>['body'],
  existing: StoredObject | undefined,
): void {
  const nameProblem = existing ? undefined : objectNameProblem(name, namespace);
  if (nameProblem) throw new Problem('invalid-request', `"${name}": ${nameProblem}`);
  const version = existing?.version ?? 0;
  if (expectedVersion !== undefined && expectedVersion !== version) {
    throw new Problem('conflict', `${name} in ${library} is at version ${version}, not ${expectedVersion}`);
  }
  if (existing && existing.type !== type) {
    const { name: typeName } = OBJECT_TYPES[existing.type];
    throw new Problem('conflict', `${name} in ${library} is a ${typeName}: delete or rename it first`);
  }
}
