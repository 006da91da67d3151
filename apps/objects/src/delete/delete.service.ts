import { Injectable } from '@nestjs/common';
import type { CommandResult, InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { ObjectRanges } from '../range/object-ranges';
import { decideDelete } from './decide-delete';

@Injectable()
export class DeleteService {
  constructor(private readonly ranges: ObjectRanges) {}

  delete(input: InputOf<'deleteObjects'>, caller: Caller): Promise<CommandResult> {
    return this.ranges.run(caller, input, {
      function: 'DELETE',
      right: 'delete',
      obeysRecat: true,
      decide: (object, forms) =>
        decideDelete(object, forms, 'deleted', input.body.xref === 'Y' || input.body.xref === 'F'),
    });
  }

  uncatalog(input: InputOf<'uncatalogObjects'>, caller: Caller): Promise<CommandResult> {
    return this.ranges.run(caller, input, {
      function: 'UNCATALOG',
      right: 'edit',
      selector: 'cataloged',
      decide: (object, forms) => decideDelete(object, forms, 'uncataloged'),
    });
  }
}
