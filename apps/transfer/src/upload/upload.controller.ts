import { Controller, Req } from '@nestjs/common';
import { Problem, type InputOf, type LoadJob } from '@stowage/contracts';
import { ContentStore, type Caller } from '@stowage/event-store';
import { canonicalEncoding } from '@stowage/formats';
import { libraryIn } from '@stowage/natural';
import { CalledBy, Input, Route } from '@stowage/platform';
import type { Request } from 'express';
import { refuseOverLimit, storeUpload } from './chunks';
import { LoadRequests } from './requests';

@Controller()
export class UploadController {
  constructor(
    private readonly requests: LoadRequests,
    private readonly contents: ContentStore,
  ) {}

  @Route('startImport')
  async start(
    @Input() { query: options }: InputOf<'startImport'>,
    @CalledBy() caller: Caller,
    @Req() request: Request,
  ): Promise<LoadJob> {
    const { encoding, library, file } = options;
    if (encoding && !canonicalEncoding(encoding)) {
      throw new Problem(
        'invalid-request',
        `The encoding "${encoding}" is not known: expected a name such as windows-1252`,
      );
    }
    if (file && library?.includes(':'))
      throw new Problem('invalid-request', `query.file: ${library} already names a system file`);
    caller.access.requireFile(file);
    if (library) caller.access.require('import', file ? libraryIn(library, file) : library);
    refuseOverLimit(Number(request.headers['content-length'] ?? 0));
    // Keeping the connection lets a refusal reach the caller.
    const pieces = request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
    return this.requests.start(caller, options, await storeUpload(this.contents, pieces));
  }
}
