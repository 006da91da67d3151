import { Controller, Get, Header } from '@nestjs/common';
import type { Access } from '@stowage/contracts';
import { Allowed } from '../http/route';
import { ServiceDefinition } from '../service/definition';
import { Health } from './health';
import { scrape } from './metrics';
import { openApiOf } from './own-api';

@Controller()
export class HealthController {
  constructor(
    private readonly service: ServiceDefinition,
    private readonly health: Health,
  ) {}

  @Get('health/live')
  live(): object {
    return { status: 'live' };
  }

  @Get('health/ready')
  async ready(): Promise<object> {
    await this.health.requireReady();
    return { status: 'ready' };
  }

  @Get('metrics')
  @Header('content-type', 'text/plain; version=0.0.4; charset=utf-8')
  metrics(@Allowed() access: Access): Promise<string> {
    access.require('admin');
    return scrape();
  }

  @Get('openapi.json')
  openApi(): object {
    return openApiOf(this.service);
  }
}
