import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { Problem } from '@stowage/contracts';
import { isPassingFault, type Logger } from '@stowage/event-store';
import type { Response } from 'express';
import type { Shutdown } from '../service/shutdown';

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(
    private readonly logger: Logger,
    private readonly shutdown: Shutdown,
  ) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const { document } = toProblem(error);
    // At shutdown, a request whose caller has left can lose its database under it.
    const isAbandoned = this.shutdown.signal.aborted && response.closed;
    if (document.code === 'internal' && !isAbandoned) this.logger.error({ err: error }, 'A request failed');
    if (response.headersSent) return void response.destroy();
    if (document.status === 503 && document.code !== 'library-stopped') response.set('retry-after', '1');
    response.status(document.status).type('application/problem+json').json(document);
  }
}

const inWords = (bytes: number) => (bytes < 2 ** 20 ? `${bytes} bytes` : `${bytes / 2 ** 20} MiB`);

function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const { status, message, cause } = error as {
    status?: number;
    message: string;
    cause?: { limit?: number };
  };
  const httpStatus = error instanceof HttpException ? error.getStatus() : status;
  if (httpStatus === 404) return new Problem('not-found', message);
  if (httpStatus === 413 && cause?.limit)
    return new Problem('too-large', `The request body is over the limit of ${inWords(cause.limit)}`);
  if (httpStatus && httpStatus < 500) return new Problem('invalid-request', message);
  if (isPassingFault(error)) return new Problem('unavailable', 'The database is not reachable');
  return new Problem('internal', 'The service failed; its log has the cause');
}
