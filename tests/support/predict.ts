import { expect } from 'vitest';
import { outline } from './desk';

/** Each helper runs its commands in one new session, and answers for the last. */
export function predictOf(local) {
  const send = async (command, session = {}, text = undefined) =>
    (await local.api.post('/v1/commands/predict').send({ command, session, text }).expect(200)).body;

  async function inSession(commands) {
    let reply = { session: {} };
    for (const command of commands) {
      expect(reply.error).toBeUndefined();
      reply = await send(command, reply.session);
    }
    return reply;
  }

  async function run(...commands) {
    const reply = await inSession(commands);
    expect(reply.error).toBeUndefined();
    return reply;
  }

  return {
    send,
    run,
    rows: async (...commands) => outline((await run(...commands)).dictionary),
    error: async (...commands) => (await inSession(commands)).error,
  };
}
