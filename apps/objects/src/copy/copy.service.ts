import { Injectable } from '@nestjs/common';
import { Problem, type CommandResult, type InputOf } from '@stowage/contracts';
import { keyOf } from '@stowage/directory';
import type { Caller } from '@stowage/event-store';
import { XrefRules } from '../catalog/xref-rules';
import { requireHolder } from '../libraries/library-events';
import { ObjectRanges } from '../range/object-ranges';
import { decideCopy, type CopyOptions } from './decide-copy';
import { renaming } from './new-names';

type CopyRequest = Omit<InputOf<'renameObjects'>, 'body'> & {
  body: Omit<InputOf<'renameObjects'>['body'], 'keepOriginal'>;
};

const VERBS = { copy: 'copied', move: 'moved', rename: 'renamed' } as const;

@Injectable()
export class CopyService {
  constructor(
    private readonly ranges: ObjectRanges,
    private readonly rules: XrefRules,
  ) {}

  copy(input: InputOf<'copyObjects'>, caller: Caller): Promise<CommandResult> {
    return this.run(caller, input, 'copy', true);
  }

  move(input: InputOf<'moveObjects'>, caller: Caller): Promise<CommandResult> {
    return this.run(caller, input, 'move', false);
  }

  rename(input: InputOf<'renameObjects'>, caller: Caller): Promise<CommandResult> {
    return this.run(caller, input, 'rename', input.body.keepOriginal);
  }

  private async run(caller: Caller, request: CopyRequest, right: keyof typeof VERBS, keepOriginal: boolean) {
    const {
      name,
      newName,
      types,
      replace,
      neverReplace,
      to: library = request.params.library,
    } = request.body;
    if (library === request.params.library && (newName ?? name) === name) {
      throw new Problem('invalid-request', `Source and target are the same: ${name} in ${library}`);
    }
    caller.access.require(right, library);
    for (const type of types ?? []) requireHolder(library, type);
    const nameFor = renaming(name, newName);
    const kept = new Set(neverReplace?.flatMap((each) => [each, each.toUpperCase()]));
    const options: CopyOptions = {
      verb: VERBS[right],
      keepOriginal,
      mayReplace: (each) => replace && !kept.has(each),
      ...(await this.rules.forCopy(library, request.body, caller.access)),
    };
    return this.ranges.run(caller, request, {
      function: right.toUpperCase(),
      right: keepOriginal ? 'read' : right,
      obeysRecat: true,
      target: { library, right, nameFor },
      decide: (object, forms, circumstances) =>
        decideCopy(object, forms, { library, name: nameFor(keyOf(object)) }, circumstances, options),
    });
  }
}
