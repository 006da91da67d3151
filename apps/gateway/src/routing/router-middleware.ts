import type { NestMiddleware } from '@nestjs/common';
import { Router, type NextFunction, type Request, type Response } from 'express';

/** Middleware that consists of Express routes, which its constructor adds to `router`. */
export abstract class RouterMiddleware implements NestMiddleware {
  protected readonly router = Router();

  use(request: Request, response: Response, next: NextFunction): void {
    this.router(request, response, next);
  }
}
