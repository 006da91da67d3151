import { Module } from '@nestjs/common';
import { BufferPool } from './buffer-pool';
import { BufferPoolController } from './buffer-pool.controller';
import { BufferPoolService } from './buffer-pool.service';

@Module({
  controllers: [BufferPoolController],
  providers: [BufferPoolService, BufferPool],
  exports: [BufferPool],
})
export class BufferPoolModule {}
