import { Agent, type ClientRequestArgs, type Server } from 'node:http';
import { Duplex } from 'node:stream';

type Done = (error?: Error | null) => void;

const brokenPipe = () =>
  Object.assign(new Error('The other side has closed the connection'), { code: 'EPIPE' });

/** One end of a connection. Unlike those of Node's `duplexPair`, it hears when the other end is destroyed. */
class MemorySocket extends Duplex {
  private other!: MemorySocket;
  /** Ends the write of the other side, which waits for this one to read. */
  private waitingWrite?: Done;

  static pair(): [MemorySocket, MemorySocket] {
    const [one, other] = [
      new MemorySocket({ allowHalfOpen: false }),
      new MemorySocket({ allowHalfOpen: false }),
    ];
    [one.other, other.other] = [other, one];
    return [one, other];
  }

  override _read(): void {
    this.endWaitingWrite();
  }

  override _write(chunk: Buffer, _: string, done: Done): void {
    // The reader must not run inside the writer's call.
    process.nextTick(() => {
      if (this.destroyed || this.other.destroyed) done(brokenPipe());
      else if (this.other.push(chunk)) done();
      else this.other.waitingWrite = done;
    });
  }

  override _final(done: Done): void {
    this.other.push(null);
    done();
  }

  override _destroy(error: Error | null, done: Done): void {
    this.other.push(null);
    this.endWaitingWrite(brokenPipe());
    done(error);
  }

  // Node's agent calls these on its sockets. They guard against a network, and there is none.
  setTimeout = () => this;
  setKeepAlive = () => this;
  ref = () => this;
  unref = () => this;

  private endWaitingWrite(error?: Error): void {
    const done = this.waitingWrite;
    this.waitingWrite = undefined;
    done?.(error);
  }
}

/** Connects requests to servers of this process, which need not listen on a port. */
export class MemoryAgent extends Agent {
  constructor(private readonly serverOf: (host: string) => Server) {
    super({ keepAlive: true });
  }

  override createConnection({ host }: ClientRequestArgs): Duplex {
    const [ours, theirs] = MemorySocket.pair();
    this.serverOf(host!).emit('connection', theirs);
    return ours;
  }
}
