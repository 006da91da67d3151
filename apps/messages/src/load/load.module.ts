import { Module } from '@nestjs/common';
import { MessageLoadConsumer } from './load.consumer';

@Module({ providers: [MessageLoadConsumer] })
export class LoadModule {}
