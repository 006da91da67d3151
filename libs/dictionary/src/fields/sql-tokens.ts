export interface SqlToken {
  kind: 'word' | 'quoted' | 'number' | 'literal' | 'sign';
  /** A name is in capitals, without its quotes. */
  text: string;
  line: number;
  index: number;
}

const TOKEN =
  /(\s+|--.*|\/\*[^]*?\*\/)|([\p{L}_#@$&][\p{L}\d_#@$]*(?:-[\p{L}\d_#@$]+)*)|"((?:[^"]|"")+)"|(\d+(?:\.\d*)?|\.\d+)|('(?:[^']|'')*')|([<>!^]=|<>|\|\||::|[^])/guy;

export function sqlTokens(text: string): SqlToken[] {
  let line = 1;
  return [...text.matchAll(TOKEN)].flatMap(
    ({ 0: whole, 1: space, 2: word, 3: quoted, 4: number, 5: literal, index }) => {
      const place = { line, index };
      line += whole.split('\n').length - 1;
      if (space) return [];
      if (word ?? quoted)
        return {
          kind: word ? 'word' : 'quoted',
          text: (word ?? quoted!.replaceAll('""', '"')).toUpperCase(),
          ...place,
        } as const;
      return { kind: number ? 'number' : literal ? 'literal' : 'sign', text: whole, ...place } as const;
    },
  );
}

/** A parser's place in SQL, or in a condition of a rule. */
export class TokenReader {
  position = 0;

  constructor(
    readonly tokens: SqlToken[],
    private readonly refuse: (reason: string) => Error,
  ) {}

  get next(): SqlToken | undefined {
    return this.tokens[this.position];
  }

  is(...texts: string[]): boolean {
    return this.next !== undefined && this.next.kind !== 'quoted' && texts.includes(this.next.text);
  }

  accept(...texts: string[]): string | undefined {
    return this.is(...texts) ? this.tokens[this.position++]!.text : undefined;
  }

  expect(...texts: string[]): string {
    return this.accept(...texts) ?? this.fail(texts.join(' or '));
  }

  take(expected: string, ...kinds: SqlToken['kind'][]): string {
    return this.next && kinds.includes(this.next.kind)
      ? this.tokens[this.position++]!.text
      : this.fail(expected);
  }

  /** The last part of a name such as `SCHEMA.TABLE`. */
  name(expected: string): string {
    let name = this.take(expected, 'word', 'quoted');
    while (this.accept('.')) name = this.accept('*') ?? this.take(expected, 'word', 'quoted');
    return name;
  }

  fail(expected: string): never {
    const { next } = this;
    throw this.refuse(
      `line ${(next ?? this.tokens.at(-1))?.line ?? 1}: expected ${expected}, not ${next ? `"${next.text.slice(0, 40)}"` : 'the end'}`,
    );
  }
}
