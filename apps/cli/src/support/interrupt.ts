const handlers: (() => void)[] = [];

function interrupted(): void {
  // The second Ctrl-C ends the process, as the first would without a listener.
  process.off('SIGINT', interrupted);
  handlers.at(-1)!();
}

/** While the work lasts, the first Ctrl-C calls `handler`. Of nested handlers, the innermost is called. */
export async function onInterrupt<Result>(handler: () => void, work: () => Promise<Result>): Promise<Result> {
  if (handlers.push(handler) === 1) process.on('SIGINT', interrupted);
  try {
    return await work();
  } finally {
    handlers.pop();
    if (handlers.length === 0) process.off('SIGINT', interrupted);
  }
}
