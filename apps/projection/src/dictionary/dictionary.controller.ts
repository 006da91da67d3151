import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import type { Caller } from '@stowage/event-store';
import { CalledBy, Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { DictionaryService } from './dictionary.service';

@Controller()
export class DictionaryController {
  constructor(private readonly service: DictionaryService) {}

  @Route('retrieveDictionary')
  retrieval(
    @Input() input: InputOf<'retrieveDictionary'>,
    @ReadBy() reader: Reader,
    @CalledBy() caller: Caller,
  ) {
    return this.service.retrieval(input, reader, caller);
  }

  @Route('surveyCode')
  survey(@Input() input: InputOf<'surveyCode'>, @ReadBy() reader: Reader) {
    return this.service.survey(input, reader);
  }

  @Route('getDrift')
  drift(@Input() input: InputOf<'getDrift'>, @ReadBy() reader: Reader) {
    return this.service.drift(input, reader);
  }

  @Route('getHelp')
  help(@Input() input: InputOf<'getHelp'>, @ReadBy() reader: Reader) {
    return this.service.help(input, reader);
  }
}
