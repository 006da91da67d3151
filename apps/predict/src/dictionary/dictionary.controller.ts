import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { DictionaryService } from './dictionary.service';

@Controller()
export class DictionaryController {
  constructor(private readonly service: DictionaryService) {}

  @Route('getMetamodel')
  metamodel() {
    return this.service.metamodel();
  }

  @Route('listDictionary')
  list(@Input() input: InputOf<'listDictionary'>) {
    return this.service.list(input);
  }

  @Route('getDictionaryObject')
  get(@Input() input: InputOf<'getDictionaryObject'>) {
    return this.service.get(input);
  }

  @Route('listDocumented')
  documented(@Input() input: InputOf<'listDocumented'>) {
    return this.service.documented(input);
  }

  @Route('putDictionaryObject')
  put(@Input() input: InputOf<'putDictionaryObject'>, @CalledBy() caller: Caller) {
    return this.service.put(input, caller);
  }

  @Route('purgeDictionaryObject')
  purge(@Input() input: InputOf<'purgeDictionaryObject'>, @CalledBy() caller: Caller) {
    return this.service.purge(input, caller);
  }
}
