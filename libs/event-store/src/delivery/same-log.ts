import { Diverged, type Checkpoint } from './checkpoints';
import type { LogReader } from './feed';

export async function requireSameLog(checkpoint: Checkpoint, log: LogReader): Promise<void> {
  const { logId, position } = await log.head();
  if (logId !== checkpoint.logId) throw new Diverged(checkpoint, `is log ${logId}`);
  if (position < checkpoint.position) throw new Diverged(checkpoint, `ends at ${position}`);
  if (!checkpoint.eventId) return;
  const [last] = await log.read(checkpoint.position - 1, 1, 0);
  if (last?.id !== checkpoint.eventId) throw new Diverged(checkpoint, 'has another event there');
}
