import {
  applyDecorators,
  createParamDecorator,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
  UseGuards,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { libraryName, Problem, routes, type Operation, type RouteDefinition } from '@stowage/contracts';
import type { Request } from 'express';
import type { z } from 'zod';
import { principalOf } from './authentication';
import { callerOf } from './caller';
import type { Fit, Handler } from './handler-types';

const OPERATION = 'stowage:operation';

const rightsGuard: CanActivate = {
  canActivate(context) {
    const request = requestOf(context);
    const { right }: RouteDefinition = routes[operationOf(context)];
    const { data: library } = libraryName.safeParse(request.params.library);
    if (right) principalOf(request).access.require(right, library);
    return true;
  },
};

/**
 * Binds a handler to an operation of the contracts, which gives it its method, path, status and right.
 * A handler whose input or reply is not that of the operation does not compile.
 */
export function Route<Name extends Operation>(
  operation: Name,
): <Method extends Handler>(
  target: object,
  key: string,
  descriptor: TypedPropertyDescriptor<Method> & Fit<Method, Name>,
) => void {
  const { method, path, status = 200 }: RouteDefinition = routes[operation];
  return applyDecorators(
    RequestMapping({ path, method: RequestMethod[method] }),
    HttpCode(status),
    SetMetadata(OPERATION, operation),
    UseGuards(rightsGuard),
  );
}

/** The path parameters, query and body, validated against the handler's operation. */
export const Input = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const request = requestOf(context);
  const route: RouteDefinition = routes[operationOf(context)];
  if (route.body && request.body === undefined) {
    throw new Problem('invalid-request', 'Send a JSON body, with "Content-Type: application/json"');
  }
  const [unexpected] = route.query ? [] : Object.keys(request.query);
  if (unexpected) throw new Problem('invalid-request', `query: this route takes none, not "${unexpected}"`);
  return {
    params: validate('path', route.params, { ...request.params }),
    query: validate('query', route.query, { ...request.query }),
    body: validate('body', route.body, request.body),
  };
});

/** Who asks for a command, as its events will record it. */
export const CalledBy = createParamDecorator((_: unknown, context: ExecutionContext) =>
  callerOf(requestOf(context), operationOf(context)),
);

/** What the caller may do. */
export const Allowed = createParamDecorator(
  (_: unknown, context: ExecutionContext) => principalOf(requestOf(context)).access,
);

const requestOf = (context: ExecutionContext) => context.switchToHttp().getRequest<Request>();
const operationOf = (context: ExecutionContext) =>
  Reflect.getMetadata(OPERATION, context.getHandler()) as Operation;

function validate(place: string, schema: z.ZodType | undefined, value: unknown): unknown {
  const parsed = schema?.safeParse(value, { error: plainFault });
  if (!parsed || parsed.success) return parsed?.data;
  const faults = parsed.error.issues.map((issue) => `${[place, ...issue.path].join('.')}: ${issue.message}`);
  throw new Problem('invalid-request', faults.slice(0, 5).join('; '));
}

const UNITS: Partial<Record<string, string>> = { string: ' characters', array: ' items' };

function plainFault(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'too_small') return `expected at least ${issue.minimum}${UNITS[issue.origin] ?? ''}`;
  if (issue.code === 'too_big') return `expected at most ${issue.maximum}${UNITS[issue.origin] ?? ''}`;
  return issue.code === 'invalid_format' && issue.format === 'uuid'
    ? 'expected a whole ID, of 36 characters'
    : undefined;
}
