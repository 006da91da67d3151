import { Injectable } from '@nestjs/common';
import type { CommandResult, InputOf, ReplyOf } from '@stowage/contracts';
import { ContentStore, type Caller } from '@stowage/event-store';
import { parseNamePattern } from '@stowage/natural';
import { ObjectRanges } from '../range/object-ranges';
import { decideCatalog, type CatalogVerb } from './decide-catalog';
import { nameSubroutines } from './subroutine-names';
import { NO_XREF_RULE, XrefRules } from './xref-rules';

@Injectable()
export class CatalogService {
  constructor(
    private readonly ranges: ObjectRanges,
    private readonly contents: ContentStore,
    private readonly rules: XrefRules,
  ) {}

  async setting({ params, query }: InputOf<'getXrefSetting'>): Promise<ReplyOf<'getXrefSetting'>> {
    return { xref: await this.rules.settingOf(params.library, query.xref) };
  }

  save(input: InputOf<'saveObjects'>, caller: Caller): Promise<CommandResult> {
    return this.run(caller, input, 'saved');
  }

  catalog(input: InputOf<'catalogObjects'>, caller: Caller): Promise<CommandResult> {
    return this.run(caller, input, 'cataloged');
  }

  stow(input: InputOf<'stowObjects'>, caller: Caller): Promise<CommandResult> {
    return this.run(caller, input, 'stowed');
  }

  private async run(
    caller: Caller,
    request: InputOf<'stowObjects'>,
    verb: CatalogVerb,
  ): Promise<CommandResult> {
    const rule =
      verb === 'saved' ? NO_XREF_RULE : await this.rules.of(request.params.library, request.body.xref);
    const namedAlone = parseNamePattern(request.body.name).kind === 'exact';
    return this.ranges.run(caller, request, {
      function: { saved: 'SAVE', cataloged: 'CATALOG', stowed: 'STOW' }[verb],
      right: 'edit',
      complete: (db, events) => nameSubroutines(db, this.contents, events),
      decide: (object, _, { stamp }) => decideCatalog(object, verb, stamp, rule, namedAlone),
    });
  }
}
