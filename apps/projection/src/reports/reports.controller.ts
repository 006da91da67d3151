import { Controller } from '@nestjs/common';
import type { InputOf } from '@stowage/contracts';
import { Input, Route } from '@stowage/platform';
import { ReadBy, type Reader } from '../freshness/reader';
import { ReportsService } from './reports.service';

@Controller()
export class ReportsController {
  constructor(private readonly service: ReportsService) {}

  @Route('listProgramSummaries')
  summaries(@Input() input: InputOf<'listProgramSummaries'>, @ReadBy() reader: Reader) {
    return this.service.summaries(input, reader);
  }

  @Route('listProgramReports')
  reports(@Input() input: InputOf<'listProgramReports'>, @ReadBy() reader: Reader) {
    return this.service.reports(input, reader);
  }
}
