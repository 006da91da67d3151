import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { SearchService } from './search.service';

@Controller()
export class SearchController {
  constructor(private readonly service: SearchService) {}

  @Route('searchSources')
  search(@Input() input: InputOf<'searchSources'>, @ReadBy() reader: Reader) {
    return this.service.search(input, reader);
  }
}
