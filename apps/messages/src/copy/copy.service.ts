import { Injectable } from '@nestjs/common';
import { messageName, type InputOf, type MessageResult } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { MessageRanges } from '../range/message-ranges';
import { refuseSystemDeletion } from '../range/system-rules';
import { decideCopy, decideDelete } from './decide-copy';
import { mappingOf, selectKeys, type CopyBody } from './mapping';

const STATUS = { copy: 'Copied', move: 'Moved', rename: 'Renamed' };

@Injectable()
export class CopyService {
  constructor(private readonly ranges: MessageRanges) {}

  copy(input: InputOf<'copyMessages'>, caller: Caller): Promise<MessageResult> {
    return this.run(caller, input, 'copy', true);
  }

  move(input: InputOf<'moveMessages'>, caller: Caller): Promise<MessageResult> {
    return this.run(caller, input, 'move', false);
  }

  renumber(input: InputOf<'renumberMessages'>, caller: Caller): Promise<MessageResult> {
    return this.run(caller, input, 'rename', input.body.keepOriginal);
  }

  delete(input: InputOf<'deleteMessages'>, caller: Caller): Promise<MessageResult> {
    const { library } = input.params;
    refuseSystemDeletion(library);
    return this.ranges.run(caller, input, {
      function: 'DELETE',
      library,
      changes: [{ library, right: 'delete' }],
      select: async (db) => (await selectKeys(db, library, input.body)).map((key) => ({ key })),
      decide: ({ key }, find) => decideDelete(find(key), input.body.texts),
    });
  }

  private run(
    caller: Caller,
    input: { params: { library: string }; body: CopyBody },
    right: keyof typeof STATUS,
    keepOriginal: boolean,
  ) {
    const [{ library }, { body }] = [input.params, input];
    const targetOf = mappingOf(library, body);
    const kept = new Set(body.neverReplace);
    if (!keepOriginal) refuseSystemDeletion(library);
    return this.ranges.run(caller, input, {
      function: right.toUpperCase(),
      library,
      changes: [{ library: body.target ?? library, right }, ...(keepOriginal ? [] : [{ library, right }])],
      select: async (db) =>
        (await selectKeys(db, library, body)).map((key) => ({ key, target: targetOf(key) })),
      decide: ({ key, target }, find) =>
        decideCopy(find(key), target, find(target), {
          status: STATUS[right],
          texts: body.texts,
          keepOriginal,
          replace: body.replace && !kept.has(messageName(key)),
        }),
    });
  }
}
