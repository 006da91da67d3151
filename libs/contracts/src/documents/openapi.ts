import * as z from 'zod';
import { EVENT_STREAM } from '../events/cursor';
import { problemDocument } from '../problems';
import type { RouteDefinition } from '../routes/route';
import { jsonSchema } from './json-schema';

const json = (schema: object) => ({ 'application/json': { schema } });

const RAW_BYTES = { 'application/octet-stream': { schema: { type: 'string', format: 'binary' } } };

const header = (name: string, description: string) => ({
  name,
  in: 'header',
  description,
  schema: { type: 'string' },
});

function parametersOf(fields: z.ZodObject | undefined, place: 'path' | 'query') {
  if (!fields) return [];
  const { properties = {}, required = [] } = jsonSchema(fields, 'input');
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

function requestBodyOf(route: RouteDefinition) {
  if (route.body) return { required: true, content: json(jsonSchema(route.body, 'input')) };
  return route.upload && { required: true, content: RAW_BYTES };
}

function operationOf(operationId: string, route: RouteDefinition) {
  const headers = [
    header(
      'Stowage-File-Keys',
      '`DBID.FNR=PASSWORD/CIPHER` for each protected system file, separated by commas',
    ),
  ];
  if (route.command)
    headers.push(
      header('Idempotency-Key', 'Makes a retry of this request safe'),
      header('Stowage-Terminal', 'The terminal or job, for directory data'),
      header('Stowage-Dry-Run', '`true` reports what would happen, and changes nothing'),
    );
  if (route.service === 'projection' || route.service === 'gateway') {
    headers.push(header('Stowage-Consistency', 'A consistency token, `latest` (the default) or `any`'));
  }
  if (route.stream)
    headers.push(header('Last-Event-ID', 'The id of the last message seen; it overrides `after` and `from`'));
  return {
    operationId,
    summary: route.summary,
    tags: [route.service ?? 'internal'],
    parameters: [...parametersOf(route.params, 'path'), ...parametersOf(route.query, 'query'), ...headers],
    requestBody: requestBodyOf(route),
    responses: {
      [route.status ?? 200]: {
        description: 'Success',
        content: route.download
          ? { ...RAW_BYTES, ...(route.textType && { [route.textType]: { schema: { type: 'string' } } }) }
          : {
              ...json(jsonSchema(route.reply, 'output')),
              ...(route.stream && { [EVENT_STREAM]: { schema: { type: 'string' } } }),
            },
      },
      default: {
        description: 'A problem',
        content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
      },
    },
  };
}

export function openApiDocument(title: string, routes: Record<string, RouteDefinition>): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const [operationId, route] of Object.entries(routes)) {
    const operations = (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {});
    operations[route.method.toLowerCase()] = operationOf(operationId, route);
  }
  return {
    openapi: '3.1.0',
    info: { title, version: '1', license: { name: 'Apache-2.0', identifier: 'Apache-2.0' } },
    security: [{ token: [] }],
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      schemas: { Problem: jsonSchema(problemDocument, 'output') },
    },
  };
}
