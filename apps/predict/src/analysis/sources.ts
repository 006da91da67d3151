import { Injectable } from '@nestjs/common';
import type { ObjectState, SourceFile } from '@stowage/contracts';
import { relativeLibrary, searchOrder } from '@stowage/natural';
import { Transport } from '@stowage/platform';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { findIncludes, includableSource } from './includes';
import type { PendingDirectory } from './pending-directory';
import type { Encoded, IncludeReply, IncludeRequest } from './task';

const CACHED_BYTES = 8 * 1024 * 1024;
const NO_TEXT: Encoded = { bytes: new Uint8Array(), encoding: 'utf-8' };

export type Resolver = DataLoader<IncludeRequest, IncludeReply, string>;

/** Fetches what the analyser's threads read. */
@Injectable()
export class Sources {
  private readonly included = new LRUCache<string, Uint8Array>({
    maxSize: CACHED_BYTES,
    sizeCalculation: (bytes) => bytes.length + 1,
  });

  constructor(private readonly transport: Transport) {}

  async read(sources: SourceFile[]): Promise<Encoded[]> {
    const cached = sources.map(({ hash }) => this.included.get(hash));
    const absent = sources.filter((_, index) => !cached[index]).map(({ hash }) => hash);
    const fetched = new Map<string, Uint8Array>();
    // Copied, since posting a view to a thread would copy the whole reply that it is part of.
    for (const [hash, view] of await this.transport.contentsOf('objects', absent))
      fetched.set(hash, new Uint8Array(view));
    return sources.map(({ hash, encoding }, index) => ({
      bytes: cached[index] ?? fetched.get(hash)!,
      encoding: encoding!,
    }));
  }

  /** One for each library. It looks each include up once, so it serves only while the directory stays as it is. */
  async resolversFor(directory: PendingDirectory, libraries: Set<string>): Promise<Map<string, Resolver>> {
    const steplibs = await directory.steplibsOf(libraries);
    const resolverOf = (library: string): Resolver => {
      const order = searchOrder(library, steplibs.get(library)!);
      const resolve = async (requests: readonly IncludeRequest[]) =>
        this.repliesWith(await findIncludes(directory, order, requests), order[0]!);
      return new DataLoader(resolve, { cacheKeyFn: ({ kind, name }) => `${kind} ${name}` });
    };
    return new Map([...libraries].map((library) => [library, resolverOf(library)]));
  }

  private async repliesWith(objects: (ObjectState | undefined)[], library: string): Promise<IncludeReply[]> {
    // Of a resource only the name matters.
    const files = objects.flatMap((object) =>
      object && object.type !== '9' ? includableSource(object)! : [],
    );
    const texts = await this.read(files);
    files.forEach(({ hash }, index) => this.included.set(hash, texts[index]!.bytes));
    const rest = texts.values();
    return objects.map(
      (object) =>
        object && {
          ...(object.type === '9' ? NO_TEXT : (rest.next().value as Encoded)),
          hash: includableSource(object)!.hash,
          type: object.type,
          // Relative, so that the result holds in any library that it is copied to.
          library: object.library === library ? null : relativeLibrary(object.library, library),
        },
    );
  }
}
