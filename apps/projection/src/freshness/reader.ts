import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import { Access, CONSISTENCY_HEADER, libraryName } from '@stowage/contracts';
import { dropPriority, principalOf, type Principal } from '@stowage/platform';
import type { Request } from 'express';

export const ANY_LIBRARY = '*';

export interface Consistency {
  /** Default: `latest`. */
  token?: string;
  /** The read is refused if this is stopped. Of other stopped libraries, the caller is told. */
  library?: string;
  noteStopped?: Principal['noteStopped'];
  onLag?: () => void;
}

/** Who reads, and what they must see. */
export interface Reader {
  access: Access;
  consistency: Consistency;
}

export const ReadBy = createParamDecorator((_: unknown, context: ExecutionContext): Reader => {
  const request = context.switchToHttp().getRequest<Request>();
  const { access, noteStopped } = principalOf(request);
  const { data: library } = libraryName.safeParse(request.params.library ?? request.query.library);
  return {
    access,
    consistency: {
      token: request.get(CONSISTENCY_HEADER),
      library,
      noteStopped,
      onLag: () => dropPriority(request),
    },
  };
});
