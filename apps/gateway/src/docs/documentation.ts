import { Injectable } from '@nestjs/common';
import { asyncApiDocument, eventData, eventSchema, Problem, type EventType } from '@stowage/contracts';
import { ServiceConfig } from '@stowage/platform';
import express from 'express';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { RouterMiddleware } from '../routing/router-middleware';

const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Stowage API</title>
<link rel="icon" href="/docs/favicon-32x32.png">
<link rel="stylesheet" href="/docs/swagger-ui.css">
<div id="api"></div>
<script src="/docs/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({ url: location.origin + '/openapi.json', dom_id: '#api', validatorUrl: null });</script>
</html>`;

/** Swagger UI for the OpenAPI document, from local files; and the documents of the events. */
@Injectable()
export class Documentation extends RouterMiddleware {
  constructor(config: ServiceConfig) {
    super();
    const assets = dirname(createRequire(import.meta.url).resolve('swagger-ui-dist/package.json'));
    const { router } = this;
    router.get(['/docs', '/docs/index.html'], (_, response) => void response.type('html').send(PAGE));
    router.use('/docs', express.static(assets, { index: false }));
    router.get(
      '/asyncapi.json',
      (_, response) => void response.json(asyncApiDocument(config.kafka?.topicPrefix)),
    );
    router.get('/schemas/:type.json', ({ params: { type } }, response) => {
      if (!Object.hasOwn(eventData, type))
        throw new Problem('not-found', 'No event has this type; /asyncapi.json lists them');
      response.json(eventSchema(type as EventType));
    });
  }
}
